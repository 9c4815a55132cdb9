"""The construction itself: pivot points upwards, then junctions downwards.

It adds, multiplies, divides and takes square roots, and never compares. So the same
code runs on floats, mpmath numbers, arb balls and sympy expressions.

A heading is the unit vector along an edge, away from the root. The weights w₀, w₁, w₂ of
a Y's edges form a triangle, which fixes the turns rᵢ = exp(±iθᵢ) from the heading above
to the two below: w₀ = w₁r₁ + w₂r₂. The θᵢ are those of Eq. 3 for a symmetric branching and
of Eq. 4 for an asymmetric one.
"""

from collections.abc import Iterator
from typing import NamedTuple

from .arithmetic import Arithmetic, Real, Vector, cross, dot, unit
from .inputs import Inputs
from .plans import Crossing, Fork, Pin, Plan, subplans
from .topology import Part


class Circle(NamedTuple):
    """A pivot circle. A terminal counts as one of radius zero."""

    pivot: Vector
    diameter: Vector  # from the opposite point of the circle to the pivot point
    turns: tuple[Vector, ...] = ()
    reaches: tuple[Vector, ...] = ()  # ⟨reach, heading⟩ is the junction's distance to a lower pivot

    @property
    def centre(self) -> Vector:
        return self.pivot - self.diameter / 2

    def meet(self, heading: Vector) -> Vector:
        """Where the line through the pivot point meets the circle again."""
        return self.pivot - heading * (dot(self.diameter, heading) / dot(heading, heading))


class Leg(NamedTuple):
    """The edge above a plan's node."""

    plan: Plan
    start: Vector
    heading: Vector
    end: Vector


class Compass:
    """Carries out plans for one part, in one arithmetic."""

    def __init__(self, arithmetic: Arithmetic, inputs: Inputs, part: Part) -> None:
        number = arithmetic.number
        self.arithmetic = arithmetic
        self.part = part
        self.terminals = [arithmetic.vector(number(x), number(y)) for x, y in inputs.points]
        alpha = number(inputs.alpha)
        self.weights = {node: number(flow) ** alpha for node, flow in part.flow.items()}
        self._circles: dict[Plan, Circle] = {}
        self._turns: dict[int, tuple[Vector, Vector]] = {}

    def turns(self, junction: int, side: int) -> tuple[Vector, Vector]:
        if junction not in self._turns:
            a, b = (self.weights[c] / self.weights[junction] for c in self.part.children[junction])
            heron = self.arithmetic.sqrt((a + b + 1) * (a + b - 1) * (1 + a - b) * (1 - a + b))
            self._turns[junction] = (
                self.arithmetic.vector(1 + a * a - b * b, heron) / (2 * a),
                self.arithmetic.vector(1 - a * a + b * b, -heron) / (2 * b),
            )
        first, second = self._turns[junction]
        return (first, second) if side > 0 else (first.conjugate(), second.conjugate())

    def circle(self, plan: Plan) -> Circle:
        if plan not in self._circles:
            known = all(branch in self._circles for branch in plan.branches)
            for entry in [plan] if known else reversed(subplans(plan)):
                self._circles[entry] = self._draw(entry)
        return self._circles[plan]

    def _draw(self, plan: Plan) -> Circle:
        if isinstance(plan, Pin):
            return Circle(self.terminals[plan.terminal], self.arithmetic.vector(0, 0))
        if isinstance(plan, Crossing):
            return self._circles[plan.branches[0]]
        first, second = (self._circles[branch].pivot for branch in plan.branches)
        a, b = (self.weights[branch.node] / self.weights[plan.node] for branch in plan.branches)
        turns = self.turns(plan.node, plan.side)
        chord = second - first
        normal = chord * self.arithmetic.vector(0, 1) / cross(turns[1], turns[0])
        reaches = normal * turns[1].conjugate(), normal * turns[0].conjugate()
        pivot = first + chord * turns[1].conjugate() * b
        return Circle(pivot, reaches[0] * a + reaches[1] * b, turns, reaches)

    def span(self, first: Plan, second: Plan) -> Vector:
        return self.circle(second).pivot - self.circle(first).pivot

    def legs(self, plan: Plan, start: Vector, heading: Vector) -> Iterator[Leg]:
        """The edges from `start` down to the next pins, parents first."""
        waiting = [(plan, start, heading)]
        while waiting:
            plan, start, heading = waiting.pop()
            circle = self.circle(plan)
            headings = []
            if isinstance(plan, Pin):
                end = circle.pivot
            elif isinstance(plan, Fork):
                end = circle.meet(heading)
                headings = [heading * turn for turn in circle.turns]
            else:
                across = unit(self.span(*plan.branches[1:]))
                offset = cross(across, self.span(*plan.branches[:2])) / cross(across, heading)
                end = circle.pivot + heading * offset
                headings = [heading, -across, across]
            yield Leg(plan, start, heading, end)
            waiting += [(plan.branches[k], end, onward) for k, onward in enumerate(headings)]

    def free_legs(self, plan: Plan) -> Iterator[Leg]:
        """The edges of every piece of the whole part's plan that has a junction to place."""
        for branch, start in self._pieces(plan):
            if not isinstance(branch, Pin):
                yield from self.legs(branch, start, unit(self.circle(branch).pivot - start))

    def points(self, plan: Plan) -> dict[int, Vector]:
        """Where the whole part's plan puts each node."""
        points = {self.part.root: self.terminals[self.part.root]}
        for entry in subplans(plan):
            if isinstance(entry, Pin):
                points[entry.node] = self.terminals[entry.terminal]
        for leg in self.free_legs(plan):
            points[leg.plan.node] = leg.end
            if isinstance(leg.plan, Crossing):
                points[leg.plan.partner] = leg.end
        return points

    def cost(self, plan: Plan) -> Real:
        """Each piece costs as much as one straight edge to its pivot point."""
        lines = [(top, self.circle(top).pivot - start) for top, start in self._pieces(plan)]
        for entry in subplans(plan):
            if isinstance(entry, Crossing):
                lines.append((entry.branches[1], self.span(*entry.branches[1:])))
        return sum(self.weights[top.node] * abs(span) for top, span in lines)

    def _pieces(self, plan: Plan) -> list[tuple[Plan, Vector]]:
        """The plans that start from a terminal, each with that start."""
        pins = [entry for entry in subplans(plan) if isinstance(entry, Pin)]
        pins.insert(0, Pin(self.part.root, self.part.root, (plan,)))
        return [(branch, self.terminals[pin.terminal]) for pin in pins for branch in pin.branches]
