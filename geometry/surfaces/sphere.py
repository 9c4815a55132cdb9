"""The sphere, by formulas that stay accurate for neighbours and for antipodes."""

from typing import SupportsFloat

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, finite_number
from ..errors import InputError
from .interface import OFF_SURFACE, Surface


class Sphere(Surface):
    """The sphere about the origin of ℝ³. Points are (x, y, z), or (lat, lon) in degrees.

    >>> Sphere(2).distance([0, 0], [90, 0]).item()
    3.141592653589793
    """

    def __init__(self, radius: SupportsFloat = 1) -> None:
        self.radius = finite_number(radius, "the radius")
        if not 1e-100 <= self.radius <= 1e100:
            raise InputError(f"the radius must be positive, from 1e-100 to 1e100, not {radius}")

    def __repr__(self) -> str:
        return f"Sphere({self.radius!r})"

    def embed(self, points: ArrayLike) -> Floats:
        points = np.asarray(points, dtype=np.float64)
        if points.shape[-1:] == (2,):
            return self.radius * _from_degrees(points)
        if points.shape[-1:] != (3,):
            raise InputError("points on a sphere are (x, y, z), or (lat, lon) in degrees")
        norms = np.hypot.reduce(points, axis=-1).ravel()
        for row in np.flatnonzero(~(abs(norms - self.radius) <= OFF_SURFACE * self.radius))[:1]:
            raise InputError(
                f"point {row} is not on the sphere of radius {self.radius:.9g}: "
                f"it lies {norms[row]:.9g} from the origin"
            )
        return points

    def lat_lon(self, points: ArrayLike) -> Floats:
        """Latitude and longitude in degrees, to 12 decimals, which gives typed ones back."""
        x, y, z = np.moveaxis(self.embed(points), -1, 0)
        angles = np.stack([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)], axis=-1)
        return np.degrees(angles).round(12) + 0.0

    def distance(self, points: ArrayLike, targets: ArrayLike) -> Floats:
        return self.radius * _angle(self._unit(points), self._unit(targets))[..., 0]

    def exp(self, points: ArrayLike, vectors: ArrayLike) -> Floats:
        start = self._unit(points)
        step = _tangent_part(np.asarray(vectors, dtype=np.float64) / self.radius, start)
        angle = _norm(step)
        return self.radius * (np.cos(angle) * start + np.sinc(angle / np.pi) * step)

    def log(self, points: ArrayLike, targets: ArrayLike) -> Floats:
        start, end = np.broadcast_arrays(self._unit(points), self._unit(targets))
        angle = _angle(start, end)
        # end ∓ start has the tangent part of `end`, without the radial part that would cancel.
        heading = _tangent_part(np.where(angle < np.pi / 2, end - start, end + start), start)
        antipodal = (angle > 3) & (_norm(heading) < 1e-14)
        if antipodal.any():  # every great circle serves; both ends must choose the same
            axis = np.eye(3)[np.abs(start).round(6).argmin(axis=-1)]
            heading = np.where(antipodal, _tangent_part(axis, start), heading)
        size = _norm(heading)
        return self.radius * angle * heading / np.where(size > 0, size, 1)

    def _normals(self, points: Floats) -> Floats:
        return self._unit(points)

    def _unit(self, points: ArrayLike) -> Floats:
        points = np.asarray(points, dtype=np.float64)
        return (
            points / _norm(points) if points.shape[-1:] == (3,) else self._unit(self.embed(points))
        )


GLOBE = Sphere(6371.0088)  # km: the mean radius of the WGS 84 ellipsoid


def is_globe(surface: Surface | None) -> bool:
    return isinstance(surface, Sphere) and surface.radius == GLOBE.radius


def check_latitude(latitude: float, place: str) -> None:
    if abs(latitude) > 90:
        raise InputError(
            f"{place}: the latitude {latitude:.12g} lies beyond 90°; "
            "are latitude and longitude swapped?"
        )


def _from_degrees(lat_lon: Floats) -> Floats:
    rows = lat_lon.reshape(-1, 2)
    for row in np.flatnonzero(np.abs(rows[:, 0]) > 90)[:1]:
        check_latitude(rows[row, 0], f"point {row}")
    lat, lon = np.moveaxis(np.radians(lat_lon), -1, 0)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def _angle(start: Floats, end: Floats) -> Floats:
    return 2 * np.arctan2(_norm(end - start), _norm(end + start))


def _tangent_part(vectors: Floats, normals: Floats) -> Floats:
    return vectors - np.vecdot(vectors, normals)[..., None] * normals


def _norm(vectors: Floats) -> Floats:
    return np.sqrt(np.vecdot(vectors, vectors))[..., None]
