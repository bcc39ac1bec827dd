"""One form for both problems, with integer costs.

A cut is sound when it holds p safe links, or links of total size p + q. Capacitated k-ECSS is the
case p = 1, q = k - 1, with capacities for sizes. FGC with p = 1 or q = 0 is written that way too,
so `safe` is set only where p >= 2, and there every size is 1.
"""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from fgc_ref.instance import FGC, Instance, whole_costs


class Link(NamedTuple):
    u: int
    v: int
    cost: int
    safe: int
    size: int
    edge: int  # its id in the instance


@dataclass(frozen=True)
class Network:
    n: int
    links: Sequence[Link]
    p: int
    q: int
    denominator: int  # a link's cost over this is its edge's cost

    @classmethod
    def of(cls, instance: Instance) -> "Network":
        """Self-loops and edges without capacity cross no cut usefully, and are left out."""
        edges = instance.edges
        if not isinstance(instance, FGC):
            p, q = 1, instance.k - 1
            kinds = [(0, min(edge.capacity, instance.k)) for edge in edges]
        elif instance.p == 1 or instance.q == 0:
            p, q = 1, instance.p + instance.q - 1
            kinds = [(0, instance.q + 1 if edge.safe else 1) for edge in edges]
        else:
            p, q = instance.p, instance.q
            kinds = [(int(edge.safe), 1) for edge in edges]
        costs, denominator = whole_costs(edge.cost for edge in edges)
        links = [
            Link(edge.u, edge.v, costs[e], *kinds[e], e)
            for e, edge in enumerate(edges)
            if edge.u != edge.v and kinds[e][1]
        ]
        return cls(instance.n, links, p, q, denominator)

    def only(self, links: Iterable[Link]) -> "Network":
        return replace(self, links=list(links))

    def with_edges(self, edges: Iterable[int]) -> "Network":
        wanted = set(edges)
        return self.only(link for link in self.links if link.edge in wanted)

    def cut(self, side: Container[int]) -> list[Link]:
        return [link for link in self.links if (link.u in side) != (link.v in side)]

    def is_sound(self, cut: Sequence[Link]) -> bool:
        return (
            sum(link.safe for link in cut) >= self.p
            or sum(link.size for link in cut) >= self.p + self.q
        )

    def suffices_alone(self, link: Link) -> bool:
        return link.size >= self.p + self.q

    def weight(self, link: Link) -> int:
        """The capacity that Proposition 5.1 gives a link."""
        return self.p * link.size + self.q * link.safe

    @property
    def least_sound_weight(self) -> int:
        return self.p * (self.p + self.q)

    @property
    def most_deficient_weight(self) -> int:
        return self.least_sound_weight + (self.p - 1) * (self.q - 1) - 1

    def stars(self) -> list[list[Link]]:
        """The links at each node."""
        stars: list[list[Link]] = [[] for _ in range(self.n)]
        for link in self.links:
            stars[link.u].append(link)
            stars[link.v].append(link)
        return stars


def cost_of(links: Iterable[Link]) -> int:
    return sum(link.cost for link in links)
