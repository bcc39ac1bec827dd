"""`fgc check` as a whole process, beside `networkx.stoer_wagner` alone. Draws docs/growth.svg."""

import random
import tempfile
from pathlib import Path

import networkx as nx
from matplotlib import rc_context
from matplotlib.figure import Figure

from benchmarks.measure import fgc, ring_with_chords, stoer_wagner_seconds, table
from fgc_check import save
from fgc_ref import FGC, Edge

PLOT = Path(__file__).parent.parent / "docs" / "growth.svg"
SIZES = (1000, 10_000, 100_000)


def edges_of(graph, copies=1):
    rng = random.Random(0)
    pairs = list(nx.convert_node_labels_to_integers(graph).edges) * copies
    rng.shuffle(pairs)
    return [Edge(u, v, rng.randint(1, 1000), rng.random() < 0.3) for u, v in pairs]


# Each is feasible, so the checker cannot stop early.
NETWORKS = [
    ("ring with chords, 3n edges", 1, 1, lambda n: ring_with_chords(n, 3 * n)),
    ("ring", 1, 1, lambda n: edges_of(nx.cycle_graph(n))),
    ("grid", 1, 1, lambda n: edges_of(nx.grid_2d_graph(n // 50, 50))),
    ("ring with chords, 3n edges", 2, 2, lambda n: ring_with_chords(n, 3 * n)),
    ("doubled ring", 2, 2, lambda n: edges_of(nx.cycle_graph(n), 2)),
    ("doubled ladder", 2, 2, lambda n: edges_of(nx.ladder_graph(n // 2), 2)),
    ("torus", 2, 2, lambda n: edges_of(nx.grid_2d_graph(n // 50, 50, periodic=True))),
    ("random 4-regular", 2, 2, lambda n: edges_of(nx.random_regular_graph(4, n, 0))),
]


def main():
    peer = {n: stoer_wagner_seconds(ring_with_chords(n, 3 * n)) for n in (250, 500, 1000, 2000)}
    curves, rows = {"networkx.stoer_wagner (the call alone)": peer}, []
    with tempfile.TemporaryDirectory() as folder:
        path, answer = Path(folder, "g.json"), Path(folder, "answer.json")
        for name, p, q, make in NETWORKS:
            runs = []
            for n in SIZES:
                save(FGC(n, make(n), p, q), path)
                runs.append(fgc("check", path))
                assert runs[-1].status == 0
            small, medium, large = (run.seconds for run in runs)
            rows.append(
                [
                    name,
                    f"({p},{q})",
                    small,
                    medium,
                    large,
                    round(runs[-1].megabytes),
                    large / medium,
                    medium / peer[1000],
                ]
            )
            curves[f"fgc check, ({p},{q}), {name}"] = dict(
                zip(SIZES, (small, medium, large), strict=True)
            )
        header = [
            "network",
            "(p,q)",
            "1,000, s",
            "10,000, s",
            "100,000, s",
            "MB",
            "last step",
            "10,000 over the peer",
        ]
        table(header, rows)
        print(f"`stoer_wagner` on 1,000 nodes: {peer[1000]:.2f} s")

        save(FGC(500, ring_with_chords(500, 2500)), path)
        answer.write_text(fgc("solve", path, "--json").output)
        run = fgc("check", path, answer, "--ratio", 2)
        print(f"--ratio 2 on 500 nodes: {run.seconds:.2f} s; {run.output.splitlines()[0]}")
    print(f"--help: {fgc('--help').seconds:.3f} s\n")
    plot(curves)


def plot(curves):
    figure = Figure(figsize=(8.5, 4), layout="constrained")
    axes = figure.subplots()
    for (label, points), marker in zip(curves.items(), "Xos^vD<>p", strict=True):
        axes.loglog(*zip(*points.items(), strict=True), marker=marker, label=label)
    axes.set(xlabel="nodes", ylabel="seconds")
    figure.legend(loc="outside right center", fontsize=8, frameon=False)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "growth"}):
        figure.savefig(PLOT, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
