"""The mathematics of branched transport in plain objects."""

from .errors import InputError
from .network import Network
from .pivot.construction import NoConstruction, construct
from .pivot.exact import construct_exact
from .pivot.three import branching
from .problem import Problem

__all__ = [
    "InputError",
    "Network",
    "NoConstruction",
    "Problem",
    "branching",
    "construct",
    "construct_exact",
]
