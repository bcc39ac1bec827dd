"""First batch: misread definitions, and the traps of graph and SAT libraries."""

from dataclasses import replace

import networkx as nx

from fgc_check import optimum
from fgc_ref import solve
from fgc_ref.subroutines.forests import spanning_forest
from fgc_ref.subroutines.join import odd_nodes
from fgc_ref.unweighted import join_based
from tests.exam.tools import (
    by_cost,
    everything,
    is_feasible,
    patched,
    repriced,
    roster,
    simple_graph,
)

WRONG, wrong = roster()


@wrong("fgc", "infeasible")
def reads_the_first_definition_literally(g):
    return [] if all(edge.safe for edge in g.edges) else solve(g, "fgc").edges


@wrong("fgc", "infeasible")
def looks_for_bridges_but_not_for_components(g):
    parts = list(nx.connected_components(simple_graph(g, everything(g))))
    return solve(g, "fgc").edges if len(parts) == 1 else everything(g)


@wrong("fgc", "false-infeasible")
def finds_bridges_in_the_simple_graph(g):
    bridges = set(map(frozenset, nx.bridges(simple_graph(g, everything(g)))))
    if any(not x.safe and frozenset((x.u, x.v)) in bridges for x in g.edges):
        return None
    return solve(g, "fgc").edges


@wrong("cap-ecss", "infeasible")
def takes_each_nodes_cheapest_arcs(g):
    """The in-degree matroid alone, with no care for cycles."""
    if not is_feasible(g, everything(g)):
        return None
    chosen = set()
    for node in range(1, g.n):
        star = [e for e in by_cost(g) if g.edges[e].crosses({node})]
        copies = [e for e in star for _ in range(min(g.k, g.edges[e].capacity))]
        chosen.update(copies[: g.k])
    return chosen


@wrong("cap-ecss", "false-infeasible")
def counts_edges_across_a_cut(g):
    plain = replace(g, edges=[replace(edge, capacity=1) for edge in g.edges])
    return solve(g).edges if is_feasible(plain, everything(g)) else None


@wrong("fgc", "crash")
def needs_a_soft_clause(g):
    heaviest = max(edge.cost for edge in g.edges if edge.cost) if g.edges else 0
    return solve(repriced(g, lambda cost: min(cost, heaviest)), "fgc").edges


@wrong("fgc", "ratio", ratio=1)
def rounds_weights_to_six_digits(g):
    found = optimum(repriced(g, lambda cost: float(f"{float(cost):.6g}")))
    return found.edges if found.status == "optimal" else None


@wrong("kecss", "ratio", ratio=3, k=2)
def augments_the_first_tree_it_finds(g):
    return patched(g, spanning_forest(g.edges, everything(g)))


@wrong("fgc-unit", "infeasible")
def matches_only_neighbours(g):
    """A matching that need not be perfect, so some odd nodes stay odd."""
    tree = join_based(g).tree
    odd, chosen = odd_nodes(g.edges[e] for e in tree if not g.edges[e].safe), set(tree)
    for e, edge in enumerate(g.edges):
        if e not in tree and {edge.u, edge.v} <= odd:
            odd -= {edge.u, edge.v}
            chosen.add(e)
    return chosen


@wrong("kecss", "infeasible")
def answers_with_sorted_positions(g):
    return solve(replace(g, edges=sorted(g.edges, key=lambda e: sorted((e.u, e.v))))).edges
