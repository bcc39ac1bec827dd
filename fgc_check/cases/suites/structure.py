"""Existing trees, complete graphs and metric costs: for each, a test and a way to impose it.

No function here moves an edge in its list. New edges go at the end.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from fgc_check.cases.edits import as_link, priced
from fgc_check.oracle.components import Components
from fgc_ref.instance import Cost, Edge, ends, whole_costs


def has_existing_tree(n: int, edges: Sequence[Edge]) -> bool:
    tree, components = [edge for edge in edges if edge.existing], Components(n)
    return len(tree) == n - 1 and all(components.join(edge.u, edge.v) for edge in tree)


def with_existing_tree(n: int, edges: list[Edge]) -> list[Edge]:
    """The tree takes existing edges first, then the cheapest links, then new edges."""
    if has_existing_tree(n, edges):
        return edges
    order = sorted(range(len(edges)), key=lambda e: (not edges[e].existing, edges[e].cost))
    components = Components(n)
    tree = {e for e in order if components.join(edges[e].u, edges[e].v)}
    price = min((edge.cost for edge in edges if edge.cost), default=1)
    edges = [
        replace(x, existing=True) if e in tree else as_link(x, price) for e, x in enumerate(edges)
    ]
    return edges + [Edge(v - 1, v, existing=True) for v in range(1, n) if components.join(v - 1, v)]


def with_existing_graph(edges: list[Edge]) -> list[Edge]:
    """Where no edge is marked as existing, the free ones are."""
    if any(edge.existing for edge in edges):
        return edges
    return [edge if edge.cost else replace(edge, existing=True) for edge in edges]


def completed(n: int, edges: list[Edge], price: Cost) -> list[Edge]:
    taken = set(map(ends, edges))
    return edges + [Edge(u, v, price) for u, v in combinations(range(n), 2) if (u, v) not in taken]


def is_metric(n: int, edges: Sequence[Edge]) -> bool:
    return all(a.cost == b.cost for a, b in zip(edges, metric_closure(n, edges), strict=True))


def metric_closure(n: int, edges: Sequence[Edge]) -> list[Edge]:
    """Each link at the cost of a cheapest path of links between its ends (Floyd-Warshall).

    Existing edges are left out: they are free because they are built, not because they are short.
    """
    costs, denominator = whole_costs(edge.cost for edge in edges)
    far = max(costs, default=0)
    distance = [[far] * n for _ in range(n)]
    for edge, cost in zip(edges, costs, strict=True):
        if not edge.existing and cost < distance[edge.u][edge.v]:
            distance[edge.u][edge.v] = distance[edge.v][edge.u] = cost
    for via, onward in enumerate(distance):
        for row in distance:
            if (first := row[via]) < far:
                for v, rest in enumerate(onward):
                    if first + rest < row[v]:
                        row[v] = first + rest
    return [
        edge
        if cost <= (least := distance[edge.u][edge.v])
        else priced(edge, Fraction(least, denominator))
        for edge, cost in zip(edges, costs, strict=True)
    ]
