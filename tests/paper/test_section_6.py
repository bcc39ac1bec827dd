import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from fgc_check import check, optimum
from fgc_check.cases.families import generate
from fgc_ref import Solution, unweighted
from fgc_ref.capacitated import approximate_capacitated, with_capacities
from fgc_ref.subroutines import join
from fgc_ref.unweighted import approximate_unit_k_one, approximate_unweighted
from tests import plain
from tests.paper import sabotage
from tests.paper.properties import assert_within, best, cases, holds, opt
from tests.samples import random_instance


def instances():
    return cases("fgc-unit", 200, nodes=(2, 8))


def safe_and_unsafe(g):
    safe = sum(g.edges[e].safe for e in best(g))
    return safe, len(best(g)) - safe


def exact_two_ecss(g):
    return optimum(g).edges


def _larger(real):
    return lambda g: replace(real(g), edges=list(range(len(g.edges))))


@holds(
    instances, broken_by=(unweighted, "join_based", _larger), reaches=["join wins", "2-ECSS wins"]
)
def test_theorem_6_1(g):
    for alpha, two_ecss in ((1, exact_two_ecss), (2, approximate_capacitated)):
        solution = approximate_unweighted(g, two_ecss=two_ecss, alpha=alpha)
        assert_within(g, solution, Fraction(4 * alpha, 2 * alpha + 1))
    solution = approximate_unweighted(g)
    first, second = len(solution.trace.join_based.edges), len(solution.trace.ecss_based)
    assert solution.cost == min(first, second)
    return ["join wins"] * (first < second) + ["2-ECSS wins"] * (second < first)


def join_problems():
    rng = random.Random(0)
    for _ in range(80):
        g = random_instance(rng, rng.randint(2, 6), rng.randint(1, 9), p=1, q=0, costs=range(6))
        yield g, set(rng.sample(range(g.n), 2 * rng.randint(1, g.n // 2)))


def odd_degree(g, edges):
    return {node for node in range(g.n) if len(plain.cut(g, edges, {node})) % 2}


def _counting_edges(real):
    return lambda edges, terminals: real([replace(edge, cost=1) for edge in edges], terminals)


SHORTEST_JOIN = (join, "min_cost_join", _counting_edges)


@holds(join_problems, broken_by=SHORTEST_JOIN, reaches=["exists", "none"])
def test_proposition_6_2(problem):
    g, terminals = problem
    joins = [
        part for part in plain.subsets(range(len(g.edges))) if odd_degree(g, part) == terminals
    ]
    if not joins:
        with pytest.raises(ValueError, match="no join"):
            join.min_cost_join(g.edges, terminals)
        return ["none"]
    found = tuple(join.min_cost_join(g.edges, terminals))
    assert found in joins
    assert g.cost(found) == min(map(g.cost, joins))
    return ["exists"]


@holds(join_problems, broken_by=SHORTEST_JOIN, reaches=["solved"])
def test_proposition_6_3(problem):
    """The cheapest join costs as much as the LP over the odd cuts."""
    g, terminals = problem
    odd = [side for side in plain.sides(g.n) if len(side & terminals) % 2]
    crossing = np.array([[edge.crosses(side) for edge in g.edges] for side in odd], dtype=float)
    linprog = pytest.importorskip("scipy.optimize").linprog
    lp = linprog([edge.cost for edge in g.edges], -crossing, -np.ones(len(odd)))
    if lp.success:
        assert g.cost(join.min_cost_join(g.edges, terminals)) == pytest.approx(lp.fun)
    return ["solved"] * lp.success


@holds(instances, broken_by=sabotage.JOIN_OF_EVERYTHING, reaches=["duplicate", "replaced"])
def test_claim_6_4(g):
    first, (safe, unsafe) = unweighted.join_based(g), safe_and_unsafe(g)
    assert 2 * len(first.join) <= unsafe
    assert len(first.edges) <= len(first.tree) + len(first.join) <= safe + Fraction(3, 2) * unsafe
    assert plain.meets_cut_rule(g, first.edges)
    is_replaced = not set(first.edges) <= {*first.tree, *first.join}
    return ["duplicate"] * bool(set(first.tree) & set(first.join)) + ["replaced"] * is_replaced


@holds(instances, broken_by=sabotage.NO_SECOND_CANDIDATE)
def test_claim_6_5(g):
    second, (safe, unsafe) = approximate_unweighted(g).trace.ecss_based, safe_and_unsafe(g)
    assert plain.meets_cut_rule(g, second)
    assert len(second) <= Fraction(4, 3) * (2 * safe + unsafe)


def _takes_everything(_):
    return lambda g: Solution.of(g, range(len(g.edges)), 1, {}, None)


@holds(
    lambda: cases("fgc-k1-unit"),
    broken_by=(unweighted, "approximate_unit_k_ecss", _takes_everything),
    reaches=[2, 3, 4],
)
def test_proposition_6_6(g):
    """The stated bound, and the sharper alpha + 2/k."""
    solution = approximate_unit_k_one(g)
    stated = {2: Fraction(10, 3), 3: Fraction(7, 2), 4: 3 + Fraction(191, 400)}[g.p]
    assert_within(g, solution, stated)
    alpha = Fraction(4, 3) if g.p == 2 else 1 + Fraction(2, g.p)
    assert solution.trace.first.cost <= alpha * opt(with_capacities(g, g.p, safe=1, unsafe=1))
    assert len(solution.trace.second.edges) < g.n
    assert solution.cost <= (alpha + Fraction(2, g.p)) * opt(g)
    return [g.p] * bool(solution.trace.second.edges)


@pytest.mark.parametrize("n", [2, 3, 5])
def test_figure_1_needs_its_whole_cycle(n):
    g = generate("figure-1", n, {}).instance
    safe = {e for e, edge in enumerate(g.edges) if edge.safe}
    assert (g.n, len(safe), opt(g)) == (2 * n, n - 1, 2 * n)
    holding_the_forest = ({*safe, *part} for part in plain.subsets(set(range(len(g.edges))) - safe))
    assert min(len(x) for x in holding_the_forest if check(g, x).verdict == "pass") == 3 * n - 1


@pytest.mark.parametrize("vertices", [24, 60, 200])
def test_figure_1_defeats_the_join_alone(vertices):
    g = generate("figure-1", vertices // 2, {}).instance
    solution = approximate_unweighted(g)
    assert check(g, solution).verdict == "pass"
    assert solution.cost <= Fraction(16, 11) * vertices < len(solution.trace.join_based.edges)
