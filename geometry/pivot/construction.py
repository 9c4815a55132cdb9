"""`construct`: search, carry out, and check, with more digits if the check asks for them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Indices
from ..errors import InputError
from ..network import Network
from ..problem import Problem
from .arithmetic import FLOATS, Real, Rounded, Vector, multiprecision
from .compass import Compass
from .inputs import Inputs, fits_floats, float_inputs, lost_digits
from .plans import Plan
from .search import Search
from .topology import Part, full_edges, split

DEGENERATE_LIMIT = 8
FLOAT_DIGITS = 16
MOST_DIGITS_LOST_IN_FLOATS = 4


class NoConstruction(InputError):
    """The topology's optimum is one that pivot circles do not give."""


class Solution(NamedTuple):
    """The optimum of one part."""

    compass: Compass
    plan: Plan
    points: dict[int, Vector]
    forces: dict[int, Vector]  # on the edge of each terminal but the root


class Task:
    """A problem with a full topology, checked and divided into parts."""

    def __init__(
        self, problem: Problem, inputs: Inputs, edges: ArrayLike | None, root: int, limit: int
    ) -> None:
        if not isinstance(limit, int | np.integer):
            raise InputError(f"degenerate_limit must be a whole number, not {limit!r}")
        self.problem = problem
        self.inputs = inputs
        self.limit = limit
        self.edges: Indices = full_edges(problem, edges, root)
        self.parts, self.idle = split(problem, inputs, self.edges, int(root))
        flows = [flow for part in self.parts for flow in part.flow.values()]
        self.lost_digits = lost_digits(inputs, flows)

    def solve(self, digits: int | None = None) -> list[Solution]:
        """Every part's optimum, good to `digits` digits, or by default to a float's."""
        return [self._solve(part, digits) for part in self.parts]

    def arithmetics(self, digits: int | None) -> Iterator[Rounded]:
        benign = self.lost_digits <= MOST_DIGITS_LOST_IN_FLOATS and fits_floats(self.inputs)
        if digits is None and benign:
            yield FLOATS
        needed = (digits or FLOAT_DIGITS) + 2 * self.lost_digits + 4
        rounded_up = 10 * math.ceil(needed / 10)  # so that few mpmath contexts are made
        yield from (multiprecision(factor * rounded_up) for factor in (1, 2, 4))

    def junctions(self, placed: dict[int, Vector], terminals: list[Vector]) -> list[Vector]:
        """All junctions in order, given those of the parts."""
        points = placed | dict(enumerate(terminals))
        for junction, host in self.idle:
            points[junction] = points[host]
        return [points[node] for node in range(len(terminals), len(points))]

    def network(self, solutions: list[Solution]) -> Network:
        placed = {node: complex(z) for found in solutions for node, z in found.points.items()}
        terminals = [complex(x, y) for x, y in self.problem.points]
        points = terminals + self.junctions(placed, terminals)
        return Network(self.problem, [(z.real, z.imag) for z in points], self.edges)

    def _solve(self, part: Part, digits: int | None) -> Solution:
        degenerate = part.terminal_count <= max(self.limit, 3)
        # Contracting at once puts transient junctions exactly on their terminals, but is slower.
        large = degenerate and part.terminal_count > DEGENERATE_LIMIT
        passes = [False, True] if large else [degenerate]
        for arithmetic in self.arithmetics(digits):
            compass = Compass(arithmetic, self.inputs, part)
            for contracting in passes:
                search = Search(compass, arithmetic, degenerate=contracting)
                if best := search.best():
                    break
            if best is None:
                break
            points = compass.points(best.plan)
            solution = Solution(compass, best.plan, points, search.terminal_forces(best))
            if violation(solution) <= arithmetic.final_tolerance:
                return solution
        if degenerate:
            raise NoConstruction(
                "this topology's optimum has no pivot construction: it couples junctions "
                "away from the terminals; use optimize_geometry"
            )
        raise NoConstruction(
            "this topology's optimum is degenerate, and the pivot construction contracts edges "
            f"only up to its limit of {self.limit} terminals, not for {part.terminal_count}; "
            "use optimize_geometry"
        )


def edge_forces(part: Part, terminal_forces: dict[int, Vector]) -> dict[int, Vector]:
    """The force on the edge above each node, such that every junction is in balance."""
    forces = dict(terminal_forces)
    for node in reversed(part.order):
        if part.children[node]:
            forces[node] = sum(forces[child] for child in part.children[node])
    return forces


def violation(solution: Solution) -> Real:
    """How far a network is from optimal, relative to its size, whatever plan it came from.

    It is optimal if no force exceeds its edge's weight, and every edge with a length pulls
    along itself with all its weight.
    """
    part, weights, points = solution.compass.part, solution.compass.weights, solution.points
    size, heaviest = max(map(abs, points.values())) or 1, max(weights.values())
    errors = []
    for node, force in edge_forces(part, solution.forces).items():
        span = (points[node] - points[part.parent[node]]) / size
        errors.append((abs(force) - weights[node]) / heaviest)
        errors.append(abs(span * weights[node] - force * abs(span)) / heaviest)
    return max(errors) if all(error < math.inf for error in errors) else math.inf


def construct(
    problem: Problem,
    edges: ArrayLike | None = None,
    *,
    root: int = 0,
    degenerate_limit: int = DEGENERATE_LIMIT,
) -> Network:
    """The least-cost network of a planar full topology, by pivot circles and with no iteration.

    In `edges`, nodes 0 to n−1 are the terminals, with one edge each, and the n−2 junctions
    have three. Up to three terminals need no `edges`. `root` is the terminal towards which
    the pivot points are built; the cost does not depend on it. Junctions on terminals and
    coupled junctions are sought in trees of up to `degenerate_limit` terminals.

    Raises `NoConstruction` if pivot circles do not give the optimum.
    The method is Sect. 3 of Lippmann et al. (2022).

    >>> square = Problem([[0, 0], [0, 1], [1, 0], [1, 1]], [1, 1, -1, -1], alpha=0)
    >>> round(construct(square, [[0, 4], [1, 4], [4, 5], [2, 5], [3, 5]]).cost, 12)
    2.732050807569
    """
    task = Task(problem, float_inputs(problem), edges, root, degenerate_limit)
    return task.network(task.solve())
