"""Full topologies, and the parts into which edges with no flow divide them."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Indices
from ..errors import InputError
from ..flows import tree_flows
from ..network import Network
from ..problem import Problem
from ..trees import edge_array, root_tree
from .arithmetic import Exact
from .inputs import Inputs, sign

Links = list[dict[int, Exact]]  # for each node, its neighbours and the flow to each


class Part(NamedTuple):
    """A full tree whose edges all cost something, hung from the terminal `root`."""

    root: int
    order: list[int]  # every other node, parents first
    parent: dict[int, int]
    children: dict[int, list[int]]  # two for a junction, none for a terminal
    flow: dict[int, Exact]  # on the edge above each node; 1 at α = 0

    @property
    def terminal_count(self) -> int:
        return (len(self.order) + 3) // 2


def full_edges(problem: Problem, edges: ArrayLike | None, root: int) -> Indices:
    """Check that `edges` is a full topology and `root` one of its terminals."""
    count = len(problem.points)
    if not isinstance(root, int | np.integer) or not 0 <= root < count:
        raise InputError(f"root must be a terminal, from 0 to {count - 1}, not {root!r}")
    if edges is None and count > 3:
        raise InputError(f"{count} terminals have several full topologies: give the edges of one")
    if edges is None:
        edges = [[0, 1]] if count == 2 else [[0, 3], [1, 3], [2, 3]]
    pairs = edge_array(edges)
    root_tree(pairs, count)
    for node, degree in enumerate(np.bincount(pairs.ravel())):
        kind, wanted = ("terminal", 1) if node < count else ("junction", 3)
        if degree != wanted:
            raise InputError(
                f"the tree is not a full topology: {kind} {node} has degree {degree}, not "
                f"{wanted}; optimize_geometry takes any tree"
            )
    return pairs


def split(
    problem: Problem, inputs: Inputs, edges: Indices, root: int
) -> tuple[list[Part], list[tuple[int, int]]]:
    """The parts, and for each junction outside them a node at which it is best placed.

    The pairs come in an order in which the second node has its place before the first.
    """
    count = len(inputs.points)
    links = flow_links(problem, inputs, edges)
    idle: dict[int, int] = {}
    waiting = list(range(count, len(links)))
    while waiting:
        node = waiting.pop()
        if node >= count and node not in idle and len(links[node]) < 3:
            waiting.extend(links[node])
            idle[node] = _bypass(links, node, root)

    parts: list[Part] = []
    for terminal in (root, *range(count)):
        if links[terminal] and not any(terminal in (p.root, *p.order) for p in parts):
            parts.append(_hang(links, terminal))
    return parts, list(idle.items())[::-1]


def flow_links(problem: Problem, inputs: Inputs, edges: Indices) -> Links:
    """The flows of `tree_flows` without its last rounding."""
    tree = root_tree(edges, len(inputs.masses))
    padding = [Fraction(0)] * (len(tree.order) - len(inputs.masses))
    net = inputs.masses + padding
    gross = [Fraction(abs(mass)) for mass in problem.masses.tolist()] + padding
    total_net, total_gross = sum(net), sum(gross)
    balanced = (tree_flows(problem.masses, edges) == 0) & inputs.rounded_masses
    steiner = sign(inputs.alpha) == 0

    links: Links = [{} for _ in tree.order]
    for node in reversed(tree.order[1:]):
        parent = tree.parent[node]
        net[parent] += net[node]
        gross[parent] += gross[node]
        flow = net[node] if 2 * gross[node] <= total_gross else net[node] - total_net
        if steiner:
            links[node][parent] = links[parent][node] = Fraction(1)
        elif not balanced[tree.parent_edge[node]] and sign(flow):
            links[node][parent] = links[parent][node] = sign(flow) * flow
    return links


def _bypass(links: Links, junction: int, anywhere: int) -> int:
    """Remove a junction with fewer than three links, and return the node to put it on."""
    ends = list(links[junction].items())
    links[junction] = {}
    for neighbour, _ in ends:
        del links[neighbour][junction]
    if len(ends) == 2:
        if sign(ends[0][1] - ends[1][1]) < 0:
            ends.reverse()
        (heavy, _), (light, flow) = ends
        links[heavy][light] = links[light][heavy] = flow
    return ends[0][0] if ends else anywhere


def _hang(links: Links, root: int) -> Part:
    (top,) = links[root]
    part = Part(root, [top], {top: root}, {}, {})
    for node in part.order:
        part.flow[node] = links[node][part.parent[node]]
        part.children[node] = sorted(links[node].keys() - {part.parent[node]})
        part.parent.update(dict.fromkeys(part.children[node], node))
        part.order.extend(part.children[node])
    return part


def full_topology_of(network: Network) -> Indices:
    """A full topology from which the network's tree arises by contracting edges.

    The edges at a crowded node are paired off in the order of their directions.
    """
    count = len(network.problem.points)
    tree = root_tree(network.edges, count)
    degrees = np.bincount(network.edges.ravel())
    if (degrees[:count] == 1).all() and (degrees[count:] == 3).all():
        return network.edges
    below: list[list[int]] = [[] for _ in tree.order]
    for node in tree.order[1:]:
        below[tree.parent[node]].append(node)

    def bearing(node: int, towards: int) -> float:
        span = network.points[towards] - network.points[node]
        return math.atan2(span[-1], span[0])

    edges: list[tuple[int, int]] = []
    top: dict[int, int] = {}  # the node of the full topology that stands for each subtree
    for node in reversed(tree.order):
        start = bearing(node, tree.parent[node]) if node else 0.0
        below[node].sort(key=lambda child: (bearing(node, child) - start) % math.tau)
        branches = [top[child] for child in below[node] if child in top]
        if 0 < node < count:
            branches.append(node)
        while len(branches) > 1:
            junction = count + len(edges) // 2
            edges += [(branches.pop(), junction), (branches.pop(), junction)]
            branches.append(junction)
        if branches:
            top[node] = branches[0]
    return np.array([*edges, (0, top[0])])
