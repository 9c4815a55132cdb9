"""Seeded problems for the pivot construction, most of them awkward."""

import numpy as np
from oracles import random_full_topology

from botproof.geometry import Problem

SQUARE = Problem([[0, 0], [0, 1], [1, 0], [1, 1]], [1, 1, -1, -1], 0)
PAIRED = [[0, 4], [1, 4], [4, 5], [2, 5], [3, 5]]
CROSSED = [[0, 4], [3, 4], [4, 5], [2, 5], [1, 5]]
FAMILIES = ("plain", "collinear", "coincident", "three-places", "lattice", "tiny-flow", "no-flow")


def awkward_case(family, seed):
    """A problem of 3 to 8 terminals, a full topology and a root."""
    random = np.random.default_rng([FAMILIES.index(family), seed])
    count = int(random.integers(3, 9))
    alpha = random.choice([*random.random(4), 0, 1e-9, 0.5, 1 - 1e-9, 1])
    points, masses = random.random((count, 2)), random.normal(size=count)
    if family == "collinear":
        points = np.outer(random.random(count), [1, random.choice([0, 2, 0.3])])
    elif family in ("coincident", "three-places"):
        points = points[random.integers(count if family == "coincident" else 3, size=count)]
    elif family == "lattice":
        points, masses = random.integers(3, size=(count, 2)), random.choice([-1.0, 1.0], count)
    elif family == "tiny-flow":
        masses[random.integers(count - 1)] *= 1e-9
    elif family == "no-flow":
        masses = random.integers(-2, 3, count).astype(float)
    masses[-1] = -masses[:-1].sum()
    edges = random_full_topology(count, random)
    return Problem(points, masses, alpha), edges, int(random.integers(count))
