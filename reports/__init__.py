"""Experiments, figures and the proof report."""
