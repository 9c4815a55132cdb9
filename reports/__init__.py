"""Experiments, figures and the proof report."""

from typing import TYPE_CHECKING

from ..geometry.lazy import lazy_exports

if TYPE_CHECKING:
    from .pivot_figures import construction_figure, regions_figure
    from .proof_report import write_report

_HOMES = {
    "construction_figure": "pivot_figures",
    "regions_figure": "pivot_figures",
    "write_report": "proof_report",
}
__all__ = ["construction_figure", "regions_figure", "write_report"]
__getattr__ = lazy_exports(__name__, _HOMES)
