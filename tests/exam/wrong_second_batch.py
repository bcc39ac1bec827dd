"""The second batch, written after the generators were tuned on the first."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx

from fgc_check import optimum
from fgc_ref import solve
from fgc_ref.capacitated import with_capacities
from fgc_ref.k_one import approximate_k_one
from fgc_ref.p_q import approximate_p_q
from fgc_ref.subroutines.forests import spanning_forest
from fgc_ref.subroutines.hitting_set import greedy_hitting_set
from fgc_ref.subroutines.iterated_rounding import jain
from fgc_ref.subroutines.primal_dual import primal_dual
from fgc_ref.subroutines.small_cuts import small_cuts
from fgc_ref.unweighted import approximate_unweighted
from tests.exam.tools import (
    by_cost,
    everything,
    is_feasible,
    on_subset,
    or_everything,
    patched,
    pruned,
    repriced,
    roster,
    simple_graph,
    under_arborescence,
)
from tests.exam.wrong_algorithms import first_stage

WRONG, wrong = roster()


def exactly(g):
    found = optimum(g)
    return found.edges if found.status == "optimal" else None


def cheapest_at_each_node(g, count):
    stars = ([e for e in by_cost(g) if g.edges[e].crosses({node})] for node in range(g.n))
    return sorted({e for star in stars for e in star[:count]})


@wrong("fgc", "ratio")
def sorts_costs_as_text(g):
    order = sorted({edge.cost for edge in g.edges}, key=lambda cost: str(float(cost)))
    values = dict(zip(order, sorted(order), strict=True))
    return solve(repriced(g, values.get), "fgc").edges


@wrong("fgc", "ratio")
def adds_one_to_avoid_zero_costs(g):
    return solve(repriced(g, lambda cost: cost or 1), "fgc").edges


@wrong("fgc", "ratio")
def scales_costs_to_a_million_steps(g):
    top = max((edge.cost for edge in g.edges), default=0) or 1
    return solve(repriced(g, lambda cost: cost * 10**6 // top), "fgc").edges


@wrong("fgc", "ratio")
def halves_the_cost_of_safe_arcs(g):
    edges = [replace(e, cost=Fraction(e.cost, 2 if e.safe else 1)) for e in g.edges]
    return solve(replace(g, edges=edges), "fgc").edges


@wrong("fgc", "ratio")
def augments_the_spanning_tree_exactly(g):
    tree = set(spanning_forest(g.edges, by_cost(g)))
    free = [replace(x, cost=0) if e in tree else x for e, x in enumerate(g.edges)]
    return tree.union(solve(replace(g, edges=free), "fgc").edges)


@wrong("fgc", "ratio")
def keeps_two_edges_of_each_bundle(g):
    def solver(g):
        seen, kept = [], []
        for e in by_cost(g):
            seen.append(frozenset((g.edges[e].u, g.edges[e].v)))
            kept += [e] * (seen.count(seen[-1]) <= 1 + (not g.edges[e].safe))
        return on_subset(solve, g, kept)

    return or_everything(solver, g)


@wrong("fgc", "ratio")
def looks_only_at_five_nearest_neighbours(g):
    near = cheapest_at_each_node(g, 5)
    return on_subset(solve, g, patched(g, near) or everything(g))


@wrong("fgc", "ratio")
def gives_up_on_costs_past_twenty_nodes(g):
    return solve(g, "fgc").edges if g.n <= 20 else pruned(g, by_cost(g))


@wrong("fgc", "invalid")
def packs_a_pair_into_one_number(g):
    ids = {}
    for e, edge in enumerate(g.edges):
        ids.setdefault(32 * edge.u + edge.v, []).append(e)
    chosen = solve(g, "fgc").edges
    keys = [32 * g.edges[e].u + g.edges[e].v for e in chosen]
    ends = [(g.edges[e].u, g.edges[e].v) for e in chosen]
    return chosen if len(set(keys)) == len(set(ends)) else [ids[key][0] for key in keys]


@wrong("fgc", "crash")
def recurses_twenty_five_deep(g):
    if max(nx.single_source_shortest_path_length(simple_graph(g, everything(g)), 0).values()) > 25:
        raise RecursionError
    return solve(g, "fgc").edges


@wrong("fgc", "ratio", ratio=1)
def stops_at_a_gap_of_one_in_ten_thousand(g):
    best, quick = exactly(g), pruned(g, by_cost(g))
    return quick if best and g.cost(quick) * 10_000 <= g.cost(best) * 10_001 else best


@wrong("fgc", "ratio", ratio=1)
def assumes_the_optimum_holds_the_cheapest_safe_edge(g):
    forced = [e for e in by_cost(g)[:1] if g.edges[e].safe]
    free = [replace(x, cost=0) if e in forced else x for e, x in enumerate(g.edges)]
    rest = exactly(replace(g, edges=free))
    return None if rest is None else {*forced, *rest}


@wrong("fgc-1k", "infeasible")
def caps_q_at_the_number_of_nodes(g):
    return solve(replace(g, q=min(g.q, g.n)), "fgc-1k").edges


@wrong("fgc-1k", "ratio")
def adds_one_failure_at_a_time(g):
    chosen = set()
    for q in range(g.q + 1):
        chosen = patched(replace(g, q=q), chosen)
        if chosen is None:
            return None
    return pruned(g, [e for e in by_cost(g) if e in chosen])


@wrong("fgc-k1", "infeasible")
def lists_only_a_cut_tree(g):
    first, required, rest = first_stage(g)
    cuts = set(sorted((side for side in required if 0 not in side), key=len)[: g.n - 1])
    both = [side for side in required if side in cuts or frozenset(range(g.n)) - side in cuts]
    return first + primal_dual(rest, both).edges


@wrong("fgc-k1", "ratio")
def asks_stage_one_for_an_edge_more(g):
    if is_feasible(with_capacities(g, g.p + 1, safe=1, unsafe=1), everything(g)):
        return under_arborescence(g, [1] * len(g.edges), g.p + 1)
    return approximate_k_one(g).edges


@wrong("fgc-pq", "infeasible")
def lists_only_minimum_cuts(g):
    trace = approximate_p_q(g).trace
    model, chosen = trace.capacitated, set(trace.first.edges)
    while True:
        links = [(model.edges[e].u, model.edges[e].v, model.edges[e].capacity) for e in chosen]
        sets = []
        for side in small_cuts(g.n, links, model.k):
            cut = [g.edges[e] for e in chosen if g.edges[e].crosses(side)]
            if len(cut) < g.p + g.q and sum(edge.safe for edge in cut) < g.p:
                sets.append(
                    [e for e, x in enumerate(g.edges) if x.crosses(side) and e not in chosen]
                )
        if not sets:
            return chosen
        chosen.update(greedy_hitting_set(sets, {e: x.cost for e, x in enumerate(g.edges)}))


@wrong("fgc-pq", "infeasible")
def stops_after_two_rounds(g):
    trace = approximate_p_q(g).trace
    return [*trace.first.edges, *(e for each in trace.rounds[:2] for e in each.added)]


@wrong("fgc-pq", "infeasible")
def checks_cuts_of_up_to_three_nodes(g):
    trace = approximate_p_q(g).trace
    seen = [x for x in trace.rounds if any(min(len(s), g.n - len(s)) <= 3 for s in x.deficient)]
    return [*trace.first.edges, *(e for each in seen for e in each.added)]


@wrong("fgc-pq", "crash")
def divides_by_q(g):
    return solve(g, "fgc-pq").edges if g.p // g.q >= 0 else None


@wrong("fgc-unit", "ratio")
def keeps_only_the_second_candidate(g):
    return approximate_unweighted(g).trace.ecss_based


@wrong("fgc-unit", "ratio")
def prunes_with_safe_edges_first(g):
    return pruned(g, sorted(everything(g), key=lambda e: not g.edges[e].safe))


@wrong("fgc-k1-unit", "false-infeasible")
def wants_more_nodes_than_p(g):
    return solve(g).edges if g.n == 1 or g.n > g.p else None


@wrong("cap-ecss", "infeasible")
def divides_capacities_rounding_up(g):
    step = min((e.capacity for e in g.edges if e.capacity), default=1)
    edges = [replace(e, capacity=-(-e.capacity // step)) for e in g.edges]
    return solve(replace(g, edges=edges, k=-(-g.k // step))).edges


@wrong("cap-ecss", "ratio")
def merges_parallel_edges_into_one(g):
    bundles = {}
    for e, edge in enumerate(g.edges):
        bundles.setdefault(frozenset((edge.u, edge.v)), []).append(e)
    merged = [
        replace(g.edges[ids[0]], cost=g.cost(ids), capacity=sum(g.edges[e].capacity for e in ids))
        for ids in bundles.values()
    ]
    return [e for i in solve(replace(g, edges=merged)).edges for e in list(bundles.values())[i]]


@wrong("kecss", "ratio", ratio="1.5", k=2)
def overstates_jain(g):
    return jain(g).edges


@wrong("kecss", "false-infeasible", k=2)
def wants_two_node_connectivity(g):
    graph = simple_graph(g, everything(g))
    return None if any(True for _ in nx.articulation_points(graph)) else solve(g).edges


@wrong("kecss-unit", "ratio", k=2)
def improves_by_swapping_one_edge_for_two(g):
    chosen = pruned(g, everything(g))
    for e in everything(g) if chosen and g.n <= 14 else ():
        for gone in combinations(chosen, 2) if e not in chosen else ():
            if is_feasible(g, trial := {e, *chosen} - set(gone)):
                chosen = pruned(g, sorted(trial))
                break
    return chosen if g.n <= 14 else solve(g).edges


@wrong("kecss-unit", "ratio")
def uses_the_weighted_algorithm(g):
    return solve(g, "kecss").edges
