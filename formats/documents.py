"""botproof's own JSON documents, which read back exactly."""

from typing import Any

from ..geometry import Network, Problem

PROBLEM_FORMAT = "botproof-problem"
NETWORK_FORMAT = "botproof-network"
VERSION = 1


def problem_document(problem: Problem) -> dict[str, Any]:
    return {
        "format": PROBLEM_FORMAT,
        "version": VERSION,
        "alpha": problem.alpha,
        "beta": problem.beta,
        "masses": problem.masses.tolist(),
        "points": problem.points.tolist(),
    }


def network_document(network: Network) -> dict[str, Any]:
    """The problem's document with the junctions after its points, and the edges and flows."""
    return problem_document(network.problem) | {
        "format": NETWORK_FORMAT,
        "points": network.points.tolist(),
        "edges": network.edges.tolist(),
        "flows": network.flows.tolist(),
        "cost": network.cost,
    }
