"""The trusted code: exact and arb arithmetic that accepts or rejects. It searches for nothing."""
