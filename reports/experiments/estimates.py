"""Means, their errors, and how they grow with the number of terminals."""

import math
from typing import NamedTuple

import numpy as np

from ...geometry.arrays import Floats
from .definition import Record, Row, column, grouped

PAPER_GROWTH = "n^1.5 to n^1.7"
RELATIONS = {True: "agrees with", False: "differs from", None: "neither confirms nor refutes"}


class Estimate(NamedTuple):
    value: float
    error: float  # its standard error

    def within(self, low: float = -math.inf, high: float = math.inf) -> bool | None:
        """None if two standard errors reach across a limit: the sample cannot tell."""
        least, most = self.value - 2 * self.error, self.value + 2 * self.error
        if low <= least and most <= high:
            return True
        return False if most < low or high < least else None

    def text(self, pattern: str = "{:.2f}") -> str:
        return f"{pattern.format(self.value)} (standard error {self.error:.2g})"


class Curve(NamedTuple):
    sizes: Floats
    means: Floats
    deviations: Floats
    errors: Floats  # of the means


def mean(values: Floats) -> Estimate:
    return Estimate(float(values.mean()), _deviation(values) / len(values) ** 0.5)


def quotient(above: Estimate, below: Estimate) -> Estimate:
    """Of two independent estimates."""
    value = above.value / below.value
    return Estimate(value, math.hypot(above.error, value * below.error) / below.value)


def _deviation(values: Floats) -> float:
    return float(values.std(ddof=1)) if len(values) > 1 else 0.0


def curve(records: list[Record], key: str) -> Curve:
    """The values of `key` against the number of terminals."""
    samples = {size: column(group, key) for size, group in grouped(records, "terminals").items()}
    rows = [(n, x.mean(), _deviation(x), mean(x).error) for n, x in samples.items()]
    return Curve(*np.array(rows).reshape(-1, 4).T)


def exponent(points: Curve) -> Estimate:
    """b in mean = a·n^b, by least squares on the logarithms."""
    logs = np.log(points.sizes) - np.log(points.sizes).mean()
    weights = logs / (logs @ logs)
    error = np.linalg.norm(weights * points.errors / points.means)
    return Estimate(float(weights @ np.log(points.means)), float(error))


def growth_row(quantity: str, points: Curve) -> Row:
    power = exponent(points)
    agrees = power.within(1.45, 1.75)  # the paper gives one decimal
    return Row(quantity, power.text("n^{:.2f}"), PAPER_GROWTH, agrees)


def halves(records: list[Record]) -> dict[str, list[Record]]:
    """The split by α that Figs. 23 and 26 make."""
    return {
        "α ≤ 0.5": [record for record in records if record["alpha"] <= 0.5],
        "α > 0.5": [record for record in records if record["alpha"] > 0.5],
    }


def ratio_row(quantity: str, above: list[Record], below: list[Record], key: str) -> Row:
    """Each value counts relative to the mean of its size, so that no size dominates."""
    points = curve(above + below, key)
    means = dict(zip(points.sizes, points.means, strict=True))
    scaled = (np.array([r[key] / means[r["terminals"]] for r in part]) for part in (above, below))
    ratio = quotient(*map(mean, scaled))
    return Row(quantity, ratio.text(), "above 1", ratio.within(low=1))


def halves_row(quantity: str, records: list[Record], key: str) -> Row:
    low, high = halves(records).values()
    return ratio_row(f"{quantity} for α > 0.5 over α ≤ 0.5", high, low, key)


def size_range(records: list[Record]) -> str:
    sizes = column(records, "terminals")
    return f"{sizes.min():,} to {sizes.max():,} terminals"
