"""Figures as files whose bytes depend on the figure alone."""

import io
import os
import warnings

import matplotlib
from matplotlib.figure import Figure

from ..formats.atomic import write_atomically
from ..formats.writing import known_suffix

# For each format, the metadata that would otherwise hold the time of writing.
FIGURE_FORMATS: dict[str, dict[str, None]] = {
    ".png": {},
    ".svg": {"Date": None},
    ".pdf": {"CreationDate": None},
}


def figure_bytes(figure: Figure, suffix: str) -> bytes:
    """The figure as `.png`, `.svg` or `.pdf`."""
    stream = io.BytesIO()
    # Without a fixed salt, an SVG's ids are random.
    with matplotlib.rc_context({"svg.hashsalt": "botproof"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+ .* missing from")
        figure.savefig(stream, format=suffix[1:], dpi=150, metadata=FIGURE_FORMATS[suffix])
    return stream.getvalue()


def save_figure(figure: Figure, path: str | os.PathLike[str]) -> None:
    """Write PNG, SVG or PDF, as the name ends. A failure leaves the old file whole."""
    write_atomically(path, figure_bytes(figure, known_suffix(path, FIGURE_FORMATS)))
