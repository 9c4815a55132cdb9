"""The `botproof` command: arguments, progress and exit codes."""
