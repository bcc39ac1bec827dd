"""Slow is not wrong, and lucky is not right."""

import json
import shlex
import sys
from pathlib import Path

import pytest

from fgc_check import save
from fgc_check.cases.case import Recurrence
from fgc_check.harness import examiner
from fgc_check.harness.solvers import spec
from fgc_ref import CapECSS, Edge
from tests.cases.test_corpus import assert_follows_the_schema
from tests.samples import graph

pytestmark = pytest.mark.usefixtures("folder")
TREES = ("--suite", "kecss", "--k", 1, "--feasible-only", "--no-corpus", "-x")
SOLVER = """
import random, time
from fgc_ref import solve as reference

calls, chance = [], random.Random(1)

def solve(g):
    calls.append(g)
    tree = reference(g).edges
    {}
    return tree
"""


def solver(line):
    Path("s.py").write_text(SOLVER.format(line))
    return "--solver", "s.py:solve"


def failure_of(fgc, *words):
    status, report, _ = fgc(*words, "--json")
    assert status == 1
    return report["failures"][0]


def run_line(fgc, line):
    return fgc(*shlex.split(line)[1:])


@pytest.fixture
def short_limits(monkeypatch):
    monkeypatch.setattr(spec.SolverSpec, "timeout", 0.4)
    monkeypatch.setattr(spec, "PATIENT_SECONDS", 2)


@pytest.mark.parametrize("when", ["chance.random() < 0.2", "len(calls) % 5 == 0"])
def test_a_fault_on_one_call_in_five_is_shrunk_and_seen_again(fgc, when):
    failure = failure_of(fgc, "test", *TREES, *solver(f"if g.n >= 8 and {when}: tree = tree[1:]"))
    assert len(failure["instance"]["edges"]) == 7
    assert 0.1 < failure["recurrence"]["failures"] / failure["recurrence"]["calls"] < 0.35
    assert_follows_the_schema(Path(failure["file"]))
    status, text, _ = run_line(fgc, failure["replay"])
    assert (status, "it fails only sometimes" in text) == (1, True)
    solver("pass")
    status, text, _ = run_line(fgc, failure["replay"])
    assert (status, "came and went" in text) == (0, True)


def test_a_fault_that_comes_and_goes_on_an_own_network_is_seen_again(fgc):
    save(graph("01s 12s"), "net.json")
    flags = solver("if len(calls) % 5 == 2: tree = ()")
    save(graph("01s"), "first.json")
    failure = failure_of(fgc, "test", "--instances", "first.json", "net.json", *flags)
    assert run_line(fgc, failure["replay"])[0] == 1
    assert list(Path("fgc-corpus").iterdir()) == [Path(failure["file"])]


def test_earlier_calls_that_a_fault_needs_are_shrunk_too(fgc, brief_measuring):
    flags = solver("if any(x.n >= 6 for x in calls[:-1]): tree = [-1]")
    failure = failure_of(fgc, "test", *TREES, *flags)
    assert [len(x["nodes"]) for x in (*failure["history"], failure["instance"])] == [6, 1]
    assert run_line(fgc, failure["replay"])[0] == 1


def test_a_fault_that_spoils_all_later_calls_is_shrunk_in_fresh_processes(fgc, brief_measuring):
    flags = solver("if any(x.n >= 3 for x in calls): tree = [-1]")
    failure = failure_of(fgc, "test", *TREES, *flags)
    assert (len(failure["instance"]["nodes"]), failure["history"]) == (3, [])
    assert run_line(fgc, failure["replay"])[0] == 1


def test_a_fault_of_only_the_first_call_gets_a_new_process_in_a_replay(fgc, brief_measuring):
    flags = solver("if len(calls) == 1: tree = [-1]")
    failure = failure_of(fgc, "test", *TREES, *flags, "--nodes", 2)
    save(graph("01s"), "fgc-corpus/a.json")
    assert fgc("replay", "fgc-corpus", *flags, "--json")[1]["counts"]["invalid"] == 2
    assert json.loads(Path(failure["file"]).read_text())["fresh"]


def test_a_replay_asks_until_a_miss_is_unlikely():
    assert Recurrence(20, 20, 1).calls_to_see_it() == 1
    assert 0.8 ** Recurrence(20, 100, 3).calls_to_see_it() < 1e-4
    assert Recurrence(20, 119, 100).calls_to_see_it() >= 100


def test_a_damaged_recurrence_is_named(fgc):
    failure = failure_of(fgc, "test", *TREES, *solver("tree = [-1]"))
    file = Path(failure["file"])
    file.write_text(json.dumps(json.loads(file.read_text()) | {"recurrence": {"calls": "x"}}))
    status, _, errors = fgc("replay", file)
    assert (status, f"{file}: its recurrence" in errors) == (2, True)


def test_a_slow_answer_is_judged_remarked_on_and_its_size_avoided(fgc, short_limits):
    flags = ("test", *TREES, *solver("time.sleep(0.6 * (len(g.edges) >= 20))"), "--cases", 150)
    status, report, _ = fgc(*flags, "--json")
    (remark,) = report["remarks"]
    assert (status, report["counts"]["pass"]) == (0, 150)
    assert 1 <= int(remark.partition(" slow answer")[0]) <= 8


def test_a_limit_of_the_users_is_kept_and_replayed(fgc, short_limits):
    flags = (*solver("time.sleep(0.8 * (g.n == 2))"), "--timeout", 0.4, "--nodes", 2)
    failure = failure_of(fgc, "test", *TREES, *flags)
    assert (failure["verdict"], "--timeout 0.4" in failure["replay"]) == ("timeout", True)


def test_a_solver_that_never_answers_still_fails(fgc, short_limits):
    status, text, errors = fgc("test", *TREES, *solver("while g.n > 1: pass"), "--nodes", 2)
    assert (status, "FAILED timeout: no answer: 2 s passed" in text) == (1, True)
    assert errors.count("in case the solver is only slow") == 1


def test_a_solver_that_is_always_slow_is_inconclusive(fgc, short_limits, monkeypatch):
    monkeypatch.setattr(examiner, "MOST_SECONDS_ON_SLOW_ANSWERS", 1)
    status, text, _ = fgc("test", *TREES, *solver("time.sleep(0.6)"))
    assert (status, "slow answers had taken" in text) == (3, True)


def test_shrinking_that_runs_out_of_time_gives_the_command_that_goes_on(fgc, monkeypatch):
    flags = (*TREES, *solver("tree = [-1]"), "--nodes", "4..9", "--simple", "--max-cost", "1/2")
    with monkeypatch.context() as patch:
        patch.setattr(examiner, "SHRINK_SECONDS", 0)
        failure = failure_of(fgc, "test", *flags)
    again = failure_of(fgc, *shlex.split(failure["shrink"])[1:])
    assert (len(again["instance"]["nodes"]), len(again["instance"]["edges"])) == (4, 3)
    assert again["shrink"] is None
    assert {Path(again["file"]), Path(failure["file"])} == set(Path("fgc-corpus").iterdir())


PAIRS_ON_LINES = """
import sys
words = open(sys.argv[1]).read().split()
edges = [words[start : start + 3] for start in range(4, len(words), 4)]
parts = {str(node): {str(node)} for node in range(int(words[1]))}
for u, v, _ in sorted(edges, key=lambda edge: eval(edge[2])):
    if v not in parts[u]:
        print(u, v)
        parts.update(dict.fromkeys(joined := parts[u] | parts[v], joined))
"""


def test_pairs_on_lines_are_not_blamed_as_ids(fgc):
    Path("pairs.py").write_text(PAIRS_ON_LINES)
    program = ("--command", f"{sys.executable} -S pairs.py {{}}", "--wire", "text")
    save(CapECSS(3, [Edge(0, 1, 9), Edge(1, 2), Edge(0, 2)], k=1), "case.json")
    save(CapECSS(2, [Edge(0, 1)], k=1), "pair.json")
    flags = ("--suite", "kecss", "--k", 1, "--feasible-only", "--json")
    status, report, _ = fgc("replay", "pair.json", "case.json", *program, *flags)
    assert (status, report["failures"]) == (0, [])
