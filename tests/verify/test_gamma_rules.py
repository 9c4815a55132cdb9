"""The charts and the bounds on Γ₂,₁ against the definitions, in mpmath."""

import random

import mpmath as mp
import pytest
from flint import fmpq
from true_values import (
    SLACK,
    boxcox,
    f,
    h,
    random_point,
    random_side,
    real,
)

from botproof.verify.kernel import gamma
from botproof.verify.kernel.chart_formulas import CHARTS
from botproof.verify.kernel.expression import Enclosures
from botproof.verify.kernel.inequality import InequalityGoal
from botproof.verify.kernel.interval import NoEnclosure

pytestmark = pytest.mark.usefixtures("many_digits")


def gram_determinant(e, masses):
    places = [sum(masses[:count]) for count in range(4)]

    def squared(i, j):
        return abs(places[i] - places[j]) ** (2 - e)

    entries = [
        [
            squared(i, j + 1) + squared(i + 1, j) - squared(i, j) - squared(i + 1, j + 1)
            for j in range(3)
        ]
        for i in range(3)
    ]
    return mp.det(mp.matrix(entries) / 2)


@pytest.mark.parametrize("name", CHARTS)
def test_charts_enclose_the_determinant_itself(name):
    goal, rng, compared = InequalityGoal(CHARTS[name]), random.Random(name), 0
    for _ in range(150):
        box = {axis: random_side(rng, 0, 1) for axis in goal.box}
        e, a, s = (
            real(side.lo + side.width * fmpq(rng.randint(1, 9), 10)) for side in box.values()
        )
        first, second, bracket = (Enclosures(box)(one.margin) for one in goal.required)
        if e and a and s and first.lo > 0 and second.lo > 0:
            masses = {"a": (a, 1, s), "b": (a * s, s, 1), "c": (s, a * s, 1)}[name]
            scale = (e * mp.fprod(masses)) ** 2 / (1 if name == "a" else s ** (2 * e))
            true = gram_determinant(e, masses) / scale
            assert real(bracket.lo) <= true + SLACK
            is_capped = min(boxcox(-e, a), boxcox(-e if name == "a" else e, s)) < -64
            assert is_capped or true <= real(bracket.hi) + SLACK
            compared += 1
    assert compared > 50


@pytest.mark.parametrize("rule", [gamma.corner_bound, gamma.quotient_bound])
def test_gamma_bounds_lie_below_gamma(rule):
    root = gamma.GammaGoal(
        {"epsilon": "1e-6", "delta": "1e-6", "threshold": "0", "method": "auto"}
    ).box
    rng, compared = random.Random(0), 0
    for _ in range(300):
        box = {name: random_side(rng, side.lo, side.hi) for name, side in root.items()}
        try:
            lower = rule(box)
        except NoEnclosure:
            continue
        for _ in range(4):
            alpha, m1, m2 = (real(random_point(rng, side)) for side in box.values())
            if m1 + m2 < 1:
                true = h(alpha, m1 / (m1 + m2)) + f(alpha, m2 / (1 - m1)) - h(alpha, m1)
                assert real(lower) <= true + SLACK, box
                compared += 1
    assert compared > 150
