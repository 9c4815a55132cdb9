"""The geometry of a tree with β = 1, by a primal-dual interior-point method.

Each edge has a span z with a `reach` t > |z|, and a force w·u with |u| < 1. The forces
balance at every junction, so Σ w·u·z bounds the cost from below at every step. Steps are
Mehrotra's, in the scaling of Nesterov and Todd, for the cones (t, z) and (1, −u). Each
edge's barrier is weighted by w, so light edges converge as early as heavy ones.
"""

import math
from typing import NamedTuple

import numpy as np

from ..geometry.arrays import Floats
from .elimination import Springs, balance, dot, factorize, new_springs
from .jit import inline, kernel, subroutine
from .tree import Tree

LIGHTEST = 1e-40  # the weight that an edge without flow gets, which keeps H invertible
TO_BOUNDARY = 0.99
MOST_STEPS = 200
DIAMETER = 2.0  # no coordinate of an optimal junction is further than this from its iterate

CONE = np.dtype(
    [
        (name, np.float64)
        for name in (
            "weight",
            "reach",
            "reach_change",
            "primal_norm",  # √(t² − |z|²)
            "dual_norm",  # √(1 − |u|²)
            "lead",  # the first entry of the scaling point, whose others are the spring's axis
            "gamma",
            "aim",  # the first entry of the step's right-hand side
        )
    ]
)


class Iterate(NamedTuple):
    cones: np.ndarray
    span: Floats
    pull: Floats  # u
    aim: Floats  # the other entries of the right-hand side
    springs: Springs


def new_iterate(size: int, dimension: int) -> Iterate:
    vectors = np.zeros((3, size, dimension))
    return Iterate(np.zeros(size, CONE), *vectors, new_springs(size, dimension))


@kernel
def begin(tree: Tree, points: Floats, state: Iterate, clearance: float) -> None:
    """Start from these points with no forces, `clearance` mean lengths inside the cones."""
    axes = state.springs.axes
    cost = weights = 0.0
    for node in tree.order:
        cone = state.cones[node]
        for i in range(len(axes)):
            state.span[node, i] = points[node, i] - points[tree.parent[node], i]
            state.pull[node, i] = 0.0
        cone.weight = max(tree.weight[node], LIGHTEST)
        cone.reach = math.sqrt(dot(axes, state.span, state.span, node))
        cost += cone.weight * cone.reach
        weights += cone.weight
    for node in tree.order:
        cone = state.cones[node]
        cone.reach = 1.1 * cone.reach + clearance * cost / weights + 1e-30


@kernel
def converge(
    tree: Tree,
    points: Floats,
    state: Iterate,
    tolerance: float,
    steps: int,
    window: tuple[float, float],
) -> tuple[float, float, bool]:
    """Step until the relative gap is within `tolerance` or the optimum is outside `window`.

    Returns the cost, the lower bound, and whether rounding has ended all progress.
    """
    while True:
        cost, lower, slack = _measure(tree, state)
        if cost - lower <= tolerance * lower or cost < window[0] or lower >= window[1] or not steps:
            return cost, lower, False
        if not (slack > 1e-15 * cost and _step(tree, points, state, slack)):
            return cost, lower, True
        steps -= 1


@inline
def _measure(tree: Tree, state: Iterate) -> tuple[float, float, float]:
    """The cost, a lower bound that allows for unbalanced forces, and Σ w·(t − u·z)."""
    axes, unbalanced = state.springs.axes, state.springs.move
    cost = lower = slack = excess = 0.0
    for node in tree.order:
        for i in range(len(axes)):
            unbalanced[node, i] = 0.0
    for rank in range(len(tree.order) - 1, 0, -1):
        node = tree.order[rank]
        cone = state.cones[node]
        work = dot(axes, state.span, state.pull, node)
        cost += tree.weight[node] * math.sqrt(dot(axes, state.span, state.span, node))
        lower += tree.weight[node] * work
        slack += cone.weight * (cone.reach - work)
        for i in range(len(axes)):
            force = tree.weight[node] * state.pull[node, i]
            unbalanced[tree.parent[node], i] += force
            if node >= tree.terminals:
                excess += abs(unbalanced[node, i] - force)
    return cost, max(lower - DIAMETER * excess, 0.0), slack


@inline
def _step(tree: Tree, points: Floats, state: Iterate, slack: float) -> bool:
    springs = state.springs
    weights = _scale(tree, state)
    if not weights > 0:
        return False
    factorize(tree, springs)
    shortfall = 1 - min(_direction(tree, state), 1.0)
    _aim_at_centre(tree, state, shortfall * shortfall * shortfall * slack / weights)
    length = min(TO_BOUNDARY * _direction(tree, state), 1.0)
    if not length > 1e-6:
        return False
    for node in tree.order[1:]:
        cone = state.cones[node]
        cone.reach += length * cone.reach_change
        for i in range(len(springs.axes)):
            points[node, i] += length * springs.move[node, i]
            state.span[node, i] += length * springs.stretch[node, i]
            state.pull[node, i] += length * springs.force[node, i]
    return True


@inline
def _scale(tree: Tree, state: Iterate) -> float:
    """Set the springs, and aim at a gap of zero. Returns Σ w, or 0 if a cone was left."""
    springs, span, pull = state.springs, state.span, state.pull
    axes = springs.axes
    weights = 0.0
    for node in tree.order[1:]:
        cone = state.cones[node]
        primal = cone.reach * cone.reach - dot(axes, span, span, node)
        dual = 1 - dot(axes, pull, pull, node)
        if not (primal > 0 and dual > 0):
            return 0.0
        cone.primal_norm, cone.dual_norm = math.sqrt(primal), math.sqrt(dual)
        inverse = 1 / (cone.primal_norm * cone.dual_norm)
        cone.gamma = math.sqrt(0.5 + 0.5 * inverse * (cone.reach - dot(axes, span, pull, node)))
        half = 0.5 * inverse / cone.gamma
        cone.lead = half * (cone.reach * cone.dual_norm + cone.primal_norm)
        cone.aim = -cone.reach
        for i in range(len(axes)):
            mixed = span[node, i] * cone.dual_norm + pull[node, i] * cone.primal_norm
            springs.axis[node, i] = half * mixed
            state.aim[node, i] = -span[node, i]
        springs.stiffness[node] = cone.weight * dual * inverse
        springs.softening[node] = 1 / (0.5 + dot(axes, springs.axis, springs.axis, node))
        weights += cone.weight
    return weights


@subroutine
def _direction(tree: Tree, state: Iterate) -> float:
    """Solve for the step, leave Δu in the springs' `force`, and return the longest step."""
    springs, span, pull, aim = state.springs, state.span, state.pull, state.aim
    axes, axis, change = springs.axes, springs.axis, springs.force
    for node in tree.order[1:]:
        lost = springs.softening[node] * dot(axes, axis, aim, node)
        for i in range(len(axes)):
            tension = springs.stiffness[node] * (aim[node, i] - lost * axis[node, i])
            change[node, i] = state.cones[node].weight * pull[node, i] - tension
    balance(tree, springs)
    longest = 2.0
    for node in tree.order[1:]:
        cone = state.cones[node]
        along = dot(axes, axis, springs.stretch, node) - dot(axes, axis, aim, node)
        cone.reach_change = cone.aim + cone.lead * springs.softening[node] * along
        inverse = 1 / cone.weight
        for i in range(len(axes)):
            change[node, i] = change[node, i] * inverse - pull[node, i]
        longest = _stay_inside(
            longest,
            cone.primal_norm * cone.primal_norm,
            cone.reach * cone.reach_change - dot(axes, span, springs.stretch, node),
            cone.reach_change * cone.reach_change
            - dot(axes, springs.stretch, springs.stretch, node),
        )
        longest = _stay_inside(
            longest,
            cone.dual_norm * cone.dual_norm,
            -dot(axes, pull, change, node),
            -dot(axes, change, change, node),
        )
    return longest


@inline
def _stay_inside(longest: float, c: float, b: float, a: float) -> float:
    """The first root of c + 2bs + as², where c > 0, if it comes before `longest`."""
    if c + longest * (2 * b + longest * a) > 0 and c + longest * b > 0:
        return longest
    return c / (math.sqrt(max(b * b - a * c, 0.0)) - b)


@inline
def _aim_at_centre(tree: Tree, state: Iterate, target: float) -> None:
    """Aim at t − u·z = `target`, less the second-order term of the step just found.

    With W the scaling, v = W(1, −u) and b = W(0, −Δu), the scaled primal step is −v − b.
    The aim is W·q − (t, z), where v∘q = target + (v + b)∘b in the cone's Jordan algebra.
    W is η times a boost; v and b are kept divided by η.
    """
    springs, pull = state.springs, state.pull
    axes, axis, b, v = springs.axes, springs.axis, springs.force, state.aim
    for node in tree.order[1:]:
        cone = state.cones[node]
        eta_squared = cone.primal_norm / cone.dual_norm
        boost = 1 / (1 + cone.lead)
        v0, b0 = cone.gamma * cone.dual_norm, -dot(axes, axis, b, node)
        v_along = 1 - boost * dot(axes, axis, pull, node)
        for i in range(len(axes)):
            v[node, i] = v_along * axis[node, i] - pull[node, i]
            b[node, i] = boost * b0 * axis[node, i] - b[node, i]
        # q = b + r, where v∘r = target + b∘b.
        square = target + eta_squared * (b0 * b0 + dot(axes, b, b, node))
        twice = 2 * eta_squared * b0
        r0 = (v0 * square - twice * dot(axes, v, b, node)) / (cone.dual_norm * cone.dual_norm)
        q0, inverse = r0 + eta_squared * b0, 1 / v0
        for i in range(len(axes)):
            b[node, i] = (eta_squared + twice * inverse) * b[node, i] - r0 * inverse * v[node, i]
        along = dot(axes, axis, b, node)
        cone.aim = cone.lead * q0 + along - cone.reach
        for i in range(len(axes)):
            boosted = b[node, i] + (q0 + boost * along) * axis[node, i]
            state.aim[node, i] = boosted - state.span[node, i]
