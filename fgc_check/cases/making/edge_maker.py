"""Edges drawn in one instance's style, and as many more as it takes to make it feasible."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from fgc_check.cases.costs.palettes import PALETTES, Palette
from fgc_check.cases.edits import rebuilt
from fgc_check.cases.graphs.basic import PairList
from fgc_check.cases.making.strengths import LIMITS, Strengths
from fgc_check.cases.narrowing import Span
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.suites import Scope
from fgc_check.oracle.feasibility import find_violation
from fgc_check.oracle.rule import Rule
from fgc_ref.instance import Cost, Edge, Instance, ends

MOST_NEED = 6  # Shapes are drawn for no higher connectivity; the repair adds the rest.
WIDE_SPAN = 64  # In a wider one, an even draw would never meet the small or the special values.


def draw_parameter(rng: RandomSource, span: Span) -> int:
    """In a wide span, its ends, the limits of machine integers, and every order of magnitude."""
    least, most = span
    if most - least <= WIDE_SPAN:
        return rng.integer(least, most)
    near_limits = [limit + step for limit in LIMITS for step in (-1, 0, 1)]
    match rng.integer(0, 4):
        case 0:
            return rng.integer(least, least + 11)
        case 1 | 2:
            return rng.pick([k for k in (least, *near_limits, most) if least <= k <= most])
        case 3:
            bits = rng.integer(least.bit_length(), most.bit_length())
            return rng.integer(max(least, 2 ** (bits - 1)), min(most, 2**bits))
        case _:
            return rng.integer(least, most)


def draw_rule(rng: RandomSource, scope: Scope) -> Rule:
    """One under which the scope has a feasible instance of two or more nodes, if any is."""
    rule = scope.rule({name: draw_parameter(rng, span) for name, span in scope.spans.items()})
    for name, (least, _) in scope.spans.items():
        while scope.fewest_feasible_nodes(rule) > scope.nodes[1] and rule.values[name] > least:
            rule = rule.with_values(**{name: max(least, rule.values[name] * 3 // 4)})
    return rule


@dataclass(frozen=True)
class EdgeMaker:
    rng: RandomSource
    scope: Scope
    rule: Rule
    costs: Palette
    palette: Sequence[int]  # of strengths

    @classmethod
    def draw(cls, rng: RandomSource, scope: Scope, rule: Rule | None = None) -> "EdgeMaker":
        rule = scope.rule(rule.values) if rule else draw_rule(rng, scope)  # for every node
        costs = [1] if scope.unit_costs else rng.pick(PALETTES)(rng, scope.dearest)
        return cls(rng, scope, rule, costs, Strengths(rule, scope.strengths).palette(rng))

    @cached_property
    def strengths(self) -> Strengths:
        return Strengths(self.rule, self.scope.strengths)

    @property
    def need(self) -> int:
        """About how many edges a cut will need."""
        usual = self.palette[len(self.palette) * 2 // 5]
        return min(MOST_NEED, self.rule.lack(usual))

    def edge(self, u: int, v: int, cost: Cost | None = None, strength: int | None = None) -> Edge:
        """A link. What is not given is drawn."""
        strength = self.rng.pick(self.palette) if strength is None else strength
        cost = self.rng.pick(self.costs) if cost is None else cost
        return Edge(u, v, cost, **self.rule.fields(strength))

    def edges(
        self, pairs: PairList, cost: Cost | None = None, strength: int | None = None
    ) -> list[Edge]:
        return [self.edge(u, v, cost, strength) for u, v in pairs]

    def existing(self, pairs: PairList) -> list[Edge]:
        """Weak edges. A scope without existing edges makes free ones of them."""
        fields = self.rule.fields(self.strengths.weak)
        return [Edge(u, v, existing=True, **fields) for u, v in pairs]

    def repaired(self, instance: Instance) -> Instance:
        """Feasible, if the scope has any feasible instance of this size."""
        if instance.n == 1:
            return instance
        repair = _Repair(self, instance)
        # Most deficient cuts are single nodes, and to find those takes no flow.
        if all(repair.mend((v,), star) for v, star in enumerate(repair.stars)):
            while violation := find_violation(repair.instance()):
                if not repair.mend(violation.side, violation.edges):
                    break
        return repair.instance()


class _Repair:
    def __init__(self, maker: EdgeMaker, instance: Instance) -> None:
        self.maker, self.edges = maker, list(instance.edges)
        self.strengths = maker.rule.strengths(self.edges)
        self._instance, self._has_changed = instance, False
        self.stars: list[list[int]] = [[] for _ in range(instance.n)]
        for e, edge in enumerate(self.edges):
            self.stars[edge.u].append(e)
            self.stars[edge.v].append(e)

    def instance(self) -> Instance:
        if self._has_changed:
            self._instance, self._has_changed = rebuilt(self._instance, self.edges), False
        return self._instance

    def mend(self, side: Sequence[int], cut: Sequence[int]) -> bool:
        """Add edges across the cut until it is sound; or, where there is no room, stronger ones."""
        maker, edges, cut = self.maker, self.edges, list(cut)
        strengths, strong = self.strengths, maker.strengths.strong
        while not maker.rule.is_sound([strengths[e] for e in cut]):
            self._has_changed = True
            if pair := self._pair_across(side, cut):
                for ids in (cut, self.stars[pair[0]], self.stars[pair[1]]):
                    ids.append(len(edges))
                strengths.append(max(maker.rng.pick(maker.palette), maker.strengths.weak))
                edges.append(maker.edge(*pair, strength=strengths[-1]))
            elif weak := [e for e in cut if strengths[e] < strong]:
                strengths[e := maker.rng.pick(weak)] = strong
                edges[e] = replace(edges[e], **maker.rule.fields(strong))
            else:
                return False
        return True

    def _pair_across(self, side: Sequence[int], cut: Sequence[int]) -> tuple[int, int] | None:
        rng, inside = self.maker.rng, set(side)
        others = [v for v in range(len(self.stars)) if v not in inside]
        if not self.maker.scope.simple:
            return rng.pick(side), rng.pick(others)
        taken = {ends(self.edges[e]) for e in cut}
        pairs = [(u, v) for u in side for v in others if (min(u, v), max(u, v)) not in taken]
        return rng.pick(pairs) if pairs else None
