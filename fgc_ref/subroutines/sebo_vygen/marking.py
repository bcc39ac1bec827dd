"""Frank's algorithm: the fewest edges whose subdivision makes a block factor-critical.

Their number, phi, is the least number of even ears in any ear decomposition.
"""

from collections import deque

import networkx as nx

from fgc_ref.subroutines.sebo_vygen.ears import Graph, mates

LEAF = -1  # a temporary node; real ones are never negative


def mark_edges(block: Graph) -> list[tuple[int, int]]:
    """Contract one critical piece after another, marking an edge in each."""
    graph: Graph = nx.Graph()
    graph.add_edges_from((u, v, {"original": (u, v)}) for u, v in block.edges)
    marked: list[tuple[int, int]] = []
    while True:
        mate, trial = mates(graph), graph.copy()
        if len(mate) == len(graph):
            trial.add_edge(LEAF, min(graph))
        missable = missable_nodes(trial, mate)
        barrier = sorted({w for v in missable for w in trial[v]} - missable)
        if not barrier:
            assert (len(block) - 1 + len(marked)) % 2 == 0
            return marked

        inside = trial.subgraph(missable)
        piece = {a: nx.node_connected_component(inside, mate[a]) for a in barrier}
        depends: nx.DiGraph[int] = nx.DiGraph()
        depends.add_edges_from(
            (a, b) for a in barrier for v in sorted(piece[a]) for b in trial[v] if b in piece
        )
        sink = min(nx.attracting_components(depends), key=min)
        marked.append(graph.edges[min(sink), mate[min(sink)]]["original"])
        merged = sink.union(*(piece[a] for a in sink))
        assert len(merged) % 2 == 0
        assert LEAF not in merged
        _contract(graph, merged)


def _contract(graph: Graph, nodes: set[int]) -> None:
    kept, *others = sorted(nodes)
    for node in others:
        for neighbour, data in graph[node].items():
            if neighbour not in nodes and not graph.has_edge(kept, neighbour):
                graph.add_edge(kept, neighbour, **data)
    graph.remove_nodes_from(others)


def missable_nodes(graph: Graph, mate: dict[int, int]) -> set[int]:
    """The nodes that some maximum matching misses, by Edmonds's search from a maximum one."""
    base = {node: node for node in graph}
    parent: dict[int, int] = {}
    queue = deque(node for node in graph if node not in mate)
    missable = set(queue)

    def chain(node: int) -> list[int]:
        bases = [base[node]]
        while bases[-1] in mate:
            bases.append(base[parent[mate[bases[-1]]]])
        return bases

    while queue:
        u = queue.popleft()
        for w in graph[u]:
            found = []
            if w not in missable and w not in parent:
                parent[w] = u
                found = [mate[w]]
            elif w in missable and base[w] != base[u]:
                left, right = chain(u), chain(w)
                top = next(node for node in left if node in right)
                below = left[: left.index(top)] + right[: right.index(top)]
                found = [mate[node] for node in below]
                blossom = {*below, *found}
                base.update({node: top for node in graph if base[node] in blossom})
            queue.extend(node for node in found if node not in missable)
            missable.update(found)
    return missable
