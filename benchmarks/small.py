"""The SAT engine on instances of the size that a conformance run solves."""

import random
from itertools import combinations
from statistics import median, quantiles

from benchmarks.measure import on_all_cores, table, timed
from benchmarks.peers import lazy_rc2
from fgc_check import optimum
from fgc_check.oracle.feasibility import find_violation
from fgc_ref import Edge
from fgc_ref.instance import make_instance

LIMIT, COUNT = 1, 100
COSTS = {
    "unit": [1],
    "1..100": range(1, 101),
    "near ties at 2^40": [1, 2**40, 2**40 + 1],
    "up to 2^80": None,
}


def instance(costs, seed):
    """The top of the range: 8 to 10 nodes, 20 to 30 edges, any parameters."""
    rng = random.Random(f"{costs}{seed}")
    while True:
        n, m = rng.randint(8, 10), rng.randint(20, 30)
        pairs = list(combinations(range(n), 2))
        ends = rng.sample(pairs, min(m, len(pairs))) if seed % 2 else rng.choices(pairs, k=m)
        values = (
            {"p": rng.randint(1, 3), "q": rng.randint(1, 3)}
            if seed % 4
            else {"k": rng.randint(2, 12)}
        )
        share, palette = rng.choice([0, 0.3, 0.6]), COSTS[costs]
        edges = [
            Edge(
                u,
                v,
                rng.choice(palette) if palette else rng.getrandbits(80),
                rng.random() < share,
                rng.randint(1, values.get("k", 1)),
            )
            for u, v in ends
        ]
        if not find_violation(g := make_instance(n, edges, values)):
            return g


def measure(key):
    g = instance(*key)
    ours, found = timed(lambda: optimum(g, engine="sat", seconds=10 * LIMIT))
    theirs, cost = timed(lazy_rc2, g, LIMIT)
    assert cost in (None, found.cost)
    return ours, min(theirs, LIMIT), cost is None


def main():
    optimum(instance("1..100", 0), engine="sat")  # so that no measurement pays for imports
    rows = []
    for costs in COSTS:
        ours, theirs, timeouts = zip(
            *on_all_cores(measure, [(costs, i) for i in range(COUNT)]), strict=True
        )
        slowest = quantiles(ours, n=100, method="inclusive")[-1]
        rows.append(
            [
                costs,
                1000 * median(ours),
                1000 * slowest,
                1000 * median(theirs),
                sum(timeouts),
                sum(theirs) / sum(ours),
            ]
        )
    table(
        [
            "costs",
            "median, ms",
            "99%, ms",
            "RC2 median, ms",
            "RC2 time-outs",
            "RC2 total over ours",
        ],
        rows,
    )
