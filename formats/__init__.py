"""Reading and writing problem and network files."""
