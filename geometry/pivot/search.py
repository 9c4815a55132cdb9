"""Finding the plan whose network is optimal.

Each subtree keeps its candidate plans, each with the arc of headings under which none of
its edges has a negative length. The cost is convex, so two plans' arcs do not overlap, and
few of the 2ⁿ⁻² choices of side survive.

A degenerate search adds plans that put a junction on a terminal or couple two junctions
in a crossing. The subtrees that leave such a terminal are independent problems.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from . import arcs
from .arithmetic import Rounded, Vector, cross, dot, unit
from .compass import Compass, Leg
from .forces import ForceAlgebra, Forces
from .plans import Crossing, Fork, Pin, Plan


class Candidate(NamedTuple):
    plan: Plan
    headings: arcs.Arc


class Hung(NamedTuple):
    """The optimum of a subtree whose parent sits on a given terminal."""

    plan: Plan
    forces: Forces  # what the edge above can carry


class Search:
    def __init__(self, compass: Compass, arithmetic: Rounded, *, degenerate: bool) -> None:
        self.compass, self.part, self.weights = compass, compass.part, compass.weights
        self.degenerate = degenerate
        self.tolerance = arithmetic.search_tolerance
        self.length_tolerance = self.tolerance * max(map(abs, compass.terminals))
        self.force_tolerance = self.tolerance * max(self.weights.values())
        self.algebra = ForceAlgebra(arithmetic, self.force_tolerance)
        self.candidates: dict[int, list[Candidate]] = {}
        self._hung: dict[tuple[int, int], Hung | None] = {}
        self._pooled: dict[Plan, Forces] = {}  # for a pinned junction, the sum of its branches'

        for node in reversed(self.part.order):
            if not self.part.children[node]:
                self.candidates[node] = [Candidate(Pin(node, node), arcs.EVERY_HEADING)]
            elif degenerate:  # pins first, so that a transient junction is exactly on its terminal
                self.candidates[node] = [*self._pins(node), *self._forks(node)]
                self.candidates[node] += self._crossings(node)
            else:
                self.candidates[node] = list(self._forks(node))

    def best(self) -> Hung | None:
        return self.hang(self.part.order[0], self.part.root)

    def hang(self, node: int, terminal: int) -> Hung | None:
        if (node, terminal) not in self._hung:
            contracted = self._contract(node, terminal) if self.degenerate else None
            self._hung[node, terminal] = contracted or self._stretch(node, terminal)
        return self._hung[node, terminal]

    def terminal_forces(self, best: Hung) -> dict[int, Vector]:
        """The force on the edge of each terminal but the root, as evidence of optimality."""
        found = {}
        waiting = [(best.plan, self.algebra.middle(best.forces), self.part.root)]
        while waiting:
            plan, force, terminal = waiting.pop()
            if not isinstance(plan, Pin):
                for leg in self.compass.legs(plan, self.compass.terminals[terminal], unit(force)):
                    if isinstance(leg.plan, Pin):
                        waiting.append((leg.plan, self._pull(leg), leg.plan.terminal))
            elif plan.branches:
                sets = [hung.forces for hung in self._branches(plan.node, plan.terminal)]
                shares = [self.algebra.share(force, *sets)]
                shares.append(
                    self.algebra.middle(sets[1]) if sets[1].is_point else force - shares[0]
                )
                waiting += [(plan.branches[k], shares[k], plan.terminal) for k in range(2)]
            else:
                found[plan.node] = force
        return found

    def _branches(self, junction: int, terminal: int) -> list[Hung]:
        hung = (self.hang(child, terminal) for child in self.part.children[junction])
        return [branch for branch in hung if branch]

    def _contract(self, node: int, terminal: int) -> Hung | None:
        """The subtree with the edge above it contracted, if Eq. 9 allows that."""
        disc = self.algebra.disc(self.weights[node])
        if not self.part.children[node]:
            distance = abs(self.compass.terminals[node] - self.compass.terminals[terminal])
            return Hung(Pin(node, node), disc) if distance <= self.length_tolerance else None
        branches = self._branches(node, terminal)
        if len(branches) < 2:
            return None
        pin = Pin(node, terminal, tuple(branch.plan for branch in branches))
        self._pooled[pin] = self.algebra.add(*(branch.forces for branch in branches))
        forces = self.algebra.intersect(self._pooled[pin], disc)
        return Hung(pin, forces) if forces else None

    def _stretch(self, node: int, terminal: int) -> Hung | None:
        """The subtree with the edge above it aimed at a pivot point."""
        start = self.compass.terminals[terminal]
        for plan, headings in self.candidates[node]:
            span = self.compass.circle(plan).pivot - start
            if span != 0:
                heading = unit(span)
                if headings.holds(complex(heading)) and self._fits(plan, start, heading):
                    return Hung(plan, self.algebra.point(heading * self.weights[node]))
        return None

    def _fits(self, plan: Plan, start: Vector, heading: Vector) -> bool:
        try:
            return all(map(self._is_sound, self.compass.legs(plan, start, heading)))
        except ZeroDivisionError:  # the two lines of a crossing are parallel
            return False

    def _is_sound(self, leg: Leg) -> bool:
        """The edge runs forwards, and Eq. 9 holds for what is contracted at its end."""
        plan = leg.plan
        if dot(leg.end - leg.start, leg.heading) < -self.length_tolerance:
            return False
        if isinstance(plan, Pin) and plan.branches:
            return self.algebra.holds(self._pooled[plan], self._pull(leg))
        if isinstance(plan, Crossing):
            across = unit(self.compass.span(*plan.branches[1:]))
            headings = zip(plan.branches, (leg.heading, -across, across), strict=True)
            carried = sum(
                heading * self.weights[branch.node]
                for branch, heading in headings
                if self.part.parent[branch.node] == plan.partner
            )
            return (
                abs(cross(across, leg.heading)) > self.tolerance
                and abs(carried) <= self.weights[plan.partner] + self.force_tolerance
            )
        return True

    def _pull(self, leg: Leg) -> Vector:
        return leg.heading * self.weights[leg.plan.node]

    def _pins(self, junction: int) -> Iterator[Candidate]:
        """A junction can sit on a terminal only if one of its children does."""
        below = [entry.plan for c in self.part.children[junction] for entry in self.candidates[c]]
        sites = {self.compass.circle(p).pivot: p.terminal for p in below if isinstance(p, Pin)}
        for terminal in sites.values():
            contracted = self._hung[junction, terminal] = self._contract(junction, terminal)
            if contracted:
                yield Candidate(contracted.plan, arcs.EVERY_HEADING)
            else:
                del self._hung[junction, terminal]

    def _forks(self, junction: int) -> Iterator[Candidate]:
        children = self.part.children[junction]
        light, middle, heavy = sorted(self.weights[node] for node in (junction, *children))
        if light + middle - heavy <= self.tolerance * light:
            return  # as at α = 1: the weights form no triangle, and no Y is better than a V
        for side in (1, -1):
            turns = self.compass.turns(junction, side)
            first, second = (
                [Candidate(plan, arc.before(complex(turn))) for plan, arc in self.candidates[child]]
                for child, turn in zip(children, turns, strict=True)
            )
            for one, other in product(first, second):
                if inherited := arcs.common([one.headings, other.headings]):
                    fork = Fork(junction, side, (one.plan, other.plan))
                    if headings := self._forwards(fork, inherited):
                        yield Candidate(fork, headings)

    def _forwards(self, fork: Fork, inherited: arcs.Arc) -> arcs.Arc | None:
        """The headings for which the fork's lower edges, linear in the heading, have length ≥ 0."""
        circle = self.compass.circle(fork)
        normals = [
            reach - self.compass.circle(branch).diameter * turn.conjugate()
            for branch, turn, reach in zip(fork.branches, circle.turns, circle.reaches, strict=True)
        ]
        return self._ahead(normals, inherited)

    def _ahead(self, normals: list[Vector], inherited: arcs.Arc) -> arcs.Arc | None:
        """The headings u with every ⟨normal, u⟩ ≥ 0. A zero normal is another plan's case."""
        limits = [inherited]
        for normal in normals:
            length = abs(normal)
            if length <= self.length_tolerance:
                return None
            slack = float(self.length_tolerance / length)
            limits.append(arcs.facing(complex(normal / length), slack))
        return arcs.common(limits)

    def _crossings(self, junction: int) -> Iterator[Candidate]:
        """Four edges balance as two straight lines if their weights are equal in pairs."""
        children = self.part.children[junction]
        for partner, sibling in (children, children[::-1]):
            ends = [sibling, *self.part.children[partner]]
            for onward in ends if len(ends) == 3 else ():
                left, right = (end for end in ends if end != onward)
                if self._weigh_alike(junction, onward) and self._weigh_alike(left, right):
                    for line in self._lines(left, right):
                        for plan, inherited in self.candidates[onward]:
                            crossing = Crossing(junction, partner, (plan, *line))
                            if headings := self._through(crossing, inherited):
                                yield Candidate(crossing, headings)

    def _through(self, crossing: Crossing, inherited: arcs.Arc) -> arcs.Arc | None:
        """The headings that pass between the other line's pivot points to the onward one."""
        onward, *line = crossing.branches
        left, right = (self.compass.span(end, onward) for end in line)
        if cross(left, right) < 0:
            left, right = right, left
        return self._ahead([left * 1j, right * -1j], inherited)

    def _weigh_alike(self, first: int, second: int) -> bool:
        return abs(self.weights[first] - self.weights[second]) <= self.force_tolerance

    def _lines(self, left: int, right: int) -> Iterator[tuple[Plan, Plan]]:
        """Plans for two subtrees that are optimal when one straight edge joins them."""
        for one, other in product(self.candidates[left], self.candidates[right]):
            span = self.compass.span(one.plan, other.plan)
            if span == 0:
                continue
            heading = unit(span)
            if (
                one.headings.holds(complex(-heading))
                and other.headings.holds(complex(heading))
                and self._fits(one.plan, self.compass.circle(other.plan).pivot, -heading)
                and self._fits(other.plan, self.compass.circle(one.plan).pivot, heading)
            ):
                yield one.plan, other.plan
