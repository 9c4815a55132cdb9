"""Measurements for the report. Each module gives `measure` and `figures`."""
