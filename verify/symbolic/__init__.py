"""Exact symbolic steps: identities and signs."""
