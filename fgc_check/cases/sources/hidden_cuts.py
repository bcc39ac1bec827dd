"""The source `hidden-cuts`: the cheap edges leave exactly one deficient cut, which is hard to find.

Two sides are each feasible alone, so every cut that splits one is sound, and too few edges join
them. The sides are as lean as can be. That surrounds the planted cut with harmless ones that are no
heavier, which misleads a solver that looks at only some of the cuts.
"""

from collections.abc import Callable
from typing import NamedTuple

from fgc_check.cases.case import Case
from fgc_check.cases.edits import between, disguised, priced
from fgc_check.cases.graphs.basic import cycle, harary, regular
from fgc_check.cases.graphs.trees import draw_tree
from fgc_check.cases.making.edge_maker import EdgeMaker, draw_rule
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.suites import MOST_EDGES_IN_A_CUT, Scope
from fgc_check.oracle.cuts.search import CutSearch
from fgc_check.oracle.feasibility import find_violation
from fgc_check.oracle.network import Network
from fgc_check.oracle.verdicts import Known
from fgc_ref.instance import Edge

# Each side needs a few nodes to hide the cut, and a solver's sample of cuts misses it among many.
SIZES = (6, 8, 10, 10, 12, 12, 14, 16, 20, 24, 32, 40)
MOST_EDGES = 150  # Beyond this a case takes too long for its share of a run.
MOST_TRIMMED_EDGES = 60  # Likewise, to try every edge for whether it is spare.
MOST_PRICED_NODES = 16  # Beyond this the cheap edges are free, so that the optimum is known.


class Planted(NamedTuple):
    side: range  # of the one cut that `cheap` leaves deficient
    cheap: list[Edge]
    repairs: list[Edge]  # that cut needs them all


# Each gives free edges that make the nodes 0..n-1 feasible alone.


def sparsest_side(maker: EdgeMaker, n: int) -> list[Edge]:
    strength = maker.strengths.even(maker.rng)
    return maker.edges(harary(n, maker.rule.lack(strength)), 0, strength)


def regular_side(maker: EdgeMaker, n: int) -> list[Edge]:
    """Random, so that no order of the nodes, and no growing set, stays within the side."""
    strength = maker.strengths.even(maker.rng)
    need = maker.rule.lack(strength)
    edges = maker.edges(regular(maker.rng, n, need) if n > need + 2 else [], 0, strength)
    return sparsest_side(maker, n) if find_violation(maker.rule.instance(n, edges)) else edges


def ring_side(maker: EdgeMaker, n: int) -> list[Edge]:
    """A ring has the most minimum cuts that any graph has."""
    strength = maker.strengths.even(maker.rng)
    return maker.edges(cycle(range(n)) * ((maker.rule.lack(strength) + 1) // 2), 0, strength)


def tree_side(maker: EdgeMaker, n: int) -> list[Edge]:
    """A tree of bundles, each of its own strength."""
    pairs = draw_tree(maker.rng, n).edges if n > 1 else []
    bundles = [(pair, maker.strengths.even(maker.rng)) for pair in pairs]
    return [edge for pair, x in bundles for edge in maker.edges([pair] * maker.rule.lack(x), 0, x)]


SideMaker = Callable[[EdgeMaker, int], list[Edge]]
SIMPLE_SIDES: tuple[SideMaker, ...] = (sparsest_side, regular_side)
SIDES = (*SIMPLE_SIDES * 2, ring_side, ring_side, tree_side, tree_side)


def _side(maker: EdgeMaker, nodes: range) -> list[Edge]:
    edges = maker.rng.pick(SIMPLE_SIDES if maker.scope.simple else SIDES)(maker, len(nodes))
    return [between(edge, nodes[edge.u], nodes[edge.v]) for edge in edges]


def _ports(maker: EdgeMaker, nodes: range, count: int) -> list[int]:
    """Where the crossing edges end. Spread out, they leave each node's own cut light."""
    if maker.scope.simple or maker.rng.one_in(2):
        return [nodes[i % len(nodes)] for i in range(count)]
    among = maker.rng.pick((nodes, [nodes[0], nodes[-1]], [maker.rng.pick(nodes)]))
    return [maker.rng.pick(among) for _ in range(count)]


def plant(maker: EdgeMaker, n: int) -> Planted:
    rng, strengths = maker.rng, maker.strengths
    size = n // 2 if rng.integer(0, 2) else rng.integer(1, n - 1)
    left, right = range(size), range(size, n)
    too_few = strengths.too_few(max(strengths.even(rng), strengths.even(rng)))
    too_few = too_few[: rng.integer(0, len(too_few))] if rng.one_in(8) else too_few
    repair = strengths.even(rng)
    cut = too_few + [repair] * maker.rule.lack(repair, too_few)
    pairs = zip(_ports(maker, left, len(cut)), _ports(maker, right, len(cut)), strict=True)
    across = [maker.edge(u, v, 0, x) for (u, v), x in zip(pairs, cut, strict=True)]
    crossing, repairs = across[: len(too_few)], across[len(too_few) :]
    inner = _lean(maker, n, _side(maker, left) + _side(maker, right), crossing)
    return Planted(left, inner + crossing, repairs)


def _lean(maker: EdgeMaker, n: int, inner: list[Edge], crossing: list[Edge]) -> list[Edge]:
    """Without the inner edges that the crossing ones make needless.

    A cut that parts the ends of an inner edge is not the planted one, so that stays unique.
    """
    network = Network.of(maker.rule.instance(n, inner + crossing))
    ports = {end for edge in crossing for end in (edge.u, edge.v)}
    tries_all = len(inner) <= MOST_TRIMMED_EDGES and maker.rng.one_in(2)
    edges = [x for x in network.edges[: len(inner)] if tries_all or {x.u, x.v} <= ports]
    search = CutSearch(network)
    order = maker.rng.shuffled(edges) if tries_all else edges
    spare = {edge.id for edge in order if search.is_spare(edge, drop=True)}
    return [edge for e, edge in enumerate(inner) if e not in spare]


def hidden_cut_case(rng: RandomSource, scope: Scope) -> Case | None:
    # Large parameters more often: a cut hides best where p and q are both 2 or more.
    rules = [draw_rule(rng, scope) for _ in range(rng.pick((1, 2, 4)))]
    rule = max(rules, key=lambda rule: min(rule.values.values(), default=0))
    maker, (least, most) = EdgeMaker.draw(rng, scope, rule), scope.nodes
    n = min(most, max(least, rng.pick(SIZES) - rng.integer(0, 1)))
    if n < 2 or rule.lack(maker.strengths.strong) > MOST_EDGES_IN_A_CUT:
        return None
    _, cheap, repairs = plant(maker, n)
    price = rng.integer(1, 3) if n <= MOST_PRICED_NODES and rng.one_in(3) else 0
    edges = [priced(edge, price) for edge in cheap]
    if not scope.feasible_only and rng.one_in(8):
        case = Case(rule.instance(n, edges))
    else:
        edges += [priced(edge, rng.pick((1000, 4))) for edge in repairs]
        case = Case(rule.instance(n, edges), Known(tuple(range(len(edges))), not price))
    if len(case.instance.edges) > max(MOST_EDGES, 3 * least):
        return None
    return scope.fit(disguised(rng, case))
