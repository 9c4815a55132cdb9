"""The optimal branching angles f and h (Eq. 3 of Lippmann et al., 2022), in floats.

The weights k^α, (1−k)^α and 1 of a junction's edges form a triangle. f is its angle
opposite (1−k)^α. The arccos of Eq. 3 loses half its digits when that triangle is thin,
as α → 1 or k → 0, so the half-angle formula is used, on differences that do not cancel.
"""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats


def branch_angles(alpha: ArrayLike, first: ArrayLike, second: ArrayLike) -> tuple[Floats, Floats]:
    """The angles θ₁ and θ₂ by which two branches with these positive flows leave their trunk."""
    alpha = np.asarray(alpha, dtype=np.float64)
    total = np.add(first, second, dtype=np.float64)
    light = np.minimum(first, second) / total
    log_light, log_heavy = np.log(light), np.log1p(-light)
    light_weight, heavy_weight = np.exp(alpha * log_light), np.exp(alpha * log_heavy)

    # Each slack is the sum of two sides less the third; x^α − x = x·expm1((α−1)·log x).
    trunk_slack = light * np.expm1((alpha - 1) * log_light)
    trunk_slack += (1 - light) * np.expm1((alpha - 1) * log_heavy)
    heavy_slack = light_weight - np.expm1(alpha * log_heavy)
    light_slack = heavy_weight - np.expm1(alpha * log_light)
    perimeter = 1 + light_weight + heavy_weight

    ratio = np.abs(trunk_slack) / perimeter
    light_angle = 2 * np.arctan(np.sqrt(ratio / heavy_slack * light_slack))
    heavy_angle = 2 * np.arctan(np.sqrt(ratio / light_slack) * np.sqrt(heavy_slack))
    first_is_light = np.less_equal(first, second)
    return (
        np.where(first_is_light, light_angle, heavy_angle),
        np.where(first_is_light, heavy_angle, light_angle),
    )


def f(alpha: ArrayLike, k: ArrayLike) -> Floats:
    """The angle between the trunk's direction and the branch with the share 0 < k < 1."""
    return branch_angles(alpha, k, np.subtract(1, k))[0]


def h(alpha: ArrayLike, k: ArrayLike) -> Floats:
    """The angle between the two branches: f(α, k) + f(α, 1 − k)."""
    return np.add(*branch_angles(alpha, k, np.subtract(1, k)))
