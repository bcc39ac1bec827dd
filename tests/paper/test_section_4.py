from itertools import combinations

from fgc_check.cases.families import generate
from fgc_check.oracle.feasibility import find_violation
from fgc_ref import k_one
from fgc_ref.k_one import approximate_k_one, jain
from fgc_ref.subroutines import primal_dual
from tests import plain
from tests.paper import sabotage
from tests.paper.properties import any_networks, best, cases, holds, opt
from tests.samples import graph


def instances():
    return (*cases("fgc-k1", 200), generate("fan", 6, {}).instance)


def f_by_enumeration(g, first):
    everything = frozenset(range(g.n))
    sides = [side for side in plain.sides(g.n) if plain.is_deficient(g, first, side)]
    return {*sides, *(everything - side for side in sides)}


@holds(
    lambda: any_networks([1, 2, 3], [1]),
    broken_by=sabotage.SAFE_EDGES_WEIGH_MORE,
    reaches=[True, False],
)
def test_proposition_4_1(g):
    is_feasible = plain.survives_every_failure(g, range(len(g.edges)))
    assert is_feasible == plain.meets_cut_rule(g, range(len(g.edges))) == (not find_violation(g))
    return [is_feasible]


@holds(instances, broken_by=sabotage.NO_REVERSE_DELETE, reaches=["adds", "deletes"])
def test_proposition_4_2(g):
    """The duals are feasible, and pay for half of F2, which is minimal."""
    trace = approximate_k_one(g).trace
    cover, required = trace.second, f_by_enumeration(g, trace.first.edges)
    assert all(side in required and y >= 0 for side, y in cover.duals.items())
    for e in set(range(len(g.edges))) - set(trace.first.edges):
        paid = sum(y for side, y in cover.duals.items() if plain.cut(g, [e], side))
        assert paid == g.edges[e].cost if e in cover.edges else paid <= g.edges[e].cost
    assert all(plain.cut(g, cover.edges, side) for side in required)
    assert g.cost(cover.edges) <= 2 * sum(cover.duals.values())
    assert all(any(plain.cut(g, cover.edges, s) == [e] for s in required) for e in cover.edges)
    return ["adds"] * bool(cover.edges) + ["deletes"] * (len(cover.purchases) > len(cover.edges))


def _without_small_sets(real):
    return lambda g, first: [s for s in real(g, first) if 1 < len(s) < g.n - 1]


@holds(instances, broken_by=(k_one, "required_sets", _without_small_sets), reaches=["crossing"])
def test_lemma_4_3(g):
    f, everything = set(approximate_k_one(g).trace.required), frozenset(range(g.n))
    assert f == {everything - side for side in f}
    assert all({a & b, a | b} <= f or {a - b, b - a} <= f for a, b in combinations(f, 2))
    return [
        "crossing"
        for a, b in combinations(f, 2)
        if a & b and a - b and b - a and a | b != everything
    ]


@holds(instances, broken_by=(primal_dual, "minimal_sets", lambda _: list), reaches=["nested"])
def test_claim_4_4(g):
    trace = approximate_k_one(g).trace
    assert sorted(map(sorted, trace.required)) == sorted(
        map(sorted, f_by_enumeration(g, trace.first.edges))
    )
    assert len(trace.required) <= g.n * (g.n - 1)
    for count in range(len(trace.second.purchases)):
        violated = [
            s for s in trace.required if not plain.cut(g, trace.second.purchases[:count], s)
        ]
        minimal = {side for side in violated if not any(other < side for other in violated)}
        assert set(primal_dual.minimal_sets(violated)) == minimal
    return ["nested" for a, b in combinations(trace.required, 2) if a < b]


@holds(instances, broken_by=sabotage.ONLY_SINGLE_NODES, reaches=["differ"])
def test_lemma_4_5(g):
    solutions = approximate_k_one(g), approximate_k_one(g, first_stage=jain)
    for solution in solutions:
        first, second = solution.trace.first.edges, solution.trace.second.edges
        assert sorted(first + second) == list(solution.edges)
        assert plain.meets_cut_rule(g, solution.edges)
        assert g.cost(first) <= 2 * opt(g)
        assert g.cost(second) <= 2 * g.cost(set(best(g)) - set(first))
    return ["differ"] * (solutions[0].edges != solutions[1].edges)


def requirement(g):
    required = k_one.required_sets(g, range(len(g.edges)))
    return lambda side: int(side in required)


def test_f_is_not_proper():
    f = requirement(graph("01 01 02 12", p=2))
    assert (f({0}), f({1}), f({0, 1})) == (0, 0, 1)


def test_f_is_not_weakly_supermodular():
    f = requirement(graph("12 01s 01s 23s 23s 30s", p=2))
    a, b = {0, 1}, {1, 2}
    assert f(a) + f(b) > max(f(a - b) + f(b - a), f(a & b) + f(a | b))
