"""Lower bounds from counting. Each takes a feasible network with two or more nodes."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import accumulate

from fgc_check.oracle.heuristics import cheapest_first
from fgc_check.oracle.network import Link, Network, cost_of


def cheapest_forest(links: Iterable[Link]) -> list[Link]:
    from networkx.utils import UnionFind

    trees: UnionFind[int] = UnionFind()
    forest = []
    for link in cheapest_first(list(links)):
        if trees[link.u] != trees[link.v]:
            trees.union(link.u, link.v)
            forest.append(link)
    return forest


def cheapest_tree_solution(network: Network) -> list[Link] | None:
    """The best solution with only n - 1 links. Each is a bridge, so each must suffice alone."""
    forest = cheapest_forest(filter(network.suffices_alone, network.links))
    return forest if len(forest) == network.n - 1 else None


def fewest_links(network: Network, cut: Sequence[Link]) -> int:
    """How many of these links it takes, at least, to make the cut sound."""
    if sum(link.safe for link in cut) >= network.p:
        return network.p
    totals = list(accumulate(sorted((link.size for link in cut), reverse=True)))
    return 1 + bisect_left(totals, network.p + network.q)


def fewest_links_unless_tree(network: Network) -> int:
    """The least size of a solution that is not a spanning tree."""
    ends = sum(fewest_links(network, star) for star in network.stars())
    return max(network.n, (ends + 1) // 2)


def tree_bound(network: Network) -> int:
    """A solution is a tree, or a tree and some more links; greedy choice minimises both."""
    tree = set(cheapest_forest(network.links))
    others = sorted(link.cost for link in network.links if link not in tree)
    bound = cost_of(tree) + sum(others[: fewest_links_unless_tree(network) - len(tree)])
    alone = cheapest_tree_solution(network)
    return bound if alone is None else min(bound, cost_of(alone))


def degree_bound(network: Network) -> int:
    """Each node pays for a sound cut around itself, and each link is paid for twice."""
    return (sum(_star_bound(network, star) for star in network.stars()) + 1) // 2


def _star_bound(network: Network, star: list[Link]) -> int:
    # Filling the need at the best price for size is exact for unit sizes, and a bound otherwise.
    options = []
    safe = sorted(link.cost for link in star if link.safe)
    if len(safe) >= network.p:
        options.append(sum(safe[: network.p]))
    need = network.p + network.q
    if sum(link.size for link in star) >= need:
        paid, scale = 0, need * need  # Prices that differ at all differ by 1 / scale.
        for link in sorted(star, key=lambda link: link.cost * scale // link.size):
            taken = min(need, link.size)
            paid += -(-link.cost * taken // link.size)
            need -= taken
        options.append(paid)
    by_count = sum(sorted(link.cost for link in star)[: fewest_links(network, star)])
    return max(min(options), by_count)
