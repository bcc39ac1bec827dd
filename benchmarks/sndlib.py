"""Proving (1,1) optima on the 26 SNDlib networks, beside two textbook solvers."""

import random
from dataclasses import replace
from pathlib import Path
from statistics import median

import networkx as nx
import topohub

from benchmarks.measure import on_all_cores, table, timed
from benchmarks.peers import lazy_rc2, textbook_mip
from fgc_check import optimum
from fgc_check.oracle.feasibility import find_violation
from fgc_ref import FGC, Edge

LIMIT = 30
NAMES = sorted(path.stem for path in Path(topohub.__file__).parent.glob("data/sndlib/*.json"))
KEYS = [(name, costs) for costs in ("lengths", "unit") for name in NAMES]


def network(name, costs, p=1, q=1):
    """A seeded 30% of the edges and all bridges are safe. Edges are doubled if they must be."""
    graph = nx.node_link_graph(topohub.get(f"sndlib/{name}"), edges="edges")
    safe = {
        *random.Random(0).sample(list(graph.edges), round(0.3 * graph.size())),
        *nx.bridges(graph),
    }
    edges = [
        Edge(u, v, 1 if costs == "unit" else km, (u, v) in safe)
        for u, v, km in graph.edges(data="dist")
    ]
    g = FGC(len(graph), edges, p, q)
    return replace(g, edges=edges * 2) if find_violation(g) else g


def measure(key):
    g = network(*key)
    seconds, found = timed(lambda: optimum(g, seconds=LIMIT))
    results = [(seconds, found.status == "optimal")]
    for peer in (textbook_mip, lazy_rc2):
        seconds, cost = timed(peer, g, LIMIT)
        assert cost is None or found.lower_bound <= cost <= found.cost
        results.append((LIMIT if cost is None else seconds, cost is not None))
    return results


def main():
    results = on_all_cores(measure, KEYS)
    ours, rows = sum(each[0][0] for each in results), []
    for i, solver in enumerate(("fgc-kit", "textbook MIP on HiGHS", "untuned lazy RC2")):
        seconds, solved = zip(*(each[i] for each in results), strict=True)
        rows.append(
            [
                solver,
                f"{sum(solved)} of {len(KEYS)}",
                float(median(seconds)),
                float(max(seconds)),
                float(sum(seconds)),
                sum(seconds) / ours,
            ]
        )
    table(["solver", "proved", "median, s", "slowest, s", "total, s", "total over ours"], rows)
