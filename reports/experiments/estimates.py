"""Means, their errors, and how they grow with the number of terminals."""

from typing import NamedTuple

import numpy as np

from ...geometry.arrays import Floats
from .definition import Record, Row, column, grouped

PAPER_EXPONENTS = 1.5, 1.7


class Curve(NamedTuple):
    sizes: Floats
    means: Floats
    deviations: Floats
    errors: Floats  # of the means


def standard_error(values: Floats) -> float:
    return _deviation(values) / len(values) ** 0.5


def _deviation(values: Floats) -> float:
    return float(values.std(ddof=1)) if len(values) > 1 else 0.0


def curve(records: list[Record], key: str) -> Curve:
    """The values of `key` against the number of terminals."""
    samples = {size: column(group, key) for size, group in grouped(records, "terminals").items()}
    rows = [(n, x.mean(), _deviation(x), standard_error(x)) for n, x in samples.items()]
    return Curve(*np.array(rows).reshape(-1, 4).T)


def exponent(points: Curve) -> tuple[float, float]:
    """b in mean = a·n^b, by least squares on the logarithms, and its standard error."""
    logs = np.log(points.sizes) - np.log(points.sizes).mean()
    weights = logs / (logs @ logs)
    error = np.linalg.norm(weights * points.errors / points.means)
    return float(weights @ np.log(points.means)), float(error)


def growth_row(quantity: str, points: Curve) -> Row:
    """The paper gives its exponents to one decimal, so ours is compared at one decimal."""
    power, error = exponent(points)
    low, high = PAPER_EXPONENTS
    measured = f"n^{power:.2f} (standard error {error:.2f})"
    return Row(quantity, measured, f"n^{low} to n^{high}", low <= round(power, 1) <= high)


def halves(records: list[Record]) -> dict[str, list[Record]]:
    """The split by α that Figs. 23 and 26 make."""
    return {
        "α ≤ 0.5": [record for record in records if record["alpha"] <= 0.5],
        "α > 0.5": [record for record in records if record["alpha"] > 0.5],
    }


def halves_row(quantity: str, records: list[Record], key: str) -> Row:
    """Each value counts relative to the mean of its size, so that no size dominates."""
    points = curve(records, key)
    means = dict(zip(points.sizes, points.means, strict=True))
    low, high = (
        np.array([record[key] / means[record["terminals"]] for record in half])
        for half in halves(records).values()
    )
    ratio = high.mean() / low.mean()
    error = ratio * np.hypot(*(standard_error(half) / half.mean() for half in (low, high)))
    measured = f"{ratio:.2f} (standard error {error:.2f})"
    return Row(f"{quantity} for α > 0.5 over α ≤ 0.5", measured, "above 1", ratio > 1)


def size_range(records: list[Record]) -> str:
    sizes = column(records, "terminals")
    return f"{sizes.min():,} to {sizes.max():,} terminals"
