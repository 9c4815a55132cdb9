"""Everything that searches in floats."""

from .api import optimize_geometry, solve
from .generate import random_problem
from .progress import Interrupted

__all__ = ["Interrupted", "optimize_geometry", "random_problem", "solve"]
