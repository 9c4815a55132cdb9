"""What botproof needs to know of a surface."""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats

OFF_SURFACE = 1e-6  # relative; lets through points that were rounded to float32


class Surface(ABC):
    """A two-dimensional surface in ℝ^d, with the lengths and angles of that space.

    Points and tangent vectors are both given by their d coordinates, so the angle between
    two geodesics is the ordinary angle between their `log`s. A subclass defines `exp` and
    `log`. botproof calls them with two m × d arrays, and expects one answer for each row.
    """

    @abstractmethod
    def exp(self, points: ArrayLike, vectors: ArrayLike) -> Floats:
        """Where the geodesic that leaves a point with this velocity is after unit time."""

    @abstractmethod
    def log(self, points: ArrayLike, targets: ArrayLike) -> Floats:
        """The velocity at a point of a shortest geodesic that reaches the target in unit time."""

    def distance(self, points: ArrayLike, targets: ArrayLike) -> Floats:
        """The length of a shortest geodesic."""
        return np.linalg.norm(self.log(points, targets), axis=-1)

    def embed(self, points: ArrayLike) -> Floats:
        """A user's coordinates as points of ℝ^d. Points of the surface come back unchanged."""
        return np.asarray(points, dtype=np.float64)

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"
