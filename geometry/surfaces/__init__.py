"""Curved surfaces that a problem can lie on."""

from .height_field import HeightField
from .interface import Surface
from .sphere import Sphere

__all__ = ["HeightField", "Sphere", "Surface"]
