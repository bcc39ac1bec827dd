"""First batch: skipped stages, wrong capacities, greedy shortcuts and overstated ratios."""

from fractions import Fraction

from fgc_ref import Infeasible, solve
from fgc_ref.capacitated import approximate_capacitated, with_capacities
from fgc_ref.k_one import approximate_k_one, required_sets
from fgc_ref.p_q import approximate_p_q
from fgc_ref.subroutines.forests import spanning_forest
from fgc_ref.subroutines.primal_dual import primal_dual
from fgc_ref.subroutines.small_cuts import small_cuts
from fgc_ref.unweighted import approximate_unit_k_one, approximate_unweighted
from tests.exam.tools import (
    by_cost,
    everything,
    is_feasible,
    or_everything,
    patched,
    pruned,
    roster,
    under_arborescence,
)

WRONG, wrong = roster()


@wrong("fgc", "false-infeasible")
def treats_every_edge_as_unsafe(g):
    return under_arborescence(g, [1] * len(g.edges), 2)


@wrong("fgc", "ratio")
def deletes_the_dearest_first(g):
    return pruned(g, by_cost(g))


@wrong("fgc", "ratio")
def prefers_safe_edges_at_any_price(g):
    return pruned(g, sorted(by_cost(g), key=lambda e: not g.edges[e].safe))


@wrong("fgc", "ratio")
def patches_the_spanning_tree(g):
    return patched(g, spanning_forest(g.edges, by_cost(g)))


@wrong("fgc", "ratio", ratio="1.9")
def overstates_theorem_1_1(g):
    return solve(g, "fgc").edges


@wrong("fgc-1k", "ratio", ratio="4.9")
def overstates_theorem_1_2(g):
    return solve(g, "fgc-1k").edges


@wrong("fgc-1k", "false-infeasible")
def gives_safe_edges_two_pairs(g):
    return under_arborescence(g, [2 if e.safe else 1 for e in g.edges], g.q + 1)


@wrong("fgc-1k", "ratio")
def gives_safe_edges_q_pairs(g):
    copies = [g.q if e.safe else 1 for e in g.edges]
    return or_everything(lambda g: under_arborescence(g, copies, g.q + 1), g)


@wrong("fgc-1k", "infeasible")
def packs_one_arborescence_too_few(g):
    return under_arborescence(g, [g.q if e.safe else 1 for e in g.edges], g.q)


def first_stage(g):
    """F1, the sets to cover, and the edges left to cover them with."""
    first = approximate_capacitated(with_capacities(g, g.p, safe=1, unsafe=1)).edges
    return first, required_sets(g, first), {e: x for e, x in enumerate(g.edges) if e not in first}


@wrong("fgc-k1", "infeasible")
def skips_stage_two(g):
    return approximate_k_one(g).trace.first.edges


@wrong("fgc-k1", "infeasible")
def covers_only_single_nodes(g):
    first, required, rest = first_stage(g)
    return first + primal_dual(rest, [side for side in required if len(side) == 1]).edges


@wrong("fgc-k1", "false-infeasible")
def covers_safe_cuts_too(g):
    first, _, rest = first_stage(g)
    cuts = small_cuts(g.n, [(g.edges[e].u, g.edges[e].v, 1) for e in first], g.p)
    return first + primal_dual(rest, list(cuts)).edges


@wrong("fgc-k1", "infeasible")
def takes_one_safe_edge_for_enough(g):
    first, required, rest = first_stage(g)
    safe = [g.edges[e] for e in first if g.edges[e].safe]
    bare = [side for side in required if not any(edge.crosses(side) for edge in safe)]
    return first + primal_dual(rest, bare).edges


@wrong("fgc-k1", "ratio")
def skips_the_reverse_delete(g):
    trace = approximate_k_one(g).trace
    return trace.first.edges + trace.second.purchases


@wrong("fgc-k1", "ratio")
def buys_the_cheapest_edge_for_each_cut(g):
    first, required, rest = first_stage(g)
    across = [[e for e, x in rest.items() if x.crosses(side)] for side in required]
    if all(across):
        return {*first, *(min(ids, key=lambda e: rest[e].cost) for ids in across)}
    return None


@wrong("fgc-pq", "infeasible")
def skips_the_rounds(g):
    return approximate_p_q(g).trace.first.edges


@wrong("fgc-pq", "infeasible")
def stops_after_one_round(g):
    trace = approximate_p_q(g).trace
    return [*trace.first.edges, *(e for each in trace.rounds[:1] for e in each.added)]


@wrong("fgc-pq", "infeasible")
def trusts_the_capacity_model(g):
    model = with_capacities(g, g.p * (g.p + g.q), safe=g.p + g.q, unsafe=g.p)
    return approximate_capacitated(model).edges


@wrong("fgc-pq", "infeasible")
def checks_only_the_cuts_at_single_nodes(g):
    trace = approximate_p_q(g).trace
    rounds = [each for each in trace.rounds if any(len(s) in (1, g.n - 1) for s in each.deficient)]
    return [*trace.first.edges, *(e for each in rounds for e in each.added)]


@wrong("fgc-pq", "ratio")
def hits_sets_without_looking_at_costs(g):
    return approximate_p_q(g, hitting_set=lambda sets, _: list({min(s) for s in sets})).edges


@wrong("fgc-unit", "ratio")
def uses_only_the_join(g):
    return approximate_unweighted(g).trace.join_based.edges


@wrong("fgc-unit", "ratio")
def uses_only_the_two_ecss(g):
    return approximate_unweighted(g, two_ecss=approximate_capacitated, alpha=2).trace.ecss_based


@wrong("fgc-unit", "infeasible")
def drops_duplicates_without_repair(g):
    join = approximate_unweighted(g).trace.join_based
    return {*join.tree, *join.join}


@wrong("fgc-unit", "ratio")
def settles_for_any_minimal_solution(g):
    return pruned(g, everything(g))


@wrong("fgc-k1-unit", "ratio")
def takes_every_edge(g):
    return everything(g) if is_feasible(g, everything(g)) else None


@wrong("fgc-k1-unit", "infeasible")
def skips_the_unit_second_stage(g):
    return approximate_unit_k_one(g).trace.first.edges


@wrong("cap-ecss", "false-infeasible")
def ignores_capacities(g):
    return under_arborescence(g, [min(1, e.capacity) for e in g.edges], g.k)


@wrong("cap-ecss", "ratio")
def buys_by_cost_for_capacity(g):
    return patched(g, [], lambda e: Fraction(g.edges[e].cost + 1, g.edges[e].capacity + 1))


@wrong("cap-ecss", "ratio", ratio=2, k=(3, 12))
def claims_two_for_any_capacities(g):
    return solve(g, "cap-ecss").edges


def successive_forests(g):
    if not is_feasible(g, everything(g)):
        raise Infeasible(())
    chosen = []
    for _ in range(g.k):
        chosen += spanning_forest(g.edges, [e for e in by_cost(g) if e not in chosen])
    return chosen


@wrong("kecss", "ratio")
def stacks_spanning_forests(g):
    return successive_forests(g)


@wrong("kecss", "ratio", ratio="1.9", k=2)
def overstates_khuller_and_vishkin(g):
    return solve(g, "kecss").edges


@wrong("kecss-unit", "ratio")
def prunes_a_sparse_certificate(g):
    return pruned(g, successive_forests(g))


@wrong("kecss-unit", "ratio", k=2)
def carves_a_depth_first_tree(g):
    """Khuller and Vishkin's 3/2, passed off as 4/3."""
    if not is_feasible(g, everything(g)):
        return None
    depth, chosen = {0: 0}, set()

    def visit(node, came_by):
        """The highest back edge from below, and how high the chosen ones reach."""
        highest, covered = (depth[node], None), depth[node]
        for e, edge in enumerate(g.edges):
            other = edge.u + edge.v - node
            if node in (edge.u, edge.v) and other not in depth:
                depth[other] = depth[node] + 1
                chosen.add(e)
                back, reach = visit(other, e)
                highest, covered = min(highest, back, key=lambda x: x[0]), min(covered, reach)
            elif node in (edge.u, edge.v) and e != came_by:
                highest = min(highest, (depth[other], e), key=lambda x: x[0])
        if node and covered >= depth[node]:
            chosen.add(highest[1])
            covered = highest[0]
        return highest, covered

    visit(0, None)
    return chosen
