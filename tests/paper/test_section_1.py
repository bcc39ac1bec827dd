"""The main theorems, and the reductions to Cap-k-ECSS."""

from fractions import Fraction
from math import log

import pytest

from fgc_check.cases.families import generate
from fgc_ref import solve
from fgc_ref.capacitated import with_capacities
from tests import plain
from tests.paper import sabotage
from tests.paper.properties import any_networks, assert_within, cases, holds
from tests.samples import graph

LOOSE = ["not optimal"]


@holds(lambda: cases("fgc"), broken_by=sabotage.DEAREST_ARBORESCENCE, reaches=LOOSE)
def test_theorem_1_1(g):
    return assert_within(g, solve(g, "fgc"), 2)


@holds(lambda: cases("fgc-1k"), broken_by=sabotage.DEAREST_ARBORESCENCE, reaches=LOOSE)
def test_theorem_1_2(g):
    return assert_within(g, solve(g, "fgc-1k"), g.q + 1)


@holds(lambda: cases("cap-ecss"), broken_by=sabotage.DEAREST_ARBORESCENCE, reaches=LOOSE)
def test_theorem_1_3(g):
    umax = max(min(g.k, edge.capacity) for edge in g.edges)
    return assert_within(g, solve(g, "cap-ecss"), min(g.k, 2 * umax))


@holds(lambda: cases("fgc-k1"), broken_by=sabotage.ONLY_SINGLE_NODES, reaches=LOOSE)
def test_theorem_1_4(g):
    return assert_within(g, solve(g, "fgc-k1"), 4)


@holds(lambda: cases("fgc-pq"), broken_by=sabotage.NO_ROUNDS, reaches=LOOSE)
def test_theorem_1_5(g):
    solution = solve(g, "fgc-pq")
    first = min(g.p, 2) if g.p > g.q else min(g.p * (g.p + g.q), 2 * (g.p + g.q))
    stated = first + g.q * (1 + log(2 ** (g.n - 1) - 1))
    assert stated <= solution.guarantee <= stated + 0.005
    return assert_within(g, solution, solution.guarantee)


def unit_cases():
    return (*cases("fgc-unit"), generate("figure-1", 12, {}).instance)


@holds(unit_cases, broken_by=sabotage.NO_SECOND_CANDIDATE, reaches=LOOSE)
def test_theorem_1_6(g):
    solution = solve(g, "fgc-unit")
    if g.n <= 7:
        return assert_within(g, solution, Fraction(16, 11))
    assert solution.cost <= Fraction(16, 11) * g.n
    return None


def agrees_with_capacities(g):
    model = with_capacities(g, g.p * (g.p + g.q), safe=g.p + g.q, unsafe=g.p)
    everything = range(len(g.edges))
    return plain.meets_cut_rule(model, everything) == plain.survives_every_failure(g, everything)


@pytest.mark.parametrize(("p", "q"), [([1], [1, 2, 3]), ([1, 2, 3], [0, 1])])
def test_capacities_model_fgc_when_p_is_1_or_q_is_at_most_1(p, q):
    assert all(map(agrees_with_capacities, any_networks(p, q)))


def test_capacities_do_not_model_fgc_at_2_2():
    assert not agrees_with_capacities(graph("01s 01 01", p=2, q=2))
