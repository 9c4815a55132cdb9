"""Everything that searches in floats."""

from .api import optimize_geometry, solve
from .generate import random_problem
from .progress import Interrupted, OutOfTime

__all__ = ["Interrupted", "OutOfTime", "optimize_geometry", "random_problem", "solve"]
