"""The kinds of number that the construction runs on. Points of the plane are complex."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

Exact: TypeAlias = Any  # a Fraction, or an irrational sympy number
Real: TypeAlias = Any  # float, mpf, arb or a sympy number
Vector: TypeAlias = Any  # complex, mpc, acb or a pair of sympy numbers


@dataclass(frozen=True)
class Arithmetic:
    """What it takes to carry out a plan, which needs no comparison."""

    number: Callable[[Exact], Real]
    vector: Callable[[Real, Real], Vector]
    sqrt: Callable[[Real], Real]


@dataclass(frozen=True)
class Rounded(Arithmetic):
    """What it takes to find a plan. Both tolerances are relative to the problem's size."""

    phase: Callable[[Vector], Real]
    direction: Callable[[Real], Vector]
    pi: Real
    search_tolerance: Real  # wide, so that rounding hides no plan
    final_tolerance: Real  # narrow, so that no wrong plan passes


FLOATS = Rounded(
    float, complex, math.sqrt, cmath.phase, lambda angle: cmath.rect(1, angle), math.pi, 1e-9, 2e-13
)


@lru_cache(maxsize=32)
def multiprecision(digits: int) -> Rounded:
    """mpmath with tolerances of 10^−digits, and as many digits again to absorb rounding."""
    import mpmath

    context = mpmath.mp.clone()  # the caller's precision is left alone
    context.dps = 2 * digits

    def number(value: Exact) -> Real:
        if isinstance(value, Fraction):
            return context.mpf(value.numerator) / value.denominator
        return context.mpf(value.evalf(context.dps, maxn=10 * context.dps))

    tolerance = context.mpf(10) ** -digits
    return Rounded(
        number,
        context.mpc,
        context.sqrt,
        context.arg,
        context.expj,
        +context.pi,
        tolerance,
        1000 * tolerance,
    )


def dot(first: Vector, second: Vector) -> Real:
    return first.real * second.real + first.imag * second.imag


def cross(first: Vector, second: Vector) -> Real:
    return first.real * second.imag - first.imag * second.real


def unit(vector: Vector) -> Vector:
    return vector / abs(vector)
