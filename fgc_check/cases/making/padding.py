"""Useless edges: too dear for any optimum, or too weak to give a cut anything."""

from itertools import combinations

from fgc_check.cases.case import Case
from fgc_check.cases.costs.palettes import exact_in_doubles
from fgc_check.cases.edits import rebuilt
from fgc_check.cases.graphs.basic import PairList
from fgc_check.cases.making.edge_maker import EdgeMaker
from fgc_ref.instance import Instance, ends

MOST_SIMPLE_NODES = 100  # Listing the free pairs of more would take too long.


def padded(maker: EdgeMaker, case: Case, count: int, dearer_by: int = 1) -> Case:
    """With so many in front, so that the useful edges get high ids. Without room, it stays."""
    rng, instance, known = maker.rng, case.instance, case.known
    if count <= 0 or instance.n == 1:
        return case
    least = 1 + int(instance.cost(known.edges if known else range(len(instance.edges))))
    price, strength = max(least, min(least * dearer_by, int(maker.scope.dearest))), None
    if maker.rule.strongest > 1 and rng.one_in(2):
        strength = maker.strengths.huge(rng)
    elif 0 in maker.scope.strengths and not any(maker.rule.gives(0)) and rng.one_in(2):
        price, strength = 0, 0
    costs = [price * count, *(edge.cost for edge in instance.edges)]
    if (price > maker.scope.dearest and not maker.scope.unit_costs) or not exact_in_doubles(costs):
        return case
    padding = maker.edges(_pairs(maker, instance, count), price, strength)
    known = known and known._replace(edges=tuple(len(padding) + e for e in known.edges))
    return Case(rebuilt(instance, [*padding, *instance.edges]), known)


def _pairs(maker: EdgeMaker, instance: Instance, count: int) -> PairList:
    """Anywhere, or beside the edges that are there, or all beside one."""
    rng, taken = maker.rng, list(map(ends, instance.edges))
    if maker.scope.simple:
        pairs = set(combinations(range(min(instance.n, MOST_SIMPLE_NODES)), 2)).difference(taken)
        return rng.shuffled(sorted(pairs))[:count]
    if not taken or rng.one_in(2):
        return [rng.pair(instance.n) for _ in range(count)]
    return [rng.pick(taken)] * count if rng.one_in(2) else [rng.pick(taken) for _ in range(count)]
