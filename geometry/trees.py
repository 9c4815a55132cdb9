"""Edge lists, and trees hung from a root."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Indices
from .errors import InputError


class RootedTree(NamedTuple):
    order: list[int]  # every node after its parent
    parent: list[int]  # -1 at the root
    parent_edge: list[int]  # the row of the edge list that leads to the parent; -1 at the root


def edge_array(edges: ArrayLike) -> Indices:
    """`edges` as an m × 2 array of node numbers."""
    problem = InputError("edges must be a list of pairs of node numbers, counted from 0")
    try:
        array = np.array(edges)
    except ValueError:
        raise problem from None
    if array.ndim != 2 or array.shape[1] != 2 or array.dtype.kind not in "iuf" or not array.size:
        raise problem
    is_whole = array.dtype.kind != "f" or (array == np.floor(array)).all()
    if not (is_whole and array.min() >= 0 and array.max() < 2**53):
        raise problem
    return np.ascontiguousarray(array, dtype=np.int64)


def root_tree(edges: Indices, terminal_count: int, root: int = 0) -> RootedTree:
    """Hang the tree from `root`. The edges must form one tree that holds every terminal."""
    node_count = max(int(edges.max()) + 1, terminal_count)
    if len(edges) != node_count - 1:
        raise InputError(
            f"the edges are not a tree: nodes 0 to {node_count - 1} need "
            f"{node_count - 1} edges, not {len(edges)}"
        )
    incident: list[list[tuple[int, int]]] = [[] for _ in range(node_count)]
    for row, (tail, head) in enumerate(edges.tolist()):
        incident[tail].append((head, row))
        incident[head].append((tail, row))

    tree = RootedTree([root], [-1] * node_count, [-1] * node_count)
    for node in tree.order:
        for neighbour, row in incident[node]:
            if neighbour != root and tree.parent[neighbour] < 0:
                tree.order.append(neighbour)
                tree.parent[neighbour] = node
                tree.parent_edge[neighbour] = row
    if len(tree.order) < node_count:
        stray = min(set(range(node_count)) - set(tree.order))
        raise InputError(f"the edges are not a tree: no path joins nodes {root} and {stray}")
    return tree
