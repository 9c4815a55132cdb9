"""The geometry of a tree with β > 1, by Newton's method.

The length |z| is smoothed to √(|z|² + ε²), and ε falls with the duality gap. Each Newton
step yields balanced forces y, and so the lower bound Σ y·z − Σ (w·|·|^β)*(y).
"""

import numpy as np

from ..geometry.arrays import Floats
from .elimination import balance, factorize, new_springs
from .tree import Tree, lengths

MOST_STEPS = 500


def newton(tree: Tree, points: Floats, beta: float, tolerance: float) -> tuple[float, float]:
    """Move the junctions in `points` to their optimum. Returns the cost and a lower bound."""
    springs = new_springs(*points.shape)
    weight = np.maximum(tree.weight, 1e-40)
    smoothing, lower = lengths(tree, points).max(), 0.0

    def smoothed_cost(spans: Floats) -> float:
        return float((weight * ((spans**2).sum(axis=1) + smoothing**2) ** (beta / 2)).sum())

    for _ in range(MOST_STEPS):
        cost = float((tree.weight * lengths(tree, points) ** beta).sum())
        if cost - lower <= tolerance * lower or smoothing < 1e-15:
            break
        spans = points - points[tree.parent]
        squares = (spans**2).sum(axis=1) + smoothing**2
        springs.stiffness[:] = np.maximum(beta * weight * squares ** (beta / 2 - 1), 1e-150)
        springs.softening[:] = (2 - beta) / squares
        springs.axis[:] = spans
        springs.force[:] = gradient = springs.stiffness[:, None] * spans
        factorize(tree, springs)
        balance(tree, springs)
        lower = max(lower, _lower_bound(tree, spans, springs.force, beta))

        current = smoothed_cost(spans)
        descent, step = -float((gradient * springs.stretch).sum()), 1.0
        while step > 1e-12 and not (
            smoothed_cost(spans + step * springs.stretch)
            <= current * (1 + 1e-15) - 0.1 * step * descent
        ):
            step /= 2
        if step > 1e-12:
            points += step * springs.move
        if descent <= 0.01 * (current - cost) + 1e-15 * cost or step <= 1e-12:
            smoothing /= 5
    return float((tree.weight * lengths(tree, points) ** beta).sum()), lower


def _lower_bound(tree: Tree, spans: Floats, forces: Floats, beta: float) -> float:
    """The dual value of the best multiple of these forces, which is Hölder's inequality."""
    loaded = tree.weight > 0
    weight, forces = tree.weight[loaded], forces[loaded]
    work = float((forces * spans[loaded]).sum())
    if not work > 0:
        return 0.0
    strains, power = np.linalg.norm(forces, axis=1) / weight, beta / (beta - 1)
    peak = strains.max()
    norm = peak * (weight * (strains / peak) ** power).sum() ** (1 / power)
    return float((work / norm) ** beta)
