"""Closed intervals with exact rational ends.

The contract of every function here: at each choice of reals from its arguments, the
operation is defined and its value lies in the result. Where that cannot be assured it
raises `NoEnclosure`.

Rational operations are exact. The others are split into monotone pieces, and arb bounds
them at the exact ends, because wide balls make poor intervals. A ball becomes a pair of
rationals in `outward` alone, so no NaN and no undecided comparison gets any further.
"""

from __future__ import annotations

from collections.abc import Callable

from flint import arb, ctx, fmpq

ZERO, HALF, ONE = fmpq(0), fmpq(1, 2), fmpq(1)

# exp(exp(30)) is a small ball, but as a rational it would not fit in memory.
_HUGE, _TINY = arb(2) ** 16384, arb(2) ** -16384


class NoEnclosure(ArithmeticError):
    """The operation may be undefined somewhere in its arguments, or its value is too large."""


class Interval:
    __slots__ = ("hi", "lo")

    def __init__(self, lo: fmpq, hi: fmpq) -> None:
        self.lo, self.hi = lo, hi

    def __repr__(self) -> str:
        return f"[{self.lo}, {self.hi}]"

    @property
    def mid(self) -> fmpq:
        return (self.lo + self.hi) / 2

    @property
    def width(self) -> fmpq:
        return self.hi - self.lo

    def __neg__(self) -> Interval:
        return Interval(-self.hi, -self.lo)

    def __abs__(self) -> Interval:
        return Interval(max(self.lo, -self.hi, ZERO), max(-self.lo, self.hi))

    def __add__(self, other: Interval) -> Interval:
        return _shortened(self.lo + other.lo, self.hi + other.hi)

    def __sub__(self, other: Interval) -> Interval:
        return _shortened(self.lo - other.hi, self.hi - other.lo)

    def __mul__(self, other: Interval) -> Interval:
        # Signs are read off numerators, since comparing rationals costs more than a product.
        if other.lo.p >= 0:
            return _shortened(
                self.lo * (other.lo if self.lo.p >= 0 else other.hi),
                self.hi * (other.hi if self.hi.p >= 0 else other.lo),
            )
        if other.hi.p <= 0:
            return -(self * -other)
        return _shortened(
            min(self.lo * other.hi, self.hi * other.lo), max(self.lo * other.lo, self.hi * other.hi)
        )

    def __truediv__(self, other: Interval) -> Interval:
        require(other.lo.p > 0 or other.hi.p < 0)
        return self * Interval(ONE / other.hi, ONE / other.lo)

    def __pow__(self, exponent: Interval) -> Interval:
        """0^0 is 1. A negative base needs a fixed integer exponent."""
        if exponent.lo == exponent.hi and exponent.lo.q == 1:
            return _integer_power(self, int(exponent.lo.p))
        require(self.lo > ZERO or (self.lo == ZERO and exponent.lo >= ZERO))
        # Monotone in either argument while the other is fixed, so extreme at corners.
        return hull(*(outward(arb(x) ** arb(y)) for x in ends(self) for y in ends(exponent)))


def point(value: fmpq | int) -> Interval:
    exact = fmpq(value)
    return Interval(exact, exact)


def ends(x: Interval) -> tuple[fmpq, ...]:
    return (x.lo,) if x.lo == x.hi else (x.lo, x.hi)


def hull(*parts: Interval) -> Interval:
    return Interval(min(part.lo for part in parts), max(part.hi for part in parts))


def clip(x: Interval, lo: fmpq, hi: fmpq) -> Interval:
    """The range of min(max(x, lo), hi)."""
    return Interval(min(max(x.lo, lo), hi), min(max(x.hi, lo), hi))


def require(condition: bool) -> None:
    if not condition:
        raise NoEnclosure


def outward(ball: arb) -> Interval:
    size = abs(ball)
    require(size < _HUGE)  # False for NaN
    if size < _TINY:
        return Interval(ZERO if ball >= 0 else -_TINY.fmpq(), ZERO if ball <= 0 else _TINY.fmpq())
    return Interval(ball.lower().fmpq(), ball.upper().fmpq())


def _shortened(lo: fmpq, hi: fmpq) -> Interval:
    """Exact ends, until they grow so long that it pays to round them."""
    longest = 3 * ctx.prec
    return Interval(
        lo if lo.height_bits() <= longest else outward(arb(lo)).lo,
        hi if hi.height_bits() <= longest else outward(arb(hi)).hi,
    )


def _integer_power(x: Interval, exponent: int) -> Interval:
    if exponent < 0:
        return point(1) / _integer_power(x, -exponent)
    rising = x if exponent % 2 or x.lo.p >= 0 else abs(x)
    if exponent <= 64:
        return _shortened(rising.lo**exponent, rising.hi**exponent)
    return _rising(lambda ball: ball**exponent, rising)


def _rising(function: Callable[[arb], arb], x: Interval) -> Interval:
    """Each function passed here has an interval for its domain, and is NaN outside it."""
    return Interval(outward(function(arb(x.lo))).lo, outward(function(arb(x.hi))).hi)


def pi() -> Interval:
    return outward(arb.pi())


def sqrt(x: Interval) -> Interval:
    require(x.lo >= ZERO)
    return _rising(arb.sqrt, x)


def exp(x: Interval) -> Interval:
    return _rising(arb.exp, x)


def log(x: Interval) -> Interval:
    require(x.lo > ZERO)
    return _rising(arb.log, x)


def atan(x: Interval) -> Interval:
    return _rising(arb.atan, x)


def acos(x: Interval) -> Interval:
    require(x.lo >= -ONE and x.hi <= ONE)
    return Interval(_acos_at(x.hi).lo, _acos_at(x.lo).hi)


def _acos_at(x: fmpq) -> Interval:
    # arb's acos is NaN on a ball that touches ±1; here 1 ± x is formed exactly.
    return outward(2 * arb.atan2(arb(ONE - x).sqrt(), arb(ONE + x).sqrt()))


def cos(x: Interval) -> Interval:
    return _wave(arb.cos, x, x / pi())


def sin(x: Interval) -> Interval:
    return _wave(arb.sin, x, x / pi() - point(HALF))


def _wave(function: Callable[[arb], arb], x: Interval, phase: Interval) -> Interval:
    """A function that is (−1)^n where `phase` is the integer n, and monotone in between."""
    first, last = int(phase.lo.ceil()), int(phase.hi.floor())
    peaks = [point(-1 if n % 2 else 1) for n in range(first, min(last, first + 1) + 1)]
    return clip(hull(*peaks, *(outward(function(arb(end))) for end in ends(x))), -ONE, ONE)


def sign(x: Interval) -> Interval:
    """The slopes that `abs` has between points of x."""
    return Interval(ONE if x.lo > ZERO else -ONE, -ONE if x.hi < ZERO else ONE)
