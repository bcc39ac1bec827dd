"""The default `fgc test` on each reference, and how far the search gets by itself."""

import json
import tempfile

from benchmarks.measure import fgc, table
from fgc_check import options
from fgc_check.cases.sources import cases_from, shares
from fgc_check.cases.suites import SUITES
from fgc_check.harness.examiner import Examiner


def unaided_share(suite, q, seed):
    """The search alone, from an empty pool, with its share of a default run."""
    plan = options.plan({"suite": suite, "q": q})
    with plan.open_solver() as solver:
        examiner = Examiner(plan, solver, saves=False)
        cases = cases_from("search", seed, plan.scope, examiner.pool)
        for _ in range(shares(plan.cases)["search"]):
            examiner.examine(next(cases), "search")
    return 100 * float(examiner.tally.worst.share)


def main():
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for suite in SUITES:
            run = fgc("test", "--suite", suite, "--corpus", folder, "--json")
            counts = json.loads(run.output)["counts"]
            rows.append(
                [
                    f"`{suite}`",
                    sum(counts.values()),
                    counts["pass"],
                    counts["undecided"],
                    run.seconds,
                ]
            )
    table(["suite", "cases", "pass", "undecided", "seconds"], rows)
    settings = [("fgc", 1), *(("fgc-1k", q) for q in (2, 3, 4))]
    rows = [
        [f"`{s}`", q, f"{min(unaided_share(s, q, seed) for seed in range(5)):.2f}"]
        for s, q in settings
    ]
    table(["suite", "q", "% of the bound, least of 5 seeds"], rows)
