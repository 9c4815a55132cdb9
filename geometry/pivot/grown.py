"""Trees made backwards, by growing edges at the optimal angles, so that the optimum is known."""

import cmath
import math

import numpy as np

from ..angles import branch_angles
from ..network import Network
from ..problem import Problem


def grown_network(
    terminals: int, alpha: float, random: np.random.Generator, *, chain: bool = False
) -> Network:
    """A non-degenerate network that is optimal for its full topology, for α < 1.

    Sources and sinks are mixed. With `chain`, all junctions lie on one path.
    """
    places = {0: 0j}
    masses = [1.0]
    edges = []
    tips = [(0, random.uniform(0, math.tau), 1.0)]  # a node, a bearing from it, the flow away

    def extend(tip: tuple[int, float, float], node: int) -> None:
        places[node] = places[tip[0]] + cmath.rect(random.uniform(0.3, 1), tip[1])
        edges.append((tip[0], node))

    for junction in range(terminals, 2 * terminals - 2):
        tip = tips.pop(-1 if chain else random.integers(len(tips)))
        extend(tip, junction)
        _, bearing, flow = tip
        share, side = random.uniform(0.2, 0.8), random.choice([-1, 1])
        first, second = map(float, branch_angles(alpha, share, 1 - share))
        if abs(flow) > random.uniform(0.5, 2):  # Eq. 3
            branches = [(first, flow * share), (-second, flow * (1 - share))]
        else:  # Eq. 4: this edge and one branch feed the other
            branches = [(math.pi - first - second, flow - flow / share), (-first, flow / share)]
        tips += [(junction, bearing + side * turn, onward) for turn, onward in branches]
    for terminal, tip in enumerate(tips, start=1):
        extend(tip, terminal)
        masses.append(-tip[2])

    points = [(places[node].real, places[node].imag) for node in range(len(places))]
    return Network(Problem(points[:terminals], masses, alpha), points, edges)
