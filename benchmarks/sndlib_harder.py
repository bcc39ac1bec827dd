"""The same networks beyond (1,1), where many are not proved in time."""

from statistics import median

from benchmarks.measure import on_all_cores, table, timed
from benchmarks.sndlib import KEYS, network
from fgc_check import optimum

LIMIT = 5


def measure(key):
    seconds, found = timed(lambda: optimum(network(*key), seconds=LIMIT))
    return seconds, float(100 * (1 - found.lower_bound / found.cost))


def main():
    rows = []
    for p, q in ((1, 2), (2, 1), (2, 2)):
        seconds, gaps = zip(*on_all_cores(measure, [(*key, p, q) for key in KEYS]), strict=True)
        left = [gap for gap in gaps if gap] or [0.0]
        rows.append(
            [
                f"({p},{q})",
                f"{gaps.count(0)} of {len(KEYS)}",
                median(seconds),
                median(left),
                max(left),
            ]
        )
    table(
        ["(p,q)", f"proved in {LIMIT} s", "median, s", "median gap of the rest, %", "worst gap, %"],
        rows,
    )
