from collections import Counter
from itertools import combinations

from fgc_check.oracle.feasibility import find_violation
from fgc_ref import FGC, Infeasible
from fgc_ref.one_k import approximate_one_k
from fgc_ref.subroutines import arborescence
from fgc_ref.subroutines.arcs import bidirect
from tests import plain
from tests.paper import sabotage
from tests.paper.properties import any_networks, best, cases, holds


def digraph(g):
    return bidirect(g.edges, [g.q + 1 if edge.safe else 1 for edge in g.edges])


def entering(copies, side):
    return sum(count for arc, count in copies.items() if arc.head in side and arc.tail not in side)


def is_k_arborescence(n, copies, k):
    fits = all(0 < count <= arc.copies for arc, count in copies.items())
    covers = all(entering(copies, side) >= k for side in plain.sides(n))
    return fits and covers and sum(copies.values()) == k * (n - 1)


def cost(copies):
    return sum(arc.cost * count for arc, count in copies.items())


def splits_into_arborescences(n, arcs, k):
    """Definition 2.2, by trying every way to take one out."""
    if k == 0:
        return True
    for tree in set(combinations(arcs, n - 1)):
        reached = {0}
        for _ in range(n):
            reached |= {arc.head for arc in tree if arc.tail in reached}
        rest = list((Counter(arcs) - Counter(tree)).elements())
        if len(reached) == n and splits_into_arborescences(n, rest, k - 1):
            return True
    return False


@holds(
    lambda: any_networks([1], [1, 2, 3]),
    broken_by=sabotage.SAFE_EDGES_WEIGH_MORE,
    reaches=[True, False],
)
def test_proposition_2_1(g):
    is_feasible = plain.survives_every_failure(g, range(len(g.edges)))
    assert is_feasible == plain.meets_cut_rule(g, range(len(g.edges))) == (not find_violation(g))
    return [is_feasible]


@holds(
    lambda: any_networks([1], [1, 2], 80),
    broken_by=sabotage.ARBORESCENCE_WITH_CYCLES,
    reaches=["exists", "none"],
)
def test_proposition_2_2(g):
    arcs, k = digraph(g), g.q + 1
    offered = {arc: arc.copies for arc in arcs}
    try:
        tree = arborescence.min_cost_k_arborescence(g.n, arcs, k)
    except Infeasible as proof:
        side = proof.side
    else:
        assert all(entering(offered, side) >= k for side in plain.sides(g.n))
        assert splits_into_arborescences(g.n, list(Counter(tree).elements()), k)
        return ["exists"]
    assert 0 not in side
    assert entering(offered, side) < k
    return ["none"]


def cheapest_by_enumeration(n, arcs, k):
    choices = [Counter()]
    for node in range(1, n):
        into = [arc for arc in arcs if arc.head == node for _ in range(arc.copies)]
        choices = [old + Counter(new) for old in choices for new in set(combinations(into, k))]
    return min(cost(tree) for tree in choices if is_k_arborescence(n, tree, k))


def tiny():
    return [g for g in cases("fgc-1k", nodes=(2, 4), q=(1, 2)) if len(g.edges) <= 8]


@holds(tiny, broken_by=sabotage.DEAREST_ARBORESCENCE)
def test_proposition_2_3(g):
    tree = approximate_one_k(g).trace
    assert is_k_arborescence(g.n, tree, g.q + 1)
    assert cost(tree) == cheapest_by_enumeration(g.n, digraph(g), g.q + 1)


@holds(lambda: cases("fgc-1k"), broken_by=sabotage.ARBORESCENCE_WITH_CYCLES, reaches=["both ways"])
def test_claim_2_4(g):
    tree, on_pair = approximate_one_k(g).trace, Counter()
    for arc, count in tree.items():
        on_pair[frozenset((arc.tail, arc.head))] += count
    assert max(on_pair.values()) <= g.q + 1
    return ["both ways"] * (len(on_pair) < len({(arc.tail, arc.head) for arc in tree}))


@holds(lambda: cases("fgc-1k"), broken_by=sabotage.ARBORESCENCE_WITH_CYCLES)
def test_lemma_2_5(g):
    solution = FGC(g.n, [g.edges[e] for e in best(g)], 1, g.q)
    tree = approximate_one_k(solution).trace
    assert is_k_arborescence(g.n, tree, g.q + 1)
    assert cost(tree) <= sum((g.q + 1 if edge.safe else 2) * edge.cost for edge in solution.edges)
