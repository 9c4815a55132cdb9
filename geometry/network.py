"""A network that serves a problem."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, finite_array
from .errors import InputError
from .flows import edge_weights, tree_flows
from .problem import Problem
from .trees import edge_array


class Network:
    """Nodes, edges and flows, with their cost Σ flow^α × length^β.

    `points` lists the problem's terminals first, in their order, and then the junctions.
    `flows[k]` runs from `edges[k][0]` to `edges[k][1]` and is never negative: an edge
    given against its flow is turned round. Without `flows` the edges must form a tree,
    whose flows are computed.

    >>> problem = Problem([[0, 0], [3, 4]], [-4, 4], alpha=0.5)
    >>> network = Network(problem, problem.points, [[0, 1]])
    >>> network.edges.tolist(), network.flows.tolist(), network.cost
    ([[1, 0]], [4.0], 10.0)
    """

    def __init__(
        self, problem: Problem, points: ArrayLike, edges: ArrayLike, flows: ArrayLike | None = None
    ) -> None:
        self.problem = problem
        self.points = finite_array(points, "points", axes=2)
        if not np.array_equal(self.points[: len(problem.points)], problem.points):
            raise InputError("a network's points must begin with its problem's terminals")
        pairs = edge_array(edges)
        if pairs.max() >= len(self.points):
            raise InputError(
                f"an edge names node {pairs.max()}, but there are only {len(self.points)} points"
            )
        if flows is None:
            signed = tree_flows(problem.masses, pairs)
        else:
            signed = finite_array(flows, "flows", axes=1)
        if len(signed) != len(pairs):
            raise InputError(f"there are {len(pairs)} edges but {len(signed)} flows")

        self.edges = np.where(signed[:, None] < 0, pairs[:, ::-1], pairs)
        self.flows = np.abs(signed)
        self.edges.flags.writeable = self.flows.flags.writeable = False
        weights = edge_weights(self.flows, problem.alpha)
        self.cost = math.fsum(weights * edge_lengths(self) ** problem.beta)

    def __repr__(self) -> str:
        terminals = len(self.problem.points)
        junctions = len(self.points) - terminals
        return f"<Network: {terminals} terminals, {junctions} junctions, cost={self.cost:.9g}>"


def edge_lengths(network: Network) -> Floats:
    spans = network.points[network.edges[:, 0]] - network.points[network.edges[:, 1]]
    return np.hypot.reduce(spans, axis=1, initial=0.0)  # squares could overflow or underflow
