"""From nice ears to a closed walk through every node, and from that to a simple 2-ECSS."""

from collections import Counter
from itertools import pairwise

import networkx as nx
from networkx.utils import UnionFind

from fgc_ref.subroutines.sebo_vygen.ears import Ear

Pair = tuple[int, int]


def tour(short: list[Ear], long: list[Ear]) -> list[Pair]:
    """All short ears, connected along the long ones, with the parities then mended ear by ear."""
    walk = [link for ear in short for link in pairwise(ear)]
    parts: UnionFind[int] = UnionFind()
    for u, v in walk:
        parts.union(u, v)
    for u, v in (link for ear in long for link in pairwise(ear)):
        if parts[u] != parts[v]:
            parts.union(u, v)
            walk.append((u, v))

    degree = Counter(node for link in walk for node in link)
    for ear in reversed(long):
        classes: tuple[list[Pair], list[Pair]] = ([], [])
        colour = 0
        for u, v in pairwise(ear):
            classes[colour].append((u, v))
            colour ^= degree[v] % 2
        smaller = min(classes, key=len)
        walk += smaller
        degree.update(node for link in smaller for node in link)
    assert not any(count % 2 for count in degree.values())
    return walk


def undouble(walk: list[Pair], spare: list[Pair]) -> list[Pair]:
    """Drop each second copy; where the first is then a bridge, add a spare edge across it."""
    graph = nx.Graph(walk)
    for (u, v), copies in Counter(walk).items():
        if copies == 2:
            graph.remove_edge(u, v)
            side = nx.node_connected_component(graph, u)
            if v not in side:
                across = ((a, b) for a, b in spare if (a in side) != (b in side))
                graph.add_edge(*next(link for link in across if link != (u, v)))
            graph.add_edge(u, v)
    return list(graph.edges)
