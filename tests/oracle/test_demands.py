"""The checker and the exact engines on terminals and demands, against brute force."""

import os
import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from fgc_check.oracle.cuts import table as cut_table
from fgc_check.oracle.exact import find_optimum
from fgc_check.oracle.feasibility import cuts_of, find_violation
from fgc_check.oracle.network import Network
from fgc_ref import FGC, CapECSS, Edge
from tests import plain
from tests.plain import cut, sides, subsets

COUNT = int(os.environ.get("FGC_DEMAND_CASES", "150"))


def drawn(seed, most_nodes=6, most_edges=9):
    rng = random.Random(seed)
    n, most = rng.randint(2, most_nodes), rng.choice([1, 1, 2, 3])
    edges = [
        Edge(
            *rng.sample(range(n), 2),
            cost=rng.choice([0, 1, 2, 3, 5, 8, 13]),
            safe=rng.random() < 0.5,
            capacity=rng.choice([0, 1, 1, 1, 2, 3]),
            existing=rng.random() < 0.08,
        )
        for _ in range(rng.randint(most_edges // 2, most_edges))
    ]
    demands = [(rng.randrange(n), rng.randrange(n), rng.randint(0, most)) for _ in range(n)]
    joins = {"demands": demands[: rng.randint(1, n)]}
    if rng.random() < 0.25:
        joins = {"terminals": rng.sample(range(n), rng.randint(0, n))}
    if rng.random() < 0.6:
        return FGC(n, edges, most, rng.randint(0, 3), **joins)
    return CapECSS(n, edges, most, **joins)


def holds(g, chosen):
    """From the definition: each demand survives each set of failures."""
    chosen = {*chosen, *(e for e, edge in enumerate(g.edges) if edge.existing)}
    is_flexible = isinstance(g, FGC)
    unsafe = [e for e in chosen if not g.edges[e].safe] if is_flexible else []
    failures = list(combinations(unsafe, min(len(unsafe), g.q if is_flexible else 0)))
    for side in sides(g.n):
        need = plain.need(g, side)
        crossing = cut(g, chosen, side)
        for failed in failures if need else ():
            left = [1 if is_flexible else g.edges[e].capacity for e in crossing if e not in failed]
            if sum(left) < need:
                return False
    return True


def least_cost(g):
    everything = range(len(g.edges))
    if not holds(g, everything):
        return None
    return g.cost(next(x for x in sorted(subsets(everything), key=g.cost) if holds(g, x)))


@pytest.fixture(params=["table", "flows"])
def checker(request, monkeypatch):
    if request.param == "flows":
        monkeypatch.setattr(cut_table, "MOST_BITS", 0)


def test_the_checker_agrees_with_the_definition_and_names_the_pair(checker):
    outcomes = set()
    for seed in range(COUNT):
        g, rng = drawn(seed), random.Random(seed)
        for share in (1, 0.8, 0.5):
            chosen = [e for e in range(len(g.edges)) if rng.random() < share]
            violation = find_violation(g, chosen)
            outcomes.add(violation is None)
            assert (violation is None) == holds(g, chosen), seed
            if violation:
                u, v = violation.pair
                assert (u in violation.side) != (v in violation.side)
                assert {(u, v, violation.need), (v, u, violation.need)} & set(plain.demands(g))
    assert outcomes == {True, False}


def test_an_edge_is_spare_just_when_the_rest_is_feasible(checker):
    for g in filter(lambda g: holds(g, range(len(g.edges))), map(drawn, range(COUNT))):
        g = replace(g, edges=[replace(edge, existing=False) for edge in g.edges])
        network = Network.of(g)
        cuts, kept = cuts_of(network), {edge.id for edge in network.edges}
        for edge in network.edges:
            if is_spare := holds(g, kept - {edge.id}):
                kept.remove(edge.id)
            assert cuts.is_spare(edge, drop=True) == is_spare


def _trims_only(problem):
    problem.offer_trimmed(problem.network.edges)


def test_both_engines_agree_with_brute_force(monkeypatch):
    for seed in range(COUNT):
        g = drawn(seed)
        least = least_cost(g)
        for engine in ("sat", "branch-and-cut", "exact"):
            with monkeypatch.context() as patch:
                if seed % 2:  # Otherwise the bound from paths would leave the engines little.
                    patch.setattr("fgc_check.oracle.exact._follow_paths", _trims_only)
                found = find_optimum(g, engine=engine)
            assert found.status == ("infeasible" if least is None else "optimal"), seed
            assert least is None or (found.cost == least and holds(g, found.edges)), seed


def test_the_engines_agree_beyond_brute_force():
    for seed in range(COUNT // 5):
        g = drawn(seed, 12, 30)
        by_sat, by_lp = (find_optimum(g, engine=x) for x in ("sat", "branch-and-cut"))
        assert (by_sat.status, by_sat.cost) == (by_lp.status, by_lp.cost), seed
        assert find_optimum(g, steps=0).lower_bound <= by_sat.cost


def test_every_node_as_a_terminal_is_the_spanning_problem():
    for g in map(drawn, range(COUNT // 3)):
        spanning = replace(g, terminals=None, demands=None)
        one, other = map(find_optimum, (spanning, replace(spanning, terminals=range(g.n))))
        assert (one.status, one.cost) == (other.status, other.cost)


def test_a_steiner_tree_of_three_terminals_is_three_shortest_paths():
    rng, graph = random.Random(0), nx.convert_node_labels_to_integers(nx.grid_2d_graph(15, 15))
    nx.set_edge_attributes(graph, {pair: rng.randint(1, 99) for pair in graph.edges}, "weight")
    terminals = [3, 118, 210]
    distances = [nx.single_source_dijkstra_path_length(graph, node) for node in terminals]
    g = CapECSS(225, [Edge(*x) for x in graph.edges(data="weight")], 1, terminals=terminals)
    assert find_optimum(g).cost == min(sum(far[v] for far in distances) for v in graph)
