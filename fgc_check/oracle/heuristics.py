"""Good solutions found quickly. They serve as upper bounds and as witnesses, never as answers."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence

from fgc_check.oracle.feasibility import CutSearch, deficient_side
from fgc_check.oracle.network import Link, Network


def trim(network: Network, best_first: Sequence[Link]) -> list[Link]:
    """A minimal solution within feasible links, which gives up the later links first."""
    spare = set(spare_links(network, best_first, lambda: None))
    return [link for link in best_first if link not in spare]


def spare_links(
    network: Network, best_first: Sequence[Link], tick: Callable[[], None]
) -> Iterator[Link]:
    """The links that `trim` gives up. What remains is a solution after each of them."""

    def is_enough(count: int) -> bool:
        tick()
        return deficient_side(network.only(best_first[:count])) is None

    # Long lists are cut to a feasible prefix in coarse steps, which spares most of the searches.
    lengths = range(2 * network.n, len(best_first), network.n)
    shortest = bisect_left(lengths, True, key=is_enough)
    links = best_first[: lengths[shortest]] if shortest < len(lengths) else best_first
    yield from best_first[len(links) :]
    search = CutSearch(network.only(links))
    for link in reversed(links):
        tick()
        if search.drop_if_spare(link):
            yield link


def cheapest_first(links: Sequence[Link]) -> list[Link]:
    return sorted(links, key=lambda link: (link.cost, -link.safe, -link.size))
