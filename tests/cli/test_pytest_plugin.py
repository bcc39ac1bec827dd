import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.samples import ROOT

EXAMPLE = f"{ROOT}/examples/solver.py:solve"
SUITE = ("--pyargs", "fgc_check", "--fgc-suite", "fgc", "--fgc-cases", "40")
pytestmark = pytest.mark.usefixtures("folder")


def run_pytest(*words, cwd=None):
    clean = {key: value for key, value in os.environ.items() if not key.startswith("PYTEST_")}
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", *words]
    done = subprocess.run(command, capture_output=True, text=True, env=clean, cwd=cwd)
    return done.returncode, done.stdout + done.stderr


def test_a_correct_solver_passes_under_readable_names():
    status, output = run_pytest(*SUITE, "--fgc-solver", EXAMPLE, "--fgc-ratio", "none", "-v")
    assert status == 0
    assert "test_corpus[fgc-two-disjoint-triangles] PASSED" in output
    assert "test_generated[fgc-search] PASSED" in output


def test_a_wrong_solver_fails_with_a_replay_line_under_xdist():
    pytest.importorskip("xdist")
    status, output = run_pytest(
        *SUITE, "--fgc-command", "echo infeasible", "--fgc-wire", "text", "-n", "2"
    )
    assert status == 1
    assert "FAILED false-infeasible" in output
    assert "replay: fgc replay fgc-corpus/" in output


def test_declining_every_case_is_no_pass():
    status, output = run_pytest(*SUITE, "--fgc-command", """echo '{"skip": "no"}'""")
    assert status == 1
    assert "nothing was decided" in output


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((*SUITE, "--fgc-command", "./absent"), "correct --fgc-command"),
        ((*SUITE, "--fgc-nodes", "9..2"), "--fgc-nodes must"),
        (("--fgc-suite", "fgc"), "add --pyargs fgc_check"),
    ],
)
def test_bad_usage_is_one_error(words, message):
    status, output = run_pytest(*words)
    assert (status, output.count(message)) == (pytest.ExitCode.USAGE_ERROR, 1)


def test_in_a_checkout_the_flags_select_the_conformance_suite():
    _, output = run_pytest("--fgc-suite", "kecss", "--collect-only", "-q", cwd=ROOT)
    names = [line for line in output.splitlines() if "::" in line]
    assert names
    assert all("[kecss" in name for name in names)


def test_a_subclass_gives_the_same_tests():
    Path("test_mine.py").write_text(
        "from fgc_check import Conformance\n"
        "class TestEverything(Conformance):\n"
        "    suite, cases, feasible_only, no_corpus, ratio = 'kecss', 8, True, True, 1\n"
        "    solver = lambda g: range(len(g.edges))\n"
        "class TestLenient(TestEverything):\n"
        "    ratio, cases, no_corpus = 'none', 20, False\n"
        "class TestImported(Conformance):\n"
        "    from fgc_ref import solve as solver\n"
        "    cases, no_corpus = 5, True\n"
    )
    _, output = run_pytest("-v")
    assert "FAILED ratio" in output
    assert "TestLenient::test_generated[kecss-random] PASSED" in output
    assert "TestImported::test_generated[fgc-search] PASSED" in output
    assert "FAILED test_mine.py::TestLenient" not in output


def test_the_plugin_and_the_help_import_nothing_heavy():
    program = "import sys, fgc_check.pytest_plugin, fgc_check.cli.main; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True
    ).stdout.split()
    assert "fgc_check.flags" in loaded
    assert not {"fgc_ref", "networkx", "numpy", "pysat", "hypothesis", "rich"} & set(loaded)
