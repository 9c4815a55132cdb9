"""Plans: every choice that a construction makes, and none of its numbers.

A plan describes the subtree below `node`, with the edge above it.
"""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True, eq=False)
class Pin:
    """`node` sits on `terminal`, and its children's plans start afresh from there."""

    node: int
    terminal: int
    branches: tuple["Plan", ...] = ()


@dataclass(frozen=True, eq=False)
class Fork:
    """A Y. Its first branch turns left from the edge above if `side` is 1, and right if −1."""

    node: int
    side: int
    branches: tuple["Plan", "Plan"]


@dataclass(frozen=True, eq=False)
class Crossing:
    """`node` is coupled with its child `partner` where two straight lines cross.

    The edge above runs on into the first branch. The other two form the second line.
    """

    node: int
    partner: int
    branches: tuple["Plan", "Plan", "Plan"]


Plan: TypeAlias = Pin | Fork | Crossing


def subplans(plan: Plan) -> list[Plan]:
    """The plan and all that it holds, parents first."""
    found = [plan]
    for entry in found:
        found.extend(entry.branches)
    return found
