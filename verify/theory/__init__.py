"""The theory, one claim at a time."""
