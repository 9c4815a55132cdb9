"""The audit of a network. Floats propose here; `kernel.network_audit` accepts or rejects."""
