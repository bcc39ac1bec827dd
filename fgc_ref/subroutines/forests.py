"""Components and spanning forests of a multigraph."""

from collections.abc import Iterable, Sequence

from fgc_ref.instance import Edge


def components(n: int, edges: Iterable[Edge]) -> list[set[int]]:
    import networkx as nx

    graph = nx.empty_graph(n)
    graph.add_edges_from((edge.u, edge.v) for edge in edges)
    return list(nx.connected_components(graph))


def spanning_forest(edges: Sequence[Edge], order: Iterable[int]) -> list[int]:
    """Kruskal's rule: take each edge in this order unless it closes a cycle."""
    from networkx.utils import UnionFind

    trees: UnionFind[int] = UnionFind()
    forest = []
    for e in order:
        if trees[edges[e].u] != trees[edges[e].v]:
            trees.union(edges[e].u, edges[e].v)
            forest.append(e)
    return forest
