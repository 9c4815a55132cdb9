"""Branched transport on surfaces, by way of flat problems."""
