"""Clocks, tables and test networks."""

import os
import random
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import networkx as nx

from fgc_ref import Edge

FGC_COMMAND = [sys.executable, "-m", "fgc_check"]
CORES = 2

# Linux starts a child's peak memory at its parent's, so a small process does the starting.
_LAUNCHER = """
import os, subprocess, sys, time
began = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:]).pid, 0)
seconds = time.perf_counter() - began
print(seconds, usage.ru_maxrss, os.waitstatus_to_exitcode(status), file=sys.stderr)
"""


class Run(NamedTuple):
    seconds: float
    megabytes: float
    status: int
    output: str


def fgc(*words):
    """A whole process, from start to exit."""
    command = [sys.executable, "-c", _LAUNCHER, *FGC_COMMAND, *map(str, words)]
    done = subprocess.run(command, capture_output=True, text=True)
    seconds, peak, status = done.stderr.splitlines()[-1].split()
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return Run(float(seconds), int(peak) / unit, int(status), done.stdout)


def timed(function, *arguments):
    began = time.perf_counter()
    result = function(*arguments)
    return time.perf_counter() - began, result


def on_all_cores(function, items):
    with ProcessPoolExecutor(min(CORES, os.cpu_count())) as pool:
        return list(pool.map(function, items))


def table(header, rows):
    def cell(value):
        if isinstance(value, float) and value < 1000:
            return f"{value:.3g}"
        return value if isinstance(value, str) else f"{value:,.0f}"

    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(cell, row)) + " |")
    print(flush=True)


def ring_with_chords(n, m, *, unit=False):
    """Each node joined to the next two, so 4-edge-connected, and random chords. 30% are safe."""
    rng = random.Random(n)
    pairs = [(v, (v + step) % n) for v in range(n) for step in (1, 2)]
    pairs += [rng.sample(range(n), 2) for _ in range(m - 2 * n)]
    rng.shuffle(pairs)
    return [Edge(u, v, 1 if unit else rng.randint(1, 1000), rng.random() < 0.3) for u, v in pairs]


def stoer_wagner_seconds(edges):
    return timed(nx.stoer_wagner, nx.Graph([(edge.u, edge.v) for edge in edges]))[0]
