"""`fgc test`, `fgc fuzz` and `fgc replay`."""

import random
import sys
from pathlib import Path

from fgc_check import options
from fgc_check.cases.corpus import SavedCase
from fgc_check.cases.suites import MOST_NODES, SUITES
from fgc_check.cli.result import Result
from fgc_check.errors import InputError, printable
from fgc_check.formats.files import write_atomically
from fgc_check.harness.fuzz import Campaign
from fgc_check.harness.plan import Plan
from fgc_check.harness.run import run_conformance, run_replay
from fgc_check.harness.tally import Tally
from fgc_check.report.documents import run_document
from fgc_check.report.live import run_progress
from fgc_check.report.page import render_page
from fgc_check.report.pictures import require_plot_extra
from fgc_check.report.terminal import describe_run

FUZZ_SECONDS = 60
MOST_JOBS = 1024


def test_command(values: options.Values) -> Result:
    plan = _plan(values)
    with run_progress() as progress:
        tally = run_conformance(plan, progress)
    return _result(tally, plan, values["html"])


def fuzz_command(values: options.Values) -> Result:
    # A fresh seed by default, or a resumed campaign would repeat itself.
    plan = _plan({**values, "seed": values["seed"] or random.randrange(10**9)})
    seconds, jobs = (
        options.seconds(values, "time") or FUZZ_SECONDS,
        options.whole(values, "jobs", 1),
    )
    if jobs and jobs > MOST_JOBS:
        raise InputError(f"--jobs: {jobs} is too many; use at most {MOST_JOBS}")
    with run_progress() as progress:
        tally = Campaign(plan, seconds, progress).run(jobs, values["scheduler"])
    return _result(tally, plan, values["html"])


def replay_command(values: options.Values) -> Result:
    def plan_for(saved: SavedCase) -> Plan:
        """The case's suite at its widest, so that only the flags given now narrow it."""
        suite = values["suite"] or saved.suite
        widest: dict[str, object] = {"suite": suite, "ratio": saved.ratio, "nodes": (1, MOST_NODES)}
        if suite in SUITES:
            widest |= {name: SUITES[suite].allowed(name) for name in SUITES[suite].defaults}
        widest["max_cost"] = max(
            [1, *(e.cost for x in (saved.case.instance, *saved.case.history) for e in x.edges)]
        )
        return options.plan(widest | {key: x for key, x in values.items() if x is not None})

    paths = [Path(path) for path in values["paths"]]
    with run_progress() as progress:
        return _result(run_replay(paths, plan_for, progress))


def _plan(values: options.Values) -> Plan:
    if values["html"] is not None:
        require_plot_extra("--html")
    return options.plan(values)


def _result(tally: Tally, plan: Plan | None = None, html: str | None = None) -> Result:
    if plan is not None and html is not None:
        try:
            write_atomically(Path(html), render_page(plan, tally))
        except InputError as error:
            tally.problems.append(str(error))
    for problem in tally.problems:
        print(f"fgc: {printable(problem)}", file=sys.stderr)
    return Result(run_document(tally), describe_run(tally), tally.exit_status)
