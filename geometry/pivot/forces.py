"""Sets of forces, for Eq. 9 on a group of contracted edges.

An edge of weight w pulls with w times its heading. A contracted edge has no heading and
can carry any force in the disc of radius w. Forces add at a junction, so what a group can
carry is built from points and discs by sums and intersections: a convex set bounded by arcs.
With no two terminals in one place, that comes down to one inequality for each edge.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

from .arithmetic import Real, Rounded, Vector, dot


class Rim(NamedTuple):
    """The circle that bounds a set along one stretch. A corner has radius zero."""

    centre: Vector
    radius: Real

    def point(self, normal: Vector) -> Vector:
        return self.centre + normal * self.radius


class Forces(NamedTuple):
    """`rims[k]` is the boundary where the outward normal has an angle from `starts[k]` on."""

    starts: list[Real]
    rims: list[Rim]

    @property
    def is_point(self) -> bool:
        return len(self.rims) == 1 and self.rims[0].radius == 0

    def rim(self, angle: Real) -> Rim:
        return self.rims[bisect_right(self.starts, angle) - 1]

    def moved(self, shift: Vector) -> "Forces":
        return Forces(self.starts, [Rim(centre + shift, radius) for centre, radius in self.rims])


class ForceAlgebra:
    """Operations on sets of forces, each good to `tolerance`."""

    def __init__(self, arithmetic: Rounded, tolerance: Real) -> None:
        self.arithmetic = arithmetic
        self.tolerance = tolerance

    def disc(self, radius: Real) -> Forces:
        return Forces([-self.arithmetic.pi], [Rim(self.arithmetic.vector(0, 0), radius)])

    def point(self, force: Vector) -> Forces:
        return Forces([-self.arithmetic.pi], [Rim(force, 0)])

    def holds(self, forces: Forces, force: Vector) -> bool:
        if len(forces.rims) == 1:
            return abs(force - forces.rims[0].centre) <= forces.rims[0].radius + self.tolerance
        for start, rim in zip(forces.starts, forces.rims, strict=True):
            offset, reach = force - rim.centre, rim.radius + self.tolerance
            if abs(offset) > reach and (
                forces.rim(self.arithmetic.phase(offset)) is rim
                or dot(offset, self.arithmetic.direction(start)) > reach
            ):
                return False
        return True

    def add(self, first: Forces, second: Forces) -> Forces:
        for point, other in ((first, second), (second, first)):
            if point.is_point:
                return other.moved(point.rims[0].centre)

        def rim(angle: Real) -> Rim:
            one, other = first.rim(angle), second.rim(angle)
            return Rim(one.centre + other.centre, one.radius + other.radius)

        return self._trace(first.starts + second.starts, rim)

    def intersect(self, first: Forces, second: Forces) -> Forces | None:
        for point, rest in ((first, second), (second, first)):
            if point.is_point:
                return point if self.holds(rest, point.rims[0].centre) else None

        starts, corners = first.starts + second.starts, []
        for one in first.rims:
            for other in second.rims:
                for corner in self._meetings(one, other):
                    if self.holds(first, corner) and self.holds(second, corner):
                        corners.append(corner)
                        starts += [self.arithmetic.phase(corner - r.centre) for r in (one, other)]
        if not corners:
            for inner, outer in ((first, second), (second, first)):
                if all(self.holds(outer, point) for point in self._extremes(inner)):
                    return inner
            return None

        def rim(angle: Real) -> Rim:
            normal = self.arithmetic.direction(angle)
            for inner, outer in ((first, second), (second, first)):
                if self.holds(outer, inner.rim(angle).point(normal)):
                    return inner.rim(angle)
            return Rim(max(corners, key=lambda corner: dot(corner, normal)), 0)

        return self._trace(starts, rim)

    def middle(self, forces: Forces) -> Vector:
        """A force well inside the set."""
        return forces.rims[0].centre if len(forces.rims) == 1 else sum(self._extremes(forces)) / 4

    def share(self, total: Vector, first: Forces, second: Forces) -> Vector:
        """A force in `first` that leaves the rest of `total` in `second`, if there is one."""
        if first.is_point:
            return self.middle(first)
        if second.is_point:
            return total - self.middle(second)
        pi = self.arithmetic.pi

        def opposite(angle: Real) -> Real:
            return angle - pi if angle >= 0 else angle + pi

        def rim(angle: Real) -> Rim:
            centre, radius = second.rim(opposite(angle))
            return Rim(total - centre, radius)

        rest = self._trace(map(opposite, second.starts), rim)
        return self.middle(self.intersect(first, rest) or first)

    def _extremes(self, forces: Forces) -> list[Vector]:
        angles = [self.arithmetic.pi * quarter / 2 for quarter in range(-2, 2)]
        return [forces.rim(angle).point(self.arithmetic.direction(angle)) for angle in angles]

    def _meetings(self, one: Rim, other: Rim) -> list[Vector]:
        """Where two circles cross, or else where they come closest to touching."""
        span = other.centre - one.centre
        distance = abs(span)
        if one.radius == 0 or other.radius == 0 or distance <= self.tolerance:
            return []
        along = (
            distance + (one.radius - other.radius) * (one.radius + other.radius) / distance
        ) / 2
        along = max(-one.radius, min(one.radius, along))
        aside = self.arithmetic.sqrt((one.radius - along) * (one.radius + along))
        offsets = [self.arithmetic.vector(along, side * aside) for side in (1, -1)]
        return [one.centre + span / distance * offset for offset in offsets]

    def _trace(self, starts: Iterable[Real], rim: Callable[[Real], Rim]) -> Forces:
        """The set with this rim at each angle; the rim changes only at `starts`."""
        traced = Forces([], [])
        for low, high in pairwise(sorted({-self.arithmetic.pi, *starts, self.arithmetic.pi})):
            current = rim((low + high) / 2)
            if traced.rims[-1:] != [current]:
                traced.starts.append(low)
                traced.rims.append(Rim(*current))
        return traced
