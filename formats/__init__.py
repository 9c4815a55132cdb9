"""Reading and writing problem and network files."""

from .reading import read_network, read_problem
from .writing import write_network, write_problem

__all__ = ["read_network", "read_problem", "write_network", "write_problem"]
