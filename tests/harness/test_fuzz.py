import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from fgc_check import options
from fgc_check.harness import fuzz
from tests.harness.test_run import FEARS_FREE_EDGES
from tests.samples import ROOT


def campaign(until, jobs=None, scheduler=None, **flags):
    """Runs until the condition holds, and then presses Ctrl-C once."""
    pressed = []

    def watch(tally, doing):
        if not pressed and until(tally):
            pressed.append(True)
            raise KeyboardInterrupt

    tally = fuzz.Campaign(options.plan({"no_corpus": True, **flags}), 120, watch).run(
        jobs, scheduler
    )
    assert pressed
    return tally


@pytest.fixture(autouse=True)
def short_batches(folder, monkeypatch):
    monkeypatch.setattr(fuzz, "BATCH_SECONDS", 1)


def test_a_second_run_resumes_from_the_saved_pool():
    first = campaign(lambda tally: tally.total >= 200)
    second = campaign(lambda tally: tally.total >= 1, seed=1)
    assert (first.exit_status, first.remarks) == (0, [])
    assert "resumed from" in second.remarks[0]
    assert second.worst.ratio == first.worst.ratio > 1


def test_a_damaged_pool_is_named_and_left_alone():
    campaign(lambda tally: tally.total >= 20)
    (pool,) = Path("fgc-corpus/pools").iterdir()
    pool.write_text('{"version": 1, "entries": [3]}')
    tally = campaign(lambda tally: tally.total >= 20)
    assert tally.exit_status == 2
    assert pool.name in tally.problems[0]
    assert pool.read_text() == '{"version": 1, "entries": [3]}'


def test_the_command_ends_by_itself(fgc):
    status, report, _ = fgc("fuzz", "--suite", "kecss", "--time", 2, "--json")
    assert (status, report["passed"]) == (0, True)


def test_jobs_find_and_save_a_failure():
    tally = campaign(lambda tally: tally.failures, jobs=2, solver=FEARS_FREE_EDGES[1])
    assert tally.exit_status == 1
    assert all(failure.file.exists() for failure in tally.failures.values())


def test_a_killed_job_ends_the_campaign_with_what_it_has():
    def kill_a_job(tally, doing):
        for job in multiprocessing.active_children() if tally.total else ():
            job.kill()

    tally = fuzz.Campaign(options.plan({"no_corpus": True}), 120, kill_a_job).run(2, None)
    assert tally.counts["pass"]
    assert "stopped early" in tally.remarks[0]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_real_signal_keeps_what_was_found(number):
    words = [
        sys.executable,
        "-m",
        "fgc_check",
        "fuzz",
        *FEARS_FREE_EDGES,
        "--time",
        "120",
        "--json",
    ]
    with subprocess.Popen(
        words,
        stdout=subprocess.PIPE,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not list(Path("fgc-corpus").glob("*.json")):
            time.sleep(0.05)
        process.send_signal(number)
        report = json.load(process.stdout)
    assert process.returncode == 1
    assert Path(report["failures"][0]["file"]).exists()


def test_a_cluster_that_loses_a_worker_midway():
    distributed = pytest.importorskip("distributed")
    settings = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with distributed.LocalCluster(host="127.0.0.1", silence_logs=50, **settings) as cluster:
        with distributed.Client(cluster) as client:
            victim = min(client.run(os.getpid).values())
        at_the_loss = []

        def until(tally):
            if tally.total and not at_the_loss:
                at_the_loss.append(tally.total)
                threading.Timer(0.3, os.kill, (victim, signal.SIGKILL)).start()
            return at_the_loss and tally.total > 4 * at_the_loss[0]

        tally = campaign(until, scheduler=cluster.scheduler_address)
    assert tally.exit_status == 0
    assert tally.counts["pass"] == tally.total
