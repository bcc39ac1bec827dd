"""What one answer says of a template: its ratio now, and the ratio to expect of many copies."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from fgc_check.cases.search.template import Orbit, Slot, Template
from fgc_check.oracle.rule import rule_of
from fgc_ref.instance import Cost, Instance, parameters

FORECAST_NODES = 40  # the most that a default run sends
FEW_COPIES_NODES = 15  # Beyond this a gadget counts as large, and competes apart from the small.
FIRST_TRUST = 0.6  # A forecast counts only in part, until a larger case has tested it.
GROWING, MOST_RISE = 0.04, 0.5  # in score, from now to the forecast
PARSIMONY = 0.004  # the share of its score that a gadget pays for each part; others pay less
UNREPEATED = 0.6  # A loss on one or two edges is no reason to repeat a gadget.
HIGHEST_RATIO = 2**64  # Scores are floats, so a solver's wildest answers are capped.

Niche = tuple[int, bool, bool]


def score(ratio: Cost | float, bound: Cost | float | None) -> float:
    """How far the ratio went from 1 towards the bound."""
    return float(min(ratio, HIGHEST_RATIO) - 1) / float(bound - 1 if bound and bound > 1 else 1)


class Outcome(NamedTuple):
    """What the solver took, what it paid, and the best solution known."""

    answer: Collection[int]
    paid: Cost
    best: Collection[int]
    bound: Cost | None


@dataclass(frozen=True)
class Parent:
    """A template that the solver has answered. Its orbits say what was taken of them."""

    template: Template
    copies: int
    lineage: int  # names the random gadget that it descends from, or an ordinary case's shape
    measured: float  # the score of its ratio
    rise: float = 0  # what many copies are expected to add to that
    is_repeated: bool = True  # whether the solver pays mostly for edges that every copy has
    trust: float = FIRST_TRUST  # how much of the expected rise came about, at the last check
    checked: float = 0  # the score at that check
    reached: float = 0  # what this very template scored with many copies, if it was tried

    @property
    def has_gadget(self) -> bool:
        return self.template.width > 0

    @property
    def forecast(self) -> float:
        return self.measured + self.rise

    @cached_property
    def is_large(self) -> bool:
        return self.has_gadget and self.template.nodes(self.copies) > FEW_COPIES_NODES

    @property
    def effort(self) -> int:
        """How many turns a child counts for, since a large one takes longer."""
        return 1 + (self.is_large if self.has_gadget else len(self.template.orbits) ** 2 // 100)

    @cached_property
    def score(self) -> float:
        template = self.template
        parts = sum(x.is_used for x in template.orbits) + template.width + template.graph.n
        simplicity = 1 - parts * (PARSIMONY if self.has_gadget else PARSIMONY / 4)
        expected = self.measured + self.trust * self.rise
        return expected * simplicity * (1 if self.is_repeated else UNREPEATED)

    @cached_property
    def niche(self) -> Niche:
        """One that grows does not compete with its flat relatives, which lead while it is small."""
        return self.lineage, self.is_large, self.rise > GROWING

    @cached_property
    def plateau(self) -> tuple[int, ...]:
        """Shared by the parents that seem to be stuck at one and the same ratio."""
        is_growing = self.trust * self.rise > GROWING
        values = self.template.rule.values.values()
        return round(50 * self.measured), self.is_large, is_growing, *values


def shape_of(instance: Instance) -> int:
    """The lineage of an ordinary case. Keeping the best of each shape keeps the pool diverse."""
    n, m = instance.n, len(instance.edges)
    values = (min(value, 12 + value.bit_length()) for value in parameters(instance).values())
    is_strong = any(edge.safe or edge.capacity > 1 for edge in instance.edges)
    share = [] if instance.is_spanning else [4 * len(rule_of(instance).joins.nodes) // n]
    return hash((*values, min(n, 3 + n // 2), min(3, m // n), is_strong, *share))


@dataclass(frozen=True)
class Probe:
    """Goes out with a case, to say which template it came from."""

    template: Template
    copies: int
    slots: Sequence[Slot]
    lineage: int
    trust: float = FIRST_TRUST
    checked: float = 0
    resizes: Parent | None = None  # the same template, as it was scored at another size

    @classmethod
    def of(cls, instance: Instance) -> "Probe":
        template, slots = Template.of(instance)
        return cls(template, 1, slots, shape_of(instance))

    def preferred(self) -> list[int]:
        """The edges of the orbits that the last best solution took, those taken most first."""
        orbits = self.template.orbits
        shares = [min(1, orbits[o].in_best - rank) for o, _, rank in self.slots]
        return sorted((e for e, x in enumerate(shares) if x > 0), key=lambda e: -shares[e])

    def parent(self, instance: Instance, outcome: Outcome) -> Parent:
        template, t = self.template, self.copies
        many = max(t, template.copies_within(FORECAST_NODES))
        taken = [self._by_orbit(instance, edges) for edges in (outcome.answer, outcome.best)]
        paid, least = float(min(outcome.paid, HIGHEST_RATIO)), float(instance.cost(outcome.best))
        later, orbits = [paid, least], []
        for o, orbit in enumerate(template.orbits):
            for side, (counts, costs) in enumerate(taken if many > t else ()):
                if costs[o]:
                    later[side] += costs[o] * (_growth(template, orbit, counts[o], t, many) - 1)
            pairs = len(template.pairs(orbit, t)) or 1
            orbits.append(orbit.taken(taken[0][0][o] / pairs, taken[1][0][o] / pairs))
        measured = score(paid / least if least else 1, outcome.bound)
        forecast = score(later[0] / later[1] if later[1] > 0 else 1, outcome.bound)
        repeated = sum(cost for count, cost in zip(*taken[0], strict=True) if count > min(2, t - 2))
        return Parent(
            template.having(orbits),
            t,
            self.lineage,
            measured,
            max(0, min(forecast - measured, MOST_RISE)),
            not template.width or repeated > UNREPEATED * paid,
            self.trust,
            self.checked,
        )

    def _by_orbit(
        self, instance: Instance, edges: Collection[int]
    ) -> tuple[list[int], list[float]]:
        """How many of these edges, and of the existing ones, each orbit has; and their cost."""
        counts, costs = [0] * len(self.template.orbits), [0.0] * len(self.template.orbits)
        chosen = set(edges)
        for e, (slot, edge) in enumerate(zip(self.slots, instance.edges, strict=False)):
            if e in chosen or edge.existing:
                counts[slot[0]] += 1
                costs[slot[0]] += edge.cost
        return counts, costs


def _growth(template: Template, orbit: Orbit, taken: int, t: int, many: int) -> float:
    """By what factor the cost of what is taken from this orbit should grow with the copies."""
    now, then = template.pairs(orbit, t), template.pairs(orbit, many)
    if not then:
        return 1
    each = round(taken / len(now))
    odd = taken - each * len(now)  # The ends of a chain often differ from its middle.
    count = each * len(then) + odd if abs(odd) <= 1 else taken * len(then) / len(now)
    if not orbit.shape:
        return count / taken
    prices = [
        sum(orbit.cost_in(i, copies) for i, _, _ in pairs) / len(pairs)
        for pairs, copies in ((now, t), (then, many))
    ]
    return count / taken * float(prices[1] / (prices[0] or 1))
