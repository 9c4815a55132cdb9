"""Everything that says "proved"."""
