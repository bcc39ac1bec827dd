from collections import Counter
from itertools import islice

import networkx as nx
import pytest

from fgc_check import optimum
from fgc_check.cases.families import FAMILIES, generate
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.search.pool import Pool
from fgc_check.cases.sources import SOURCES, cases_from, fuzz_turns, shares
from fgc_check.cases.sources.families import family_cases
from fgc_check.cases.suites import SUITES, make_scope
from fgc_check.options.plans import make_plan
from fgc_check.oracle.feasibility import find_violation
from fgc_ref import solve
from fgc_ref.catalogue import CATALOGUE
from fgc_ref.instance import ends
from tests.in_process import run_until
from tests.narrowings import NARROWINGS, assert_honours


@pytest.mark.parametrize(("suite", "flags"), NARROWINGS, ids=str)
def test_nothing_outside_the_narrowed_class_is_sent(suite, flags):
    sent = []

    def solver(instance):
        sent.append(instance)
        return solve(instance)

    tally = run_until(solver, make_plan({"suite": suite, "cases": 160, **flags}))
    assert tally.counts["pass"] == len(sent) >= 160
    for instance in sent:
        assert_honours(instance, suite, flags)


def test_a_default_run_covers_what_the_paper_allows():
    scope = make_scope("fgc")
    found = [
        case.instance
        for source in SOURCES
        for case in islice(cases_from(source, 0, scope, Pool(loosest_bound=2)), 120)
    ]
    costs = {edge.cost for g in found for edge in g.edges}
    assert {1, 40} <= {g.n for g in found}
    assert all(any(len(g.edges) > count for g in found) for count in (64, 128, 256))
    assert any(g.n > 1 and not g.edges for g in found)
    assert any(g.n > 32 and find_violation(g) for g in found)
    assert {0, 2**40} <= costs
    assert any(0 < cost < 1e-9 for cost in costs)


def test_padding_keeps_the_optimum_known():
    cases = islice(cases_from("large", 0, make_scope("fgc"), Pool(loosest_bound=2)), 175)
    padded = [case.known for case in cases if case.known and len(case.instance.edges) > 128]
    assert sum(known.is_optimal for known in padded) > 0.8 * len(padded) > 10


def test_large_cases_are_also_deep_or_wide():
    cases = islice(cases_from("large", 0, make_scope("fgc"), Pool(loosest_bound=2)), 175)
    graphs = [nx.MultiGraph([(e.u, e.v) for e in case.instance.edges]) for case in cases]
    graphs = [graph for graph in graphs if 0 in graph and nx.is_connected(graph)]
    assert any(nx.eccentricity(graph, 0) > 32 for graph in graphs)
    assert any(len(graph[v]) > 32 for graph in graphs for v in graph)
    assert any(graph.number_of_edges(u, v) > 64 for graph in graphs for u, v in graph.edges())


def test_a_seed_fixes_the_cases():
    def first(seed):
        return list(islice(cases_from("random", seed, make_scope("fgc-pq"), Pool()), 20))

    assert first(1) == first(1) != first(2)


@pytest.mark.parametrize("suite", [name for name in SUITES if not CATALOGUE[name].is_later])
@pytest.mark.parametrize("source", ["families", "large", "hidden-cuts", "middle"])
def test_optima_known_by_construction_are_right(suite, source):
    cases = islice(cases_from(source, 0, make_scope(suite, nodes=(1, 16)), Pool()), 300)
    known = list(islice((case for case in cases if case.known), 8))
    assert known
    for case in known:
        assert not find_violation(case.instance, case.known.edges)
        if case.known.is_optimal:
            assert case.instance.cost(case.known.edges) == optimum(case.instance).cost


def test_shares_add_up():
    assert all(sum(shares(total).values()) == total for total in range(50))


def test_a_campaign_takes_turns_at_every_source_that_it_may_use():
    assert set(fuzz_turns()) == set(SOURCES)
    assert set(fuzz_turns({"families"})) == set(SOURCES) - {"families"}


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize(("bound", "most_edges"), [(1, 24), (2, 64)])
def test_few_nodes_mean_few_edges_and_fewer_still_for_an_exact_solver(source, bound, most_edges):
    cases = cases_from(source, 0, make_scope("fgc", nodes=(1, 8)), Pool(loosest_bound=bound))
    for case in islice(cases, 80):
        g = case.instance
        assert len(g.edges) <= 64
        if len(g.edges) > most_edges:  # The rest must be padding, which no optimum could hold.
            whole = g.cost(case.known.edges)
            assert sum(edge.cost <= whole for edge in g.edges) <= most_edges


@pytest.mark.parametrize("seed", range(3))
def test_each_family_first_comes_as_it_was_built(seed):
    cases = family_cases(RandomSource.seeded(seed), make_scope("tap-unit"))
    first = {case.instance for case in islice(cases, len(FAMILIES)) if case}
    for name in ("long-legs", "staircase", "twin-leaves", "leaf-paths"):
        assert first & {generate(name, size, {}).instance for size in range(2, 14)}


@pytest.mark.parametrize("suite", ["fgc-pq", "cap-ecss", "steiner-tree"])
def test_some_bundle_wraps_a_byte_round(suite):
    cases = islice(cases_from("large", 0, make_scope(suite), Pool(loosest_bound=2)), 250)
    sizes = (size for case in cases for size in Counter(map(ends, case.instance.edges)).values())
    assert any(size in (256, 257) for size in sizes)
