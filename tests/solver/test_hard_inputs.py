import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from botproof.geometry import Problem
from botproof.solver import random_problem, solve

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

GROUPS = np.array([(0, 0), (0, 1), (1, 0.5), (5, 0), (5, 1), (6, 0.5)])
GROUPS_COST = 3.4332378844087  # at α = 0.05, by mpmath
LINE = np.arange(9.0)[:, None]
LINE_MASSES = [8, *[-1] * 8]
LINE_COST = np.sqrt(np.arange(1, 9)).sum()
SQUARE = [(0, 0), (0, 1), (1, 0), (1, 1)]
GRID = [divmod(k, 3) for k in range(6)]

# The points, the masses, α and the least cost.
KNOWN = {
    "two terminals": ([(0, 0), (3, 4)], [4, -4], 0.5, 10),
    "one place": ([(2, 2)] * 9, LINE_MASSES, 0.5, 0),
    "coincident pairs": ([(0, 0), (0, 0), (1, 0), (1, 0)], [2, 2, -1, -3], 0.5, 2),
    "nothing to move": (np.repeat(SQUARE, 2, axis=0), [1, -1] * 4, 0.5, 0),
    "one dimension": (LINE, LINE_MASSES, 0.5, LINE_COST),
    "collinear": (LINE * [0.6, 0.8], LINE_MASSES, 0.5, LINE_COST),
    "a hundred dimensions": (LINE * np.full(100, 0.1), LINE_MASSES, 0.5, LINE_COST),
    "equal-mass grid": (GRID, [1, -1] * 3, 0.5, 3),
    "zero masses": (SQUARE, [1, 0, 0, -1], 0.5, 2**0.5),
    "no mass": (SQUARE, [0] * 4, 0.5, 0),
    "no mass, at α = 0": (SQUARE, [0] * 4, 0, 1 + 3**0.5),
    "balanced groups": (GROUPS, [0.1, 0.2, -0.3] * 2, 0.05, GROUPS_COST),
    "α = 1e-9": (SQUARE, [3, -1, -1, -1], 1e-9, 1 + 3**0.5),
    "α = 1 − 1e-9": (SQUARE, [3, -1, -1, -1], 1 - 1e-9, 2 + 2**0.5),
    "α = 1": (SQUARE, [3, -1, -1, -1], 1, 2 + 2**0.5),
    "twelve orders": (LINE[:3], [1 + 1e-12, -1, -1e-12], 0.1, 1 + 10**-1.2),
    "float32": (np.float32(GROUPS), np.float32([0.1, 0.2, -0.3] * 2), 0.05, GROUPS_COST),
    "int8": (np.int8([(-100, 0), (100, 0)]), np.int8([100, -100]), 0.5, 2000),
    "read-only": (np.broadcast_to(LINE, (9, 4)), LINE_MASSES, 0.5, 2 * LINE_COST),
}


def net_outflows(network):
    size, (tails, heads) = len(network.points), network.edges.T
    return np.bincount(tails, network.flows, size) - np.bincount(heads, network.flows, size)


@pytest.mark.parametrize("method", ["auto", "exact", "paper"])
@pytest.mark.parametrize("name", KNOWN)
def test_known_answers(name, method):
    *problem, cost = KNOWN[name]
    tolerance = 1e-4 if method == "paper" else 2e-8
    assert solve(Problem(*problem), method).cost == pytest.approx(cost, tolerance, 1e-12)


@pytest.mark.parametrize("method", ["auto", "exact", "paper"])
@pytest.mark.parametrize(
    ("length", "mass", "shift"),
    [
        (1e-12, 1, 0),
        (1e12, 1, 0),
        (1, 1e-12, 0),
        (1e-12, 1e12, 0),
        (1e200, 1e-200, 0),
        (100, 1, 5e6),
    ],
)
def test_units_and_origin_do_not_matter(length, mass, shift, method):
    base = random_problem(8, seed=3, alpha=0.5)
    moved = Problem(base.points * length + shift, base.masses * mass, 0.5)
    tolerance = 1e-4 if method == "paper" else 1e-9
    ratio = solve(moved, method).cost / solve(base, method).cost
    assert ratio == pytest.approx(length * mass**0.5, tolerance, 0)


@pytest.mark.parametrize("alpha", [0.05, 0.5, 1])
def test_groups_far_apart_cost_what_they_cost_alone(alpha):
    parts = [random_problem(5, seed=seed, alpha=alpha) for seed in range(3)]
    points = np.vstack([part.points + 1e6 * k for k, part in enumerate(parts)])
    problem = Problem(points, np.concatenate([part.masses for part in parts]), alpha)
    assert solve(problem).cost == pytest.approx(sum(solve(part).cost for part in parts), 1e-8)


@settings(max_examples=25)
@given(st.integers(2, 7), st.integers(1, 4), st.integers(0, 10**6))
def test_the_optimum_is_invariant(terminals, dimension, seed):
    problem, random = (
        random_problem(terminals, seed=seed, dimension=dimension),
        np.random.default_rng(seed),
    )
    rotation = np.linalg.qr(random.standard_normal((dimension, dimension)))[0]
    order = random.permutation(terminals)
    image = Problem(7 * problem.points[order] @ rotation, -problem.masses[order], problem.alpha)
    assert solve(image, "exact").cost == pytest.approx(7 * solve(problem, "exact").cost, 1e-9)


@settings(max_examples=40)
@given(
    st.lists(st.tuples(*[st.integers(-2, 2)] * 3), min_size=2, max_size=12),
    st.sampled_from([0, 1e-9, 0.5, 1 - 1e-9, 1]),
    st.sampled_from(["auto", "paper"]),
)
def test_mass_is_conserved_on_degenerate_problems(rows, alpha, method):
    table = np.array(rows)
    table[0, 2] -= table[:, 2].sum()
    network = solve(Problem(table[:, :2], table[:, 2], alpha), method)
    outflows = net_outflows(network)
    assert outflows.tolist() == table[:, 2].tolist() + [0] * (len(outflows) - len(rows))
    assert len(network.edges) == len(network.points) - 1
    assert method == "paper" or (np.bincount(network.edges.ravel())[len(rows) :] >= 3).all()
