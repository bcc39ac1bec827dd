"""A cheap solution, found in a fixed number of moves. It steers the search and settles nothing."""

from collections.abc import Iterable, Sequence

from fgc_check.oracle.cuts.table import CutTable
from fgc_check.oracle.feasibility import is_feasible
from fgc_check.oracle.heuristics import cheapest_first, trim
from fgc_check.oracle.network import Network, WholeEdge, cost_of, weigher
from fgc_ref.instance import Instance

# The search runs after every answer, so its effort is capped.
MOST_GROUPS = 8
MOST_EDGES_TRIMMED_TWICE = 60


def _trimmed(table: CutTable, best_first: Sequence[WholeEdge]) -> list[WholeEdge]:
    table.hold(best_first)
    return [edge for edge in reversed(best_first) if not table.is_spare(edge, drop=True)][::-1]


def cheap_solution(
    instance: Instance, answer: Iterable[int], preferred: Sequence[int] = ()
) -> tuple[int, ...] | None:
    """`answer` and `preferred` are edges to start from, the best first. It may find nothing."""
    network = Network.of(instance)
    by_cost = cheapest_first(network.edges)
    spread = _spread(network, by_cost)
    rank = {e: i for i, e in enumerate(preferred)}
    first = sorted(by_cost, key=lambda x: rank.get(x.id, len(rank)) if x.cost else -1)
    if table := CutTable.of(network):
        if table.deficient_side() is not None:
            return None
        chosen = set(answer)
        own = sorted(by_cost, key=lambda x: x.cost > 0 and x.id not in chosen)
        orders = (first, spread, own) if preferred else (spread, own)
        starts = (_trimmed(table, order) for order in orders)
        best = _improved(table, min(starts, key=cost_of), spread)
    elif preferred and is_feasible(network):  # Otherwise the oracle's own start is as good.
        tried = (first, spread)[: 1 + (len(spread) <= MOST_EDGES_TRIMMED_TWICE)]
        best = min((trim(network, order) for order in tried), key=cost_of)
    else:
        return None
    return network.links(best)


def _spread(network: Network, by_cost: Sequence[WholeEdge]) -> list[WholeEdge]:
    """By cost for strength, with parallels held back: a ring needs half of what a path does."""
    condition, seen = network.conditions[0], dict[tuple[int, int], int]()
    weight = weigher(condition)

    def key(edge: WholeEdge) -> float:
        pair = (edge.u, edge.v) if edge.u < edge.v else (edge.v, edge.u)
        earlier = seen.get(pair, 0)
        seen[pair] = earlier + edge.size
        return edge.cost / (weight(edge) or 1) * (3 if 2 * earlier >= condition.size else 1)

    return sorted(by_cost, key=key)


def _improved(
    table: CutTable, best: list[WholeEdge], order: Sequence[WholeEdge]
) -> list[WholeEdge]:
    """Force in one group of like edges after another, and trim what they make needless."""
    groups: dict[tuple[int, int, int], list[WholeEdge]] = {}
    for edge in order:
        groups.setdefault((edge.cost, edge.safe, edge.size), []).append(edge)
    cost, inside = cost_of(best), set(best)
    tried = list(groups.values())
    if len(tried) < 3:  # With unit costs, the edges are tried a few at a time.
        tried += [[x for x in order if x not in inside][start::6] for start in range(6)]
    for group in tried[:MOST_GROUPS]:
        new = [edge for edge in group if edge not in inside and edge.cost < cost]
        if new:
            old = [edge for edge in order if edge in inside]
            free = sum(not edge.cost for edge in old)
            found = _trimmed(table, [*old[:free], *new, *old[free:]])
            if cost_of(found) <= cost:
                best, cost, inside = found, cost_of(found), set(found)
    return best
