"""The mathematics of branched transport in plain objects."""

from .errors import InputError
from .network import Network
from .problem import Problem

__all__ = ["InputError", "Network", "Problem"]
