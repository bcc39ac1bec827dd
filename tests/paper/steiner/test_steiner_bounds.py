"""The four bounds for terminals and demands, and the steps of their proofs."""

import math
import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import highspy
import networkx as nx
import pytest

from fgc_ref import rule, solve
from fgc_ref.solution import Certified
from fgc_ref.subroutines.small_cuts import both_sides
from tests import plain
from tests.paper import proofs
from tests.paper.properties import at_most, holds
from tests.paper.steiner import definitions, weakened
from tests.paper.steiner.definitions import best, opt
from tests.paper.steiner.instances import hubs, solvable, wheel
from tests.paper.weakened import bound_overstated, one_dual_at_a_time
from tests.samples import graph


def assert_minimal_and_within(g, solution, bound):
    assert definitions.is_feasible(g, solution.edges)
    assert not definitions.spare_edges(g, solution.edges)
    assert (solution.cost, solution.guarantee) == (g.cost(solution.edges), bound)
    at_most(solution.cost, bound * opt(g), "cost <= bound OPT")
    if isinstance(solution.trace, Certified):
        at_most(solution.trace.lower_bound, opt(g), "B <= OPT")
    return ["not optimal"] * (solution.cost > opt(g))


# Steiner tree


def distance_tree(g):
    """The length of a minimum spanning tree of the terminals' distances."""
    far = {(u, v): 0 if u == v else math.inf for u, v in product(range(g.n), repeat=2)}
    for edge in g.edges:
        far[edge.u, edge.v] = far[edge.v, edge.u] = min(far[edge.u, edge.v], edge.cost)
    for via, u, v in product(range(g.n), repeat=3):
        far[u, v] = min(far[u, v], far[u, via] + far[via, v])
    closure = nx.Graph((u, v, {"weight": far[u, v]}) for u, v in combinations(g.terminals, 2))
    return sum(length for *_, length in nx.minimum_spanning_tree(closure).edges(data="weight"))


@holds(
    solvable("terminals"),
    broken_by=[weakened.paths_in_any_order, weakened.nearest_by_hops],
    examples=[graph("03:9 02 23 31 01:5", k=1, terminals=[0, 1]), wheel(4)],
)
def test_the_paths_follow_a_minimum_spanning_tree_of_the_distances(g):
    solution = solve(g, "steiner-tree")
    assert solution.trace.steps == distance_tree(g)
    at_most(solution.cost, distance_tree(g), "cost <= the distances' tree")


@holds(
    solvable("terminals"),
    broken_by=[weakened.paths_in_any_order, bound_overstated],
    reaches=["not optimal"],
    examples=[wheel(5)],
)
def test_steiner_tree(g):
    bound = 2 - Fraction(2, len(g.terminals))
    at_most(distance_tree(g), bound * opt(g), "the distances' tree <= (2 - 2/t) OPT")
    return assert_minimal_and_within(g, solve(g, "steiner-tree"), bound)


# Steiner forest


def assert_level(g, cover, chosen):
    """One run of the primal-dual algorithm, on the cuts that `chosen` leaves deficient."""
    family = definitions.deficient_sides(g, chosen)
    assert proofs.is_uncrossable(family)
    offered = set(range(len(g.edges))) - set(chosen)
    reached = proofs.assert_primal_dual(g, cover, family, offered, 2)
    return reached + ["crossing"] * proofs.has_crossing_sets(g.n, family)


@holds(
    solvable("demands"),
    broken_by=[weakened.no_reverse_delete, one_dual_at_a_time, bound_overstated],
    reaches=["deletes", "crossing", "not optimal"],
    examples=[graph("01:4 02", k=1, demands=[(0, 1, 1)]), wheel(4)],
)
def test_steiner_forest(g):
    solution = solve(g, "steiner-forest")
    reached = assert_level(g, solution.trace.steps, definitions.existing(g))
    return reached + assert_minimal_and_within(g, solution, 2)


# Survivable networks


def cut_lp(g):
    """The LP with a row for every cut, in doubles."""
    lp = highspy.Highs()
    lp.setOptionValue("output_flag", False)
    for edge in g.edges:
        lp.addCol(edge.cost, 0, 1, 0, [], [])
    for side in plain.sides(g.n):
        cut = plain.cut(g, range(len(g.edges)), side)
        lp.addRow(plain.need(g, side), math.inf, len(cut), cut, [1] * len(cut))
    lp.run()
    return lp.getObjectiveValue()


@holds(
    solvable("demands", needs=(0, 3)),
    broken_by=[weakened.any_forest_of_demands, weakened.rounded_edges_all_kept],
    reaches=["not optimal", "a gap"],
    examples=[graph("01 12 02 02", k=1, demands=[(0, 1, 1), (1, 2, 1), (0, 2, 3)]), wheel(4)],
)
def test_sndp(g):
    solution = solve(g, "sndp")
    assert float(solution.trace) == pytest.approx(cut_lp(g), abs=1e-6)
    at_most(solution.trace, opt(g), "LP <= OPT")
    return assert_minimal_and_within(g, solution, 2) + ["a gap"] * (cut_lp(g) < opt(g) - 0.1)


@holds(
    solvable("demands", needs=(0, 3)),
    broken_by=[weakened.lp_blind_to_costs],
    examples=[wheel(5), graph("01:7 02 21", k=1, terminals=[0, 1])],
)
def test_rounding_costs_at_most_twice_the_first_lp(g):
    rounded, _ = solve(g, "sndp").stages
    assert definitions.is_feasible(g, rounded.edges)
    at_most(rounded.cost, 2 * cut_lp(g) + 1e-6, "rounded <= 2 LP")


# FGC with demands


@holds(
    solvable("demands", q=(0, 2)),
    broken_by=[weakened.two_levels_at_once],
    reaches=[f"crossing at level {j}" for j in range(4)],
    examples=[
        graph("01 12 23 30", terminals=range(4)),
        graph("01 12", n=4, terminals=range(3)),
        graph("01 01 01 12 12 12", n=4, demands=[(0, 2, 1)]),
        graph("01", n=5, terminals=range(5)),
    ],
)
def test_the_first_cuts_to_fail_are_uncrossable(g):
    """For any F, at the least j for which it does not meet (1,j)."""
    chosen = range(len(g.edges))
    for j in range(len(g.edges) + 1):
        if definitions.deficient_sides(level := replace(g, q=j), chosen):
            family = set(both_sides(g.n, rule.deficient_cuts(level, chosen)))
            assert proofs.is_uncrossable(family)
            assert family == definitions.deficient_sides(level, chosen)
            return [f"crossing at level {j}"] * proofs.has_crossing_sets(g.n, family)
    return []


@holds(
    solvable("demands", q=(0, 3)),
    broken_by=[
        weakened.no_reverse_delete,
        weakened.delete_in_order_of_purchase,
        weakened.levels_blind_to_safety,
        one_dual_at_a_time,
    ],
    reaches=["deletes", "crossing", "level 3 adds"],
    examples=[
        graph("01s:4 01:5 01:5 02", demands=[(0, 1, 1)]),
        graph("01 01 01 01 01s:2", q=3, demands=[(0, 1, 1)]),
    ],
)
def test_each_level_costs_at_most_twice_the_optimum(g):
    chosen, reached = definitions.existing(g), []
    for j, cover in enumerate(solve(g, "fgc-steiner").trace.steps):
        level = replace(g, q=j)
        for side in definitions.deficient_sides(level, chosen):
            assert [g.edges[e].safe for e in plain.cut(g, chosen, side)] == [False] * j
            assert plain.cut(g, best(g) - chosen, side)
        reached += assert_level(level, cover, chosen) + [f"level {j} adds"] * bool(cover.edges)
        at_most(sum(cover.duals.values()), g.cost(best(g) - chosen), "duals <= c(OPT - F)")
        at_most(g.cost(cover.edges), 2 * opt(g), "a level <= 2 OPT")
        chosen |= set(cover.edges)
    assert definitions.is_feasible(g, chosen)
    return reached


@holds(
    solvable("demands", q=(0, 3)),
    broken_by=[weakened.levels_all_kept, bound_overstated],
    reaches=["not optimal"],
    examples=[graph("01 01s:2", demands=[(0, 1, 1)]), hubs(4, 1)],
)
def test_fgc_steiner(g):
    return assert_minimal_and_within(g, solve(g, "fgc-steiner"), 2 * g.q + 2)


# Tight instances


@pytest.mark.parametrize("name", ["steiner-tree", "steiner-forest", "sndp"])
@pytest.mark.parametrize("t", [3, 4, 6, 30])
def test_on_the_wheel_the_answer_is_the_rim_less_an_edge(name, t):
    assert solve(wheel(t), name).cost == (t - 1) * 199
    assert definitions.opt(wheel(min(t, 6))) == min(t, 6) * 100


@pytest.mark.parametrize("q", range(4))
@pytest.mark.parametrize("t", [6, 12, 40])
def test_each_level_buys_the_star_of_another_hub(q, t):
    """The ratio tends to 2q + 2, in any order of the edges."""
    g = hubs(t, q)
    g = replace(g, edges=random.Random(t).sample(g.edges, len(g.edges)))
    assert solve(g).cost >= (t - q - 1) * sum(199 - q + hub for hub in range(q + 1))
    assert opt(hubs(5, q)) == 5 * 100
