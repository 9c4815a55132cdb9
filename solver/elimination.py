"""Newton's equations on a tree, solved by leaf elimination in O(nd³).

Each edge is a linear spring. When its span (lower node minus parent) changes by Δz, its
force becomes `force` + H·Δz, where H = `stiffness`·(I − `softening`·axis·axisᵀ). The
junctions move so that the forces on each balance.

A subtree resists its top node's move with a matrix K, and passes H(H + K)⁻¹K up to the
parent. Unlike the usual H − H(H + K)⁻¹H this does not cancel when an edge collapses
and H grows without bound.
"""

from collections.abc import Sized
from typing import NamedTuple

import numpy as np

from ..geometry.arrays import Floats
from .jit import inline, kernel
from .tree import Tree

PIVOT_FLOOR = 1e-16  # relative to the diagonal entry; below it a pivot is rounding error


class Springs(NamedTuple):
    axes: Sized  # as long as the dimension
    stiffness: Floats
    softening: Floats
    axis: Floats
    force: Floats  # at rest before `balance`, and in balance after it
    move: Floats  # of each node
    stretch: Floats  # Δz of each edge
    resistance: Floats  # K
    factors: Floats  # LDLᵀ of H + K, with 1/D on the diagonal


def new_springs(size: int, dimension: int) -> Springs:
    # A tuple's length is part of its type, so planar kernels get their loops unrolled.
    axes = (0, 1) if dimension == 2 else np.arange(dimension)
    return Springs(
        axes,
        *np.zeros((2, size)),
        *np.zeros((4, size, dimension)),
        *np.zeros((2, size, dimension, dimension)),
    )


@inline
def dot(axes: Sized, first: Floats, second: Floats, row: int) -> float:
    total = 0.0
    for i in range(len(axes)):
        total += first[row, i] * second[row, i]
    return total


@inline
def _substitute(springs: Springs, node: int) -> None:
    """Multiply this node's `stretch` by (H + K)⁻¹."""
    dimension, factors, vector = len(springs.axes), springs.factors, springs.stretch
    for i in range(dimension):
        value = vector[node, i]
        for j in range(i):
            value -= factors[node, i, j] * vector[node, j]
        vector[node, i] = value
    for back in range(dimension):
        i = dimension - 1 - back
        value = vector[node, i] * factors[node, i, i]
        for j in range(i + 1, dimension):
            value -= factors[node, i, j] * vector[node, j]
        vector[node, i] = value


@inline
def _tension(springs: Springs, node: int, along: float, i: int) -> float:
    """Entry i of H·stretch, given `along` = axis·stretch."""
    lost = springs.softening[node] * along * springs.axis[node, i]
    return springs.stiffness[node] * (springs.stretch[node, i] - lost)


@inline
def _decompose(springs: Springs, node: int) -> None:
    factors, axis = springs.factors, springs.axis
    stiffness = springs.stiffness[node]
    for i in range(len(springs.axes)):
        lost = stiffness * springs.softening[node] * axis[node, i]
        pivot = stiffness + springs.resistance[node, i, i]
        floor = PIVOT_FLOOR * pivot
        pivot -= lost * axis[node, i]
        for j in range(i):
            value = springs.resistance[node, i, j] - lost * axis[node, j]
            for k in range(j):
                value -= factors[node, i, k] * factors[node, j, k]
            factors[node, i, j] = value
        for j in range(i):
            entry = factors[node, i, j] * factors[node, j, j]
            pivot -= entry * factors[node, i, j]
            factors[node, i, j] = factors[node, j, i] = entry
        factors[node, i, i] = 1 / max(pivot, floor)


@kernel
def factorize(tree: Tree, springs: Springs) -> None:
    dimension, resistance = len(springs.axes), springs.resistance
    for node in tree.order:
        for i in range(dimension):
            for j in range(dimension):
                resistance[node, i, j] = 0.0
    for rank in range(len(tree.order) - 1, 0, -1):
        node = tree.order[rank]
        parent, free = tree.parent[node], node >= tree.terminals
        if free:
            _decompose(springs, node)
        if parent < tree.terminals:
            continue
        for j in range(dimension):
            for i in range(dimension):
                springs.stretch[node, i] = resistance[node, j, i] if free else 1.0 * (i == j)
            if free:
                _substitute(springs, node)
            along = dot(springs.axes, springs.axis, springs.stretch, node)
            for i in range(dimension):
                resistance[parent, j, i] += _tension(springs, node, along, i)


@kernel
def balance(tree: Tree, springs: Springs) -> None:
    """Find `move`, `stretch` and the balanced `force`, after `factorize`."""
    dimension = len(springs.axes)
    force, move, stretch = springs.force, springs.move, springs.stretch
    # On the way up, `move` gathers the force on each junction while it stands still.
    for node in tree.order:
        for i in range(dimension):
            move[node, i] = 0.0 if node < tree.terminals else -force[node, i]
    for rank in range(len(tree.order) - 1, 0, -1):
        node = tree.order[rank]
        parent = tree.parent[node]
        if parent < tree.terminals:
            continue
        for i in range(dimension):
            move[parent, i] += force[node, i]
        if node >= tree.terminals:
            for i in range(dimension):
                stretch[node, i] = move[node, i]
            _substitute(springs, node)
            along = dot(springs.axes, springs.axis, stretch, node)
            for i in range(dimension):
                move[parent, i] += _tension(springs, node, along, i)
    for rank in range(1, len(tree.order)):
        node = tree.order[rank]
        parent = tree.parent[node]
        if node < tree.terminals:
            for i in range(dimension):
                stretch[node, i] = -move[parent, i]
        else:
            for i in range(dimension):
                value = move[node, i]
                for j in range(dimension):
                    value -= springs.resistance[node, j, i] * move[parent, j]
                stretch[node, i] = value
            _substitute(springs, node)
            for i in range(dimension):
                move[node, i] = move[parent, i] + stretch[node, i]
        along = dot(springs.axes, springs.axis, stretch, node)
        for i in range(dimension):
            force[node, i] += _tension(springs, node, along, i)
