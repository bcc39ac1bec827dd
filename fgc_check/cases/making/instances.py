"""Random instances that are feasible by construction: a skeleton, repaired one cut at a time."""

from dataclasses import replace
from itertools import combinations

from fgc_check.cases.case import Case
from fgc_check.cases.costs.distances import draw_distance
from fgc_check.cases.costs.link_prices import draw_link_prices
from fgc_check.cases.edits import (
    as_link,
    disguised,
    priced,
    rebuilt,
    with_strengths,
    without_edges,
    without_parallels,
)
from fgc_check.cases.graphs.existing import EXISTING, draw_existing
from fgc_check.cases.graphs.links import draw_links
from fgc_check.cases.graphs.skeletons import SKELETONS
from fgc_check.cases.graphs.trees import TREES
from fgc_check.cases.making.edge_maker import EdgeMaker
from fgc_check.cases.making.steiner import with_drawn_joins
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.suites import Scope
from fgc_check.oracle.feasibility import find_violation
from fgc_check.oracle.heuristics import minimal_links
from fgc_check.oracle.network import Network
from fgc_check.oracle.rule import Rule, rule_of
from fgc_ref.instance import Edge, Instance, added_links, ends

# How many nodes beyond the least. Most faults show on small instances, which are quick to judge.
EXTRA_NODES = (2, 3, 4, 4, 5, 6, 6, 8, 10)
# A tree is half of the edges and none of the choices, so these can be larger for the same effort.
EXTRA_TREE_NODES = (3, 4, 5, 6, 8, 10, 12, 16, 20)


def draw_size(rng: RandomSource, scope: Scope, rule: Rule) -> int:
    least, most = scope.fewest_feasible_nodes(rule), scope.nodes[1]
    if least > most:
        return scope.fewest_nodes
    extra = EXTRA_TREE_NODES if scope.has_existing_tree and not scope.complete else EXTRA_NODES
    return rng.integer(least, most if rng.one_in(20) else min(most, least + rng.pick(extra)))


def shapes_of(scope: Scope) -> list[str]:
    """What `feasible` takes for a shape: of the whole graph, or of its existing part."""
    existing = () if scope.has_existing_tree else EXISTING
    return [*SKELETONS, *TREES, *existing] if scope.augments else list(SKELETONS)


def feasible(maker: EdgeMaker, n: int, shape: str | None = None) -> Instance:
    """In the scope; and feasible, if any instance in it with this rule and these nodes is."""
    rng, scope = maker.rng, maker.scope
    if n == 1:
        return scope.build(n, [], maker.rule)
    if shape is None and (not scope.augments or rng.one_in(5)):
        shape = rng.pick(list(SKELETONS))
    if shape not in SKELETONS:
        return finished(maker, n, network_with_links(maker, n, shape))
    edges = maker.edges(SKELETONS[shape](rng, n, maker.need))
    if scope.augments and (tenths := rng.pick((0, 3, 5, 7, 9))):
        edges = [replace(x, existing=rng.integer(1, 10) > 10 - tenths) for x in edges]
    return finished(maker, n, edges)


def network_with_links(maker: EdgeMaker, n: int, shape: str | None = None) -> list[Edge]:
    """An existing network that falls short, and then links to mend it, which may be too few."""
    rng, need = maker.rng, maker.rule.lack(maker.strengths.weak)
    is_a_tree = maker.scope.has_existing_tree
    tree, pairs = draw_existing(rng, n, need, shape or ("bare-tree" if is_a_tree else None))
    layers = 1 if is_a_tree else rng.integer(1, min(need, 2))
    sets = [links for _ in range(layers) for links in draw_links(rng, tree)]
    prices = draw_link_prices(rng, tree, sets, maker.costs)
    links = (link for links in sets for link in links)
    offers = [maker.edge(*link, price) for link, price in zip(links, prices, strict=True)]
    most = 2 * n + 8  # More would slow the oracle, and show nothing new.
    return maker.existing(pairs) + (rng.shuffled(offers)[:most] if len(offers) > most else offers)


def finished(maker: EdgeMaker, n: int, edges: list[Edge]) -> Instance:
    """These edges repaired, disguised and brought into the scope."""
    rng, scope, instance = maker.rng, maker.scope, maker.rule.instance(n, edges)
    instance = without_parallels(instance) if scope.simple else instance
    if scope.complete and rng.integer(0, 3):  # or else the scope fills in dear edges
        instance = _filled(maker, instance)
    instance = disguised(rng, Case(maker.repaired(instance))).instance
    instance = instance if scope.is_spanning else with_drawn_joins(maker, instance)
    return scope.build(n, instance.edges, rule_of(instance))


def _filled(maker: EdgeMaker, instance: Instance) -> Instance:
    """With an edge for every pair. More often than not, all costs are distances."""
    n, taken = instance.n, set(map(ends, instance.edges))
    pairs = [pair for pair in combinations(range(n), 2) if pair not in taken]
    edges = [*instance.edges, *maker.edges(pairs)]
    if maker.rng.integer(0, 4 if maker.scope.metric else 1):
        distance = draw_distance(maker.rng, n)
        edges = [priced(edge, distance(edge.u, edge.v)) for edge in edges]
    return rebuilt(instance, edges)


def near_twin(maker: EdgeMaker, instance: Instance) -> Instance:
    """With one thing changed: a parameter, the strength of an edge, or the nodes to join.

    It is asked just before the instance itself, and is mostly the easier. So a solver that takes
    the two for the same gives an answer that falls short.
    """
    rng, scope, rule = maker.rng, maker.scope, rule_of(instance)
    open_spans = [(name, span) for name, span in scope.spans.items() if span[0] < span[1]]
    if not scope.is_spanning and instance.n > 1 and rng.one_in(2):
        return with_drawn_joins(maker, instance)
    if open_spans and not rng.one_in(3):
        name, (least, _) = rng.pick(open_spans)
        value = rule.values[name] + (-1 if rule.values[name] > least else 1)
        return rule.with_values(**{name: value}).instance(instance.n, instance.edges)
    ids = rng.shuffled(range(len(instance.edges)))[:1]
    return with_strengths(instance, dict.fromkeys(ids, maker.strengths.strong))


def minimal_solution(rng: RandomSource, instance: Instance) -> tuple[int, ...]:
    """A random solution of a feasible instance that needs each of its links."""
    network = Network.of(instance)
    return minimal_links(network, rng.shuffled(network.edges))


def barely_feasible(rng: RandomSource, instance: Instance) -> Instance:
    links = added_links(instance)
    return without_edges(instance, set(links).difference(minimal_solution(rng, instance)))


def weak_spot(rng: RandomSource, instance: Instance) -> tuple[set[int], int]:
    """Edges to take from a feasible instance of two or more nodes so that one more breaks it.

    They all cross one cut, so the rest of the instance stays as rich as it was. They are links,
    unless the existing edges need none.
    """
    solution = minimal_solution(rng, instance)
    if not solution:
        return weak_spot(rng, rebuilt(instance, (as_link(edge, 0) for edge in instance.edges)))
    last = rng.pick(solution)
    violation = find_violation(instance, set(solution) - {last})
    assert violation is not None
    side = set(violation.side)
    across = (e for e, edge in enumerate(instance.edges) if edge.crosses(side))
    return set(added_links(instance, across)).difference(solution), last


def barely_infeasible(rng: RandomSource, instance: Instance) -> Instance:
    spare, last = weak_spot(rng, instance)
    return without_edges(instance, spare | {last})
