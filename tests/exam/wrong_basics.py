"""First batch: mistakes with multigraphs, numbers, sizes and answers."""

import struct
from dataclasses import replace

import networkx as nx

from fgc_check import optimum
from fgc_ref import solve
from fgc_ref.one_k import approximate_one_k as reference
from fgc_ref.subroutines.forests import spanning_forest
from tests.exam.tools import (
    by_cost,
    everything,
    is_feasible,
    on_subset,
    repriced,
    roster,
    simple_graph,
)

WRONG, wrong = roster()


@wrong("fgc", "false-infeasible")
def keeps_the_cheapest_parallel_edge(g):
    first = {frozenset((g.edges[e].u, g.edges[e].v)): e for e in reversed(by_cost(g))}
    return on_subset(reference, g, first.values())


@wrong("fgc", "invalid")
def finds_ids_by_their_ends(g):
    ids = {(edge.u, edge.v): e for e, edge in enumerate(g.edges)}
    return [ids[g.edges[e].u, g.edges[e].v] for e in reference(g).edges]


@wrong("fgc", "false-infeasible")
def takes_zero_cost_for_no_edge(g):
    return on_subset(reference, g, (e for e in everything(g) if g.edges[e].cost))


@wrong("fgc", "ratio")
def truncates_fractions(g):
    return reference(repriced(g, int)).edges


@wrong("fgc", "ratio")
def wraps_costs_at_32_bits(g):
    return reference(repriced(g, lambda cost: cost % 2**32)).edges


@wrong("fgc", "ratio")
def saturates_costs_at_31_bits(g):
    return reference(repriced(g, lambda cost: min(cost, 2**31 - 1))).edges


@wrong("fgc", "false-infeasible")
def takes_a_billion_for_infinity(g):
    return on_subset(reference, g, (e for e in everything(g) if g.edges[e].cost < 10**9))


@wrong("fgc", "ratio")
def ignores_costs_below_epsilon(g):
    return reference(repriced(g, lambda cost: cost if cost > 1e-9 else 0)).edges


@wrong("fgc", "ratio", ratio=1)
def is_exact_in_single_precision(g):
    found = optimum(repriced(g, lambda c: struct.unpack("f", struct.pack("f", c))[0]))
    return found.edges if found.status == "optimal" else None


@wrong("fgc", "infeasible")
def keeps_edges_in_64_bits(g):
    return [e for e in reference(g).edges if e < 64]


@wrong("fgc", "infeasible")
def keeps_edges_in_128_bits(g):
    return {e % 128 for e in reference(g).edges}


@wrong("fgc", "crash")
def has_room_for_32_nodes(g):
    seen = [False] * 32
    seen[g.n - 1] = True
    return reference(g).edges


@wrong("fgc", "crash")
def needs_an_edge(g):
    dearest = max(edge.cost for edge in g.edges)
    return reference(repriced(g, lambda cost: min(cost, dearest))).edges


@wrong("fgc", "false-infeasible")
def takes_an_empty_answer_for_none(g):
    return reference(g).edges or None


@wrong("fgc", "infeasible")
def never_says_infeasible(g):
    return reference(g).edges if is_feasible(g, everything(g)) else everything(g)


@wrong("fgc", "infeasible")
def forgets_isolated_nodes(g):
    used = {v: i for i, v in enumerate(sorted({v for e in g.edges for v in (e.u, e.v)}))}
    edges = [replace(e, u=used[e.u], v=used[e.v]) for e in g.edges]
    return reference(replace(g, n=len(used) or 1, edges=edges, nodes=())).edges


@wrong("fgc", "invalid")
def lists_an_edge_for_each_arc(g):
    return [arc.edge for arc in reference(g).trace]


@wrong("fgc", "invalid")
def counts_from_one(g):
    return [e + 1 for e in reference(g).edges]


@wrong("fgc", "invalid")
def claims_the_cost_of_the_arcs(g):
    solution = reference(g)
    return {"edges": solution.edges, "cost": sum(a.cost * c for a, c in solution.trace.items())}


@wrong("fgc", "infeasible")
def stops_at_the_spanning_tree(g):
    return spanning_forest(g.edges, by_cost(g)) if is_feasible(g, everything(g)) else None


@wrong("fgc", "infeasible")
def checks_only_degrees_and_connectivity(g):
    if not is_feasible(g, everything(g)):
        return None
    chosen = set(spanning_forest(g.edges, by_cost(g)))
    for node in range(g.n):
        star = [e for e in by_cost(g) if g.edges[e].crosses({node})]
        if len(mine := chosen.intersection(star)) == 1 and not g.edges[min(mine)].safe:
            chosen.add(next(e for e in star if e not in mine))
    return chosen


@wrong("cap-ecss", "infeasible")
def takes_zero_capacity_for_one(g):
    return solve(replace(g, edges=[replace(e, capacity=e.capacity or 1) for e in g.edges])).edges


@wrong("cap-ecss", "false-infeasible")
def keeps_capacities_in_a_byte(g):
    return solve(replace(g, edges=[replace(e, capacity=e.capacity % 256) for e in g.edges])).edges


@wrong("kecss", "false-infeasible")
def checks_connectivity_on_the_simple_graph(g):
    graph = simple_graph(g, everything(g))
    return solve(g).edges if g.n == 1 or nx.edge_connectivity(graph) >= g.k else None
