"""A problem moved to unit size, where the kernels' constants make sense."""

import math
from typing import NamedTuple

import numpy as np

from ..geometry.arrays import Floats, Indices
from ..geometry.problem import Problem


class Layout(NamedTuple):
    """A tree and its nodes' places, terminals first, in the coordinates of a frame."""

    points: Floats
    edges: Indices


class Frame:
    """Terminals of extent between 1/2 and 1, and masses of at most 1.

    Scales are powers of two, and an axis is shifted only where the subtraction is exact.
    So nothing is rounded, and a junction on a terminal comes back exactly on it.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.alpha, self.beta = problem.alpha, problem.beta
        self.count = len(problem.points)
        low, high = problem.points.min(axis=0), problem.points.max(axis=0)
        half_widths = high / 2 - low / 2  # the full width could overflow
        self._origin = np.where(half_widths <= np.minimum(abs(low), abs(high)) / 2, low, 0.0)
        mantissa, exponent = math.frexp(half_widths.max())
        self._exponent = exponent + 1
        self.extent = mantissa or 1.0
        self.points = np.ldexp(problem.points - self._origin, -self._exponent)

        sizes = np.abs(problem.masses)
        self.root = int(sizes.argmax())  # so no small flow is the difference of two large sums
        self.mass_exponent = math.frexp(sizes[self.root])[1]
        self.masses = np.ldexp(problem.masses, -self.mass_exponent)

    def restore(self, points: Floats) -> Floats:
        """Nodes in the problem's own coordinates."""
        restored = np.ldexp(points, self._exponent) + self._origin
        restored[: self.count] = self.problem.points
        return restored

    def restore_cost(self, cost: float) -> float:
        return cost * 2.0 ** (self.mass_exponent * self.alpha + self._exponent * self.beta)

    def layout(self, edges: Indices) -> Layout:
        """This tree, with every junction at the terminals' centre."""
        points = np.empty((len(edges) + 1, self.points.shape[1]))
        points[: self.count] = self.points
        points[self.count :] = self.points.sum(axis=0) / self.count
        return Layout(points, edges)
