"""The source `middle`: 12 to 30 nodes in one block, where heuristics first go wrong."""

from collections.abc import Callable
from dataclasses import replace

from fgc_check.cases.case import Case
from fgc_check.cases.costs.palettes import narrow_band, near_the_limit, powers, small_numbers
from fgc_check.cases.edits import disguised, priced, reordered, without_parallels
from fgc_check.cases.graphs.basic import PairList, cycle, harary, regular
from fgc_check.cases.graphs.structures import STRUCTURES
from fgc_check.cases.making.edge_maker import EdgeMaker, draw_rule
from fgc_check.cases.making.instances import network_with_links
from fgc_check.cases.narrowing import LARGEST_COST
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.suites import Scope
from fgc_check.oracle.feasibility import find_violation
from fgc_check.oracle.verdicts import Known
from fgc_ref.instance import Edge, ends

# Random cases are mostly smaller, and larger ones take the oracle too long.
FEWEST_NODES, MOST_NODES, MOST_EDGES = 12, 30, 110
UNIT_NODES = 40  # With unit costs, a few edges more or less decide a ratio until n is large.
EXACT_NODES, EXACT_EDGES = 22, 44  # An exact answer must be found, and checked, in time.
PALETTES = (*[narrow_band] * 5, small_numbers, powers, near_the_limit)


def _links(maker: EdgeMaker, pairs: PairList) -> list[Edge]:
    """Now and then a stronger edge costs more in proportion, so that each cut is a knapsack."""
    edges, rule = maker.edges(pairs), maker.rule
    if not maker.rng.one_in(3):
        return edges
    factors = [
        2 * x if rule.strongest == 1 else min(x, rule.full_strength, 99)
        for x in rule.strengths(edges)
    ]
    return [priced(edge, edge.cost * max(1, x)) for edge, x in zip(edges, factors, strict=True)]


def _degree(wanted: int, n: int, most_edges: int) -> int:
    return max(2, min(wanted, 2 * most_edges // n))


def regular_graph(maker: EdgeMaker, n: int, most_edges: int) -> list[Edge]:
    """Just above the connectivity asked for, where LP optima have the smallest fractions."""
    degree = _degree(maker.need + maker.rng.pick((1, 1, 1, 2, 3)), n, most_edges)
    return _links(maker, regular(maker.rng, n, degree))


def structured_graph(maker: EdgeMaker, n: int, most_edges: int) -> list[Edge]:
    return _links(maker, maker.rng.pick(STRUCTURES)(maker.rng, n, max(2, maker.need)))


def odd_rings(maker: EdgeMaker, n: int, most_edges: int) -> list[Edge]:
    """They are a little cheaper than the edges between them, so that larger cuts bind."""
    rng, size = maker.rng, maker.rng.pick((3, 5, 5))
    rings = [pair for i in range(0, n, size) for pair in cycle(range(i, min(n, i + size)))]
    between = regular(rng, n, _degree(maker.need + 2, n, most_edges) - 2 or 1)
    prices = [(pair, 100) for pair in rings] + [(pair, 130) for pair in between]
    return [maker.edge(u, v, price + rng.integer(0, 10)) for (u, v), price in prices]


def hierarchy(maker: EdgeMaker, n: int, most_edges: int) -> list[Edge]:
    """Pairs, then pairs of pairs, and so on: what merges or halves takes the most rounds here."""
    rng, base = maker.rng, maker.rng.integer(1, 3)
    width = min(maker.need, 4)
    steps = [1] * width if rng.one_in(2) else range(1, width + 1)  # bundles, or the next few nodes
    pairs = [(v, v + step) for v in range(n) for step in steps if v + step < n]
    pairs += [rng.pair(n) for _ in range(rng.pick((0, n)))]
    levels = [(u ^ v).bit_length() for u, v in pairs]
    return [maker.edge(u, v, x + base**x) for (u, v), x in zip(pairs, levels, strict=True)]


def links_to_add(maker: EdgeMaker, n: int, most_edges: int) -> list[Edge]:
    return network_with_links(maker, n)


GraphMaker = Callable[[EdgeMaker, int, int], list[Edge]]
KINDS: tuple[GraphMaker, ...] = (
    *[regular_graph, structured_graph] * 5,
    *[hierarchy] * 3,
    *[odd_rings, links_to_add] * 2,
)
# Without costs, only the structure is left to mislead a solver.
UNIT_KINDS: tuple[GraphMaker, ...] = (*[structured_graph] * 7, *[regular_graph] * 3)


def _planted_optimum(maker: EdgeMaker, n: int, most_edges: int) -> Case | None:
    """A regular solution that pays just the nodes' prices, among edges that pay no less.

    Every solution has that degree or more at each node, so none is cheaper. A solver must find,
    say, a Hamiltonian cycle among many near misses.
    """
    rng, strength = maker.rng, min(maker.strengths.even(maker.rng) for _ in range(2))
    degree = maker.rule.lack(strength)
    n -= n * degree % 2
    if degree < 2 or degree * n > most_edges * 3 // 2:
        return None
    spread, slack = rng.pick((1, 1, 5, 1000)), rng.pick((0, 1, 1, 10))
    prices = [rng.integer(1, spread) for _ in range(n)]
    solution = harary(n, degree) if maker.scope.simple else regular(rng, n, degree)
    if rng.one_in(2):  # Hanging each node on a few hubs is minimal too, and twice as large.
        decoys = [(u, v) for u in range(degree) for v in range(degree, n)]
    else:
        decoys = [rng.pair(n) for _ in range(min(2 * n, max(n, most_edges - len(solution))))]
    if maker.scope.simple:
        decoys = sorted({(min(x), max(x)) for x in decoys} - {(min(x), max(x)) for x in solution})
    extras = [rng.integer(0, slack) for _ in decoys] + [0] * len(solution)
    edges = [
        maker.edge(u, v, 1 if maker.scope.unit_costs else prices[u] + prices[v] + extra, strength)
        for (u, v), extra in zip(decoys + solution, extras, strict=True)
    ]
    instance, ids = maker.rule.instance(n, edges), range(len(decoys), len(edges))
    return None if find_violation(instance, ids) else Case(instance, Known(tuple(ids), True))


def _listed(rng: RandomSource, case: Case) -> Case:
    """In one of the orders that real files have; or else any."""
    if not rng.one_in(3):
        return disguised(rng, case)
    edges = case.instance.edges
    keys = [(ends(x), (x.cost,), (-x.cost,), (x.safe, x.capacity)) for x in edges]
    style = rng.pick((0, 0, 1, 2, 3))
    return reordered(case, sorted(range(len(edges)), key=lambda e: keys[e][style]))


def mid_size_case(rng: RandomSource, scope: Scope, *, is_exact: bool = False) -> Case | None:
    """`is_exact` says that the solver claims a ratio of 1, or nearly."""
    is_planted = rng.one_in(3 if is_exact else 5 if scope.unit_costs else 10)
    most_nodes = UNIT_NODES if scope.unit_costs and rng.one_in(3) else MOST_NODES
    most_nodes = EXACT_NODES if is_exact and not is_planted else most_nodes
    most_edges = EXACT_EDGES if is_exact else MOST_EDGES
    # Larger more often: the share of LP optima that are not half-integral rises with the size.
    n = max(rng.integer(FEWEST_NODES, most_nodes) for _ in range(2))
    n = min(max(n, scope.nodes[0]), scope.nodes[1])
    if not 6 <= n <= most_nodes:
        return None
    # A need of 2 or 3 more often, which leaves the most choice in so few edges.
    rules = [draw_rule(rng, scope) for _ in range(rng.pick((1, 2, 2)))]
    rule = min(rules, key=lambda rule: abs(2 * sum(rule.values.values()) - 5))
    # A limit that the user has stated is likely to matter.
    palettes = PALETTES + (near_the_limit,) * 3 * (scope.max_cost < LARGEST_COST)
    maker = replace(EdgeMaker.draw(rng, scope, rule), costs=rng.pick(palettes)(rng, scope.dearest))
    if is_planted:
        case = _planted_optimum(maker, n, most_edges)
        return case and scope.fit(disguised(rng, case))
    kind = rng.pick(UNIT_KINDS if scope.unit_costs and not scope.augments else KINDS)
    edges = kind(maker, n, most_edges)
    # Some structures take only whole groups of nodes. The repair joins any more that are wanted.
    n = max(scope.nodes[0], min(n, FEWEST_NODES), *(max(x.u, x.v) + 1 for x in edges))
    instance = scope.build(n, edges, rule)
    maker = replace(maker, costs=[edge.cost for edge in instance.edges if edge.cost] or [1])
    instance = maker.repaired(without_parallels(instance) if scope.simple else instance)
    if len(instance.edges) > most_edges * 5 // 4 and not scope.complete:
        return None
    return scope.fit(_listed(rng, Case(instance)))
