"""An adapter for `networkx.k_edge_augmentation`, which documents a factor of 3 for k = 2.

It takes simple graphs and raises on infeasible ones, so narrow the suite to match:

    fgc test --suite kecss --solver examples/networkx_augmentation.py:solve \\
        --k 2 --simple --feasible-only --nodes 3..12 --ratio 3
"""

import networkx as nx


def solve(instance):
    ids = {frozenset((edge.u, edge.v)): e for e, edge in enumerate(instance.edges)}
    available = [(edge.u, edge.v, float(edge.cost)) for edge in instance.edges]
    added = nx.k_edge_augmentation(nx.empty_graph(instance.n), instance.k, avail=available)
    return [ids[frozenset(link)] for link in added]
