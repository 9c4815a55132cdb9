"""Everything that searches in floats."""
