"""Random orbits, and the repair that makes a template feasible."""

from dataclasses import dataclass

from fgc_check.cases.making.edge_maker import draw_rule
from fgc_check.cases.making.strengths import Strengths
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.search.template import (
    AROUND,
    FIRST,
    HERE,
    LAST,
    NEXT,
    PLACES,
    SHAPES,
    End,
    Orbit,
    Template,
)
from fgc_check.cases.suites import Scope
from fgc_check.oracle.joins import Joins
from fgc_check.oracle.rule import Rule
from fgc_ref.instance import Cost, Demand

UNIT_PRICE = 12_000  # It has many divisors, and beside it a nudge is nothing.
MOST_PARALLEL = 6  # Every copy repeats them, so more would make a case too dense to be sent.
REPAIR_TRIES = 20  # Random ends may never cross the cut.
# Neighbouring copies more often, since a trap mostly spans one or two of them.
_USUAL_PLACES = (*[HERE, NEXT] * 5, *[AROUND] * 3, FIRST, LAST, "i+2", *PLACES)
_TWELFTHS = (0, 0, 0, 12, 12, 12, 12, 12, 12, 12, 6, 6, 24, 24, 4, 18, 36)  # of the unit price


@dataclass(frozen=True)
class OrbitMaker:
    rng: RandomSource
    scope: Scope

    @property
    def unit(self) -> int:
        if self.scope.unit_costs:
            return 1
        limit = int(self.scope.dearest) // 3 if self.scope.integer_costs else UNIT_PRICE
        return max(1, min(UNIT_PRICE, limit))

    @property
    def most_width(self) -> int:
        """With no prices to set a trap with, it takes more nodes."""
        return 5 if self.scope.unit_costs else 4

    def rule(self) -> Rule:
        """Small parameters more often: a gadget needs fewer edges there, and bounds are tighter."""
        rules = [draw_rule(self.rng, self.scope) for _ in range(3)]
        rules = [rule for rule in rules if sum(rule.values.values()) > 1] or rules
        return min(rules[: self.rng.integer(1, 3)], key=lambda rule: sum(rule.values.values()))

    def strengths(self, template: Template) -> Strengths:
        return Strengths(template.rule, self.scope.strengths)

    def own_end(self, template: Template) -> End:
        return template.here(self.rng.pick(template.own_nodes))

    def end(self, template: Template) -> End:
        rng = self.rng
        if not template.width or (template.hubs and rng.one_in(5)):
            return End(FIRST, rng.pick(template.hubs))
        return End(rng.pick(_USUAL_PLACES), rng.pick(template.own_nodes))

    def shared_end(self, template: Template) -> End:
        """One that is the same for all copies."""
        ends = [End(place, node) for place in (FIRST, LAST) for node in range(template.width)]
        return self.rng.pick([End(FIRST, hub) for hub in template.hubs] * 4 + ends)

    def ends(self, template: Template) -> tuple[End, End]:
        own = self.own_end(template)
        if template.width and self.rng.one_in(7):  # one edge, such as closes a chain
            to_a_hub = template.hubs and self.rng.one_in(2)
            other = template.width if to_a_hub else self.own_end(template).node
            return End(LAST, own.node), End(FIRST, other)
        return own, self.end(template)

    def allowed(self, parallel: int) -> int:
        return 1 if self.scope.simple else max(1, min(parallel, MOST_PARALLEL))

    def weak(self, template: Template, ends: tuple[End, End], cost: Cost = 0) -> Orbit:
        return Orbit.joining(*ends, cost, **template.rule.fields(self.strengths(template).weak))

    def strengthened(self, template: Template, orbit: Orbit) -> Orbit:
        """With a new strength, and a number of parallels that means something."""
        rng, rule, strengths = self.rng, template.rule, self.strengths(template)
        in_use = rule.strengths(template.orbits) if strengths.strong > 1 else []
        strength = rng.pick(in_use) if in_use and rng.one_in(2) else strengths.telling(rng)
        strength = max(strength, strengths.weak)
        need, fewest = rule.lack(strength), rule.lack(rule.full_strength)
        parallel = rng.pick((1, 1, 1, need, need - 1, need // 2, (need + 1) // 2, fewest))
        return orbit.but(parallel=self.allowed(parallel), **rule.fields(strength))

    def strongest(self, template: Template, orbit: Orbit) -> Orbit:
        """Enough for any cut that it crosses, with the fewest parallels."""
        rule, strength = template.rule, self.strengths(template).strong
        return orbit.but(parallel=self.allowed(rule.lack(strength)), **rule.fields(strength))

    def priced(self, template: Template, orbit: Orbit) -> Orbit:
        rng = self.rng
        if self.scope.unit_costs:  # A free orbit is the first to become part of an existing tree.
            return orbit.but(cost=int(not (self.scope.augments and rng.one_in(3))))
        price: Cost = self.unit * rng.pick(_TWELFTHS) // 12
        if template.orbits and rng.one_in(3):
            price = rng.pick(template.orbits).cost
        shape = rng.pick(list(SHAPES)) if rng.one_in(4 if orbit.is_single else 10) else ""
        nudge = rng.pick((-2, -1, -1, 0, 0, 1, 1, 2)) if price else 0
        return orbit.but(cost=price, nudge=nudge, drift=0, shape=shape if price else "")

    def orbit(self, template: Template, ends: tuple[End, End] | None = None) -> Orbit:
        orbit = Orbit.joining(*(ends or self.ends(template)))
        return self.priced(template, self.strengthened(template, orbit))

    def decoy(self, template: Template, price: Cost, node: int | None = None) -> Orbit:
        """Most often one weak edge, a little under this price."""
        rng = self.rng
        own = self.own_end(template) if node is None else template.here(node)
        beside = [x for x in template.orbits if x.in_best and own.node in (x.u, x.v)]
        if beside and not self.scope.simple and rng.one_in(6):
            return self.bargain(template, rng.pick(beside).ends, price)
        other = self.end(template) if rng.one_in(2) else self.shared_end(template)
        orbit = self.bargain(template, (own, other), price)
        return self.strengthened(template, orbit) if rng.one_in(3) else orbit

    def bargain(self, template: Template, ends: tuple[End, End], price: Cost) -> Orbit:
        """One weak edge, a little under this price."""
        nudge = 0 if self.scope.unit_costs else -self.rng.integer(1, 6)
        return self.weak(template, ends, price).but(nudge=nudge)

    def joins(self, template: Template) -> Joins:
        """Most of the gadget's nodes, and fewer of the hubs."""
        rng, need = self.rng, template.rule.need
        nodes = [v for v in template.own_nodes if not rng.one_in(4)]
        nodes = nodes or [rng.pick(template.own_nodes)]
        nodes += [hub for hub in template.hubs if template.width and rng.one_in(3)]
        if self.scope.domain.joins == "terminals" or rng.one_in(2):
            return Joins(tuple(nodes))
        needs = [need, *(rng.integer(1, need) for _ in nodes)]
        demands = (Demand(u, rng.pick(nodes), x) for u, x in zip(nodes, needs, strict=False))
        return Joins(demands=tuple(demands))

    def repaired(self, template: Template, copies: int, side: set[int]) -> Template:
        """With one more orbit, or one more parallel edge, across this deficient cut."""
        rng, number = self.rng, template.numbering(copies)

        def crosses(orbit: Orbit) -> bool:
            pairs = template.pairs(orbit, copies)
            return any((number[u] in side) != (number[v] in side) for _, u, v in pairs)

        orbits = list(template.orbits)
        across = [o for o, x in enumerate(orbits) if self.allowed(x.parallel + 1) > x.parallel]
        across = [o for o in across if crosses(orbits[o])]
        if across and rng.one_in(2):
            o = rng.pick(across)
            orbits[o] = orbits[o].but(parallel=orbits[o].parallel + 1)
            return template.having(orbits)
        for _ in range(REPAIR_TRIES):
            if crosses(Orbit.joining(*(ends := self.ends(template)))):
                return template.having([*orbits, self.orbit(template, ends)])
        return template
