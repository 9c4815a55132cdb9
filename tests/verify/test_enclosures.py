"""Every enclosure holds mpmath's value at rational points of its box."""

import random
from fractions import Fraction

import mpmath as mp
import pytest
from flint import arb, ctx, fmpq

from botproof.verify.kernel import gamma, interval
from botproof.verify.kernel.chart_formulas import CHARTS
from botproof.verify.kernel.derivatives import derivative
from botproof.verify.kernel.expression import OPERATIONS, Enclosures, node, variable
from botproof.verify.kernel.inequality import InequalityGoal
from botproof.verify.kernel.interval import Interval, NoEnclosure, point
from botproof.verify.kernel.parser import parse_expression
from botproof.verify.kernel.taylor import lower_bounds

SLACK = mp.mpf(10) ** -60
NAMES = {name: variable(name) for name in "xyz"}


@pytest.fixture(autouse=True)
def _digits():
    # The quotients below cancel up to 100 digits on the thinnest boxes; 60 must remain.
    with mp.workdps(200), ctx.workprec(64):
        yield


def real(value):
    return mp.mpf(int(value.p)) / int(value.q)


def angle(side, one, other):
    return mp.acos(max(-1, min(1, (one**2 + other**2 - side**2) / (2 * one * other))))


def f(alpha, k):
    return angle((1 - k) ** alpha, k**alpha, 1)


def h(alpha, k):
    return mp.pi - angle(1, k**alpha, (1 - k) ** alpha)


def boxcox(power, x):
    return mp.log(x) if power == 0 else (x**power - 1) / power


def second_difference(e, start, one, other):
    def phi(x):
        return -x * x * boxcox(-e, x) if x else 0

    total = phi(start + one + other) - phi(start + one) - phi(start + other) + phi(start)
    return total / (2 * one * other)


WIDE, UNIT = (-4, 4), (0, 1)
TRUTHS = {
    "+": (lambda x, y: x + y, WIDE, WIDE),
    "-": (lambda x, y: x - y, WIDE, WIDE),
    "*": (lambda x, y: x * y, WIDE, WIDE),
    "/": (lambda x, y: x / y, WIDE, WIDE),
    "^": (lambda x, y: x**y, (0, 3), (-2, 2)),
    "neg": (lambda x: -x, WIDE),
    "abs": (abs, WIDE),
    "sign": (mp.sign, WIDE),
    "pi": (lambda: +mp.pi,),
    "sqrt": (mp.sqrt, (0, 4)),
    "exp": (mp.exp, WIDE),
    "log": (mp.log, (0, 4)),
    "sin": (mp.sin, (-9, 9)),
    "cos": (mp.cos, (-9, 9)),
    "acos": (mp.acos, (-1, 1)),
    "atan": (mp.atan, WIDE),
    "f": (f, UNIT, UNIT),
    "h": (h, UNIT, UNIT),
    "capped_boxcox": (lambda p, x: max(boxcox(p, x), -64), (-1, 1), UNIT),
    "kappa": (lambda e, x, length: second_difference(e, x, length, 1), UNIT, UNIT, UNIT),
    "bend": (lambda e, a, b: second_difference(e, 1, a, b), UNIT, UNIT, UNIT),
}
OPEN_AT_ZERO = {"capped_boxcox": [1], "kappa": [2], "bend": [1, 2]}  # known there as limits


def random_side(rng, lo, hi):
    """Wide, thin or a point, and often on a face."""
    width = fmpq(hi - lo) * rng.choice([1, fmpq(1, 3), fmpq(1, 50), fmpq(1, 10**9), 0])
    width *= fmpq(rng.randint(1, 8), 8)
    start = lo + (hi - lo - width) * rng.choice([0, 1, *[fmpq(rng.randint(1, 96), 97)] * 3])
    return Interval(start, start + width)


def random_point(rng, side):
    near = fmpq(1, 10**30)
    return side.lo + side.width * rng.choice([0, 1, near, 1 - near, fmpq(rng.randint(1, 998), 999)])


def holds(enclosure, value):
    return real(enclosure.lo) - SLACK <= value <= real(enclosure.hi) + SLACK


def value_of(expression, values):
    done = {}
    for part in expression.schedule:
        if part.operation == "number":
            done[part] = real(part.value)
        elif part.operation == "variable":
            done[part] = values[part.value]
        else:
            done[part] = TRUTHS[part.operation][0](*(done[below] for below in part.arguments))
    return done[expression]


@pytest.mark.parametrize("operation", OPERATIONS)
def test_operations_hold_the_true_value(operation):
    rng, (truth, *ranges), compared = random.Random(operation), TRUTHS[operation], 0
    for _ in range(300):
        sides = [random_side(rng, *span) for span in ranges]
        try:
            enclosure = OPERATIONS[operation](*sides)
        except NoEnclosure:
            continue
        for _ in range(4):
            spot = [real(random_point(rng, side)) for side in sides]
            if all(spot[index] for index in OPEN_AT_ZERO.get(operation, [])):
                assert holds(enclosure, truth(*spot)), (sides, spot)
                compared += 1
    assert compared > 300


@pytest.mark.parametrize("exponent", [-3, -2, 0, 1, 2, 3, 65, 66])
def test_integer_powers_of_either_sign(exponent):
    rng = random.Random(exponent)
    for side in (random_side(rng, -2, 2) for _ in range(100)):
        if exponent >= 0 or side.lo * side.hi > 0:
            spots = [random_point(rng, side), *[fmpq(0)] * (side.lo < 0 < side.hi)]
            enclosure = side ** point(exponent)
            assert all(enclosure.lo <= spot**exponent <= enclosure.hi for spot in spots)


def test_long_ends_are_rounded_outward():
    long = fmpq(3**200 + 1, 3**200 * 7)
    total = point(long) + point(0)
    assert total.lo < long < total.hi


@pytest.mark.parametrize("sign", [1, -1])
def test_values_too_small_to_write_keep_their_side(sign):
    tiny = interval.outward(sign * arb(2) ** -20000)
    assert tiny.lo <= sign * fmpq(1, 2**20000) <= tiny.hi
    assert tiny.lo * tiny.hi == 0


def test_singular_faces_hold_every_limit():
    zero, one = point(0), point(1)
    for e in (1, 1 - mp.mpf(10) ** -3):
        limit = second_difference(mp.mpf(e), 0, mp.mpf(10) ** -90, 1)
        assert holds(OPERATIONS["kappa"](Interval(fmpq(99, 100), fmpq(1)), zero, zero), limit)
    assert holds(OPERATIONS["kappa"](one, zero, zero), -1)
    assert holds(OPERATIONS["capped_boxcox"](point(fmpq(1, 2)), zero), -2)
    assert holds(OPERATIONS["capped_boxcox"](zero, zero), -64)


@pytest.mark.parametrize(
    ("text", "lo", "hi"),
    [
        ("1/x", "0", "1"),
        ("1/x", "-1", "0"),
        ("0/x", "-1", "1"),
        ("x^-2", "-1", "1"),
        ("x^0.5", "-1e-30", "1"),
        ("x^-0.5", "0", "1"),
        ("(-2)^x", "1", "2"),
        ("log(x)^0", "0", "1"),
        ("sqrt(x)", "-1e-30", "1"),
        ("acos(x)", "0", "1.000000000000000000000000000001"),
        ("acos(-x)", "0", "1.000000000000000000000000000001"),
        ("f(x, 0.5)", "0.6", "1.1"),
        ("f(x, 0.5)", "-0.1", "0.1"),
        ("f(0.7, x)", "0.5", "1"),
        ("h(0, x)", "0", "0.5"),
        ("kappa(x, 1, 1)", "0", "1.5"),
        ("kappa(x, 1, 1)", "-1", "1"),
        ("kappa(0.5, 1, x)", "-0.5", "1"),
        ("bend(0.5, x, 1)", "-0.5", "1"),
        ("bend(x, 1, 1)", "0", "1.5"),
        ("exp(exp(x))", "0", "30"),
    ],
)
def test_what_may_be_undefined_has_no_enclosure(text, lo, hi):
    side = Interval(*(fmpq(*Fraction(end).as_integer_ratio()) for end in (lo, hi)))
    with pytest.raises(NoEnclosure):
        Enclosures({"x": side})(parse_expression(text, NAMES))


EXPRESSIONS = [
    "x^2 + y^2 + z^2 - x*y - y*z - z*x",
    "(x + 2*y - z - 1)^2 + x*y*z/10",
    "x^3 + y^3 + z^3 - 3*x*y*z",
    "3*x^2 - 5*x*y + 3*y^2 - 2*z^2 + x*z - x/2 + 2*z",
    "exp(x - y) - log(z + x) + sqrt(y + z) - x",
    "sin(5*x + y)*cos(3*z) - atan(x*y - z)",
    "acos(x*y - z/2) + x^y - -z/(x + y)",
    "abs(x - y) - abs(z - 1/2) - (x - y)^2",
    "f(x, y) - h(z, y)/2",
]


@pytest.mark.parametrize("text", EXPRESSIONS)
@pytest.mark.parametrize("flipped", [False, True])
def test_taylor_bounds_lie_below_the_expression(text, flipped):
    expression = parse_expression(f"-({text})" if flipped else text, NAMES)
    rng, compared = random.Random(text), 0
    for _ in range(60):
        box = {name: random_side(rng, fmpq(1, 10), fmpq(9, 10)) for name in NAMES}
        best = max(lower_bounds(expression, box), default=None)
        for _ in range(8 * (best is not None)):
            spot = {name: real(random_point(rng, side)) for name, side in box.items()}
            assert real(best) <= value_of(expression, spot) + SLACK, box
            compared += 1
    assert compared > 200


@pytest.mark.parametrize("seed", range(150))
def test_the_bound_on_a_convex_quadratic_is_its_least_value(seed):
    rng = random.Random(seed)
    rows = [[rng.randint(-3, 3) for _ in NAMES] for _ in NAMES]
    steps = [f"({name} - {rng.randint(1, 9)}/10)" for name in NAMES]
    sums = [" + ".join(f"{a}*{d}" for a, d in zip(row, steps, strict=True)) for row in rows]
    text = (
        " + ".join(f"({one})*(0 + {one})" for one in sums)
        + " + "
        + " + ".join(f"{d}^2" for d in steps)
    )
    box = dict.fromkeys(NAMES, Interval(fmpq(0), fmpq(1)))
    assert -1e-15 < float(max(lower_bounds(parse_expression(text, NAMES), box))) <= 0


@pytest.mark.parametrize("text", EXPRESSIONS)
def test_derivatives_agree_with_mpmath(text):
    expression = parse_expression(text, NAMES)
    spot = {"x": fmpq(3, 10), "y": fmpq(4, 7), "z": fmpq(7, 9)}
    at_spot = Enclosures({name: point(value) for name, value in spot.items()})
    for axes in ["x", "y", "z", "xx", "xy", "yz", "zz"]:
        slope = expression
        for name in axes:
            slope = derivative(slope, name)
        true = mp.diff(
            lambda *values: value_of(expression, dict(zip(spot, values, strict=True))),
            [real(value) for value in spot.values()],
            [axes.count(name) for name in spot],
        )
        assert holds(at_spot(slope), true)


def test_a_kink_and_the_chart_functions_have_no_derivative_to_lean_on():
    x, across = NAMES["x"], Enclosures({"x": Interval(fmpq(0), fmpq(1))})
    kink = derivative(derivative(parse_expression("abs(x - 1/2)", NAMES), "x"), "x")
    for slope in (kink, derivative(node("kappa", x, x, x), "x")):
        with pytest.raises(NoEnclosure):
            across(slope)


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
    for _ in range(600):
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
    assert compared > 300
