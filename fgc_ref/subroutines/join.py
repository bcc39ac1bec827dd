"""Proposition 6.2: a minimum-cost W-join (Edmonds and Johnson).

Pair up W by a minimum perfect matching on shortest-path distances. The edges that lie on an odd
number of the matched paths are the join.

Time: |W| shortest-path trees and one matching. Tested in tests/paper/test_section_6.py.
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import combinations, pairwise

from fgc_ref.instance import Edge, whole_costs


def odd_nodes(edges: Iterable[Edge]) -> set[int]:
    odd: set[int] = set()
    for edge in edges:
        odd ^= {edge.u} ^ {edge.v}
    return odd


def min_cost_join(edges: Sequence[Edge], terminals: Collection[int]) -> list[int]:
    """The ids of the cheapest edges whose odd-degree nodes are the terminals."""
    import networkx as nx

    costs, _ = whole_costs(edge.cost for edge in edges)  # The matching is exact on integers only.
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(terminals)
    for e in sorted(range(len(edges)), key=costs.__getitem__):
        if not graph.has_edge(edges[e].u, edges[e].v):
            graph.add_edge(edges[e].u, edges[e].v, weight=costs[e], id=e)

    distance = {node: nx.single_source_dijkstra_path_length(graph, node) for node in terminals}
    pairs: nx.Graph[int] = nx.Graph()
    longest = sum(costs) + 1
    for u, v in combinations(sorted(terminals), 2):
        if v in distance[u]:
            pairs.add_edge(u, v, weight=longest - distance[u][v])
    matching = nx.max_weight_matching(pairs, maxcardinality=True)
    if 2 * len(matching) != len(terminals):
        raise ValueError("there is no join: a component holds an odd number of terminals")

    join: set[int] = set()
    for u, v in matching:
        join ^= {graph.edges[step]["id"] for step in pairwise(nx.dijkstra_path(graph, u, v))}
    return sorted(join)
