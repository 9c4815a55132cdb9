"""Arcs of headings. They only prune, so floats serve, and every doubt widens them."""

import cmath
import math
from typing import NamedTuple

ROUNDING = 1e-13


class Arc(NamedTuple):
    middle: float
    half_width: float

    def before(self, turn: complex) -> "Arc":
        """The headings that `turn` brings into this arc."""
        return Arc(self.middle - cmath.phase(turn), self.half_width + ROUNDING)

    def holds(self, heading: complex) -> bool:
        return abs(math.remainder(cmath.phase(heading) - self.middle, math.tau)) <= self.half_width


EVERY_HEADING = Arc(0.0, math.inf)


def facing(normal: complex, slack: float) -> Arc:
    """The headings u with ⟨normal, u⟩ ≥ −slack, for a normal of length 1 and slack < 1."""
    return Arc(cmath.phase(normal), math.pi / 2 + math.asin(slack) + ROUNDING)


def common(arcs: list[Arc]) -> Arc | None:
    """An arc that holds every heading that all of these hold, or None if there is none."""
    kept, *others = sorted(arcs, key=lambda arc: arc.half_width)
    for arc in others:
        offset = math.remainder(arc.middle - kept.middle, math.tau)
        if abs(offset) + kept.half_width + arc.half_width >= math.tau:
            continue  # they overlap at both ends
        low = max(-kept.half_width, offset - arc.half_width)
        high = min(kept.half_width, offset + arc.half_width)
        if low > high:
            return None
        kept = Arc(math.remainder(kept.middle + (low + high) / 2, math.tau), (high - low) / 2)
    return kept
