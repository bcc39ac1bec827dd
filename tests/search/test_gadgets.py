"""The search over gadgets: what it finds, what it remembers, and what it reports."""

import json
import math
import pickle
import shlex
from dataclasses import replace
from itertools import islice
from xml.etree import ElementTree

import pytest

from fgc_check import InputError, load, optimum
from fgc_check.cases.search.pool import Pool
from fgc_check.cases.search.searching import rescoring
from fgc_check.cases.search.storage import load_pool, save_pool
from fgc_check.cases.sources import cases_from
from fgc_check.harness.examiner import Examiner
from fgc_check.harness.growth import Growth, Member, measure_growth
from fgc_check.options.narrowing import narrowed_scope
from fgc_check.options.plans import make_plan
from fgc_check.report.growth import (
    describe_growth,
    gadget_svg,
    generate_line,
    growth_document,
    save_gadget,
)
from fgc_ref import solve
from tests.exam.tools import by_cost, patched, pruned
from tests.in_process import InProcess


def searched(solver, count, seed=0, **flags):
    plan = make_plan(flags)
    examiner = Examiner(plan, InProcess(solver), saves=False, shrinks=False)
    for case in islice(cases_from("gadgets", seed, plan.scope, examiner.pool), count):
        examiner.examine(case, "gadgets")
        if examiner.has_found_enough:
            break
    return examiner


def growth_of(examiner, deadline=math.inf):
    def try_case(case):
        return examiner.questioner.attempt(case, "search")

    return measure_growth(examiner.pool, examiner.plan.scope, try_case, deadline)


def greedy(g):
    return patched(g, [])


def exact(g):
    return optimum(g).edges


@pytest.fixture(scope="module")
def examiner():
    return searched(greedy, 260, ratio=1000)


@pytest.fixture(scope="module")
def broken():
    return searched(greedy, 120, ratio=3, nodes=(1, 18))


def test_a_seed_fixes_the_cases_and_what_is_learned(examiner):
    assert searched(greedy, 260, ratio=1000).pool == examiner.pool


def test_a_solver_that_is_exact_on_small_cases_is_met_at_larger_ones():
    def solver(g):
        return exact(g) if g.n <= 20 else pruned(g, by_cost(g))

    (failure,) = searched(solver, 300, ratio="1.5", exitfirst=True).tally.failures.values()
    assert failure.trial.instance.n > 20


def test_gadgets_are_saved_and_sent_to_other_processes(examiner, tmp_path):
    save_pool(examiner.pool, tmp_path / "saved.pool")
    assert len(examiner.pool) > 100
    assert load_pool(tmp_path / "saved.pool") == replace(examiner.pool, loosest_bound=0)
    assert not pickle.loads(pickle.dumps(examiner.pool)).since(examiner.pool)


@pytest.mark.parametrize("damage", [{"template": "k=2"}, {"taken": []}, {"turns": None}])
def test_a_damaged_gadget_is_an_error_that_names_the_file(examiner, tmp_path, damage):
    save_pool(examiner.pool, path := tmp_path / "saved.pool")
    document = json.loads(path.read_text())
    document["gadgets"][0] |= damage
    path.write_text(json.dumps(document))
    with pytest.raises(InputError, match=r"saved\.pool"):
        load_pool(path)


def test_merging_what_is_new_keeps_the_best_of_both(examiner):
    other = searched(greedy, 20, seed=1, ratio=1000).pool
    merged = other.copy()
    merged.merge(examiner.pool.since(Pool()))
    assert merged.ranked()[0] == examiner.pool.ranked()[0]
    assert len(other) <= 20 < len(merged.since(other))


def test_rescoring_forgets_what_an_earlier_solver_scored():
    old = searched(greedy, 20, ratio=1000, nodes=(1, 12))
    new = Examiner(old.plan, InProcess(exact), pool=old.pool.copy(), saves=False)
    for case in rescoring(new.pool, old.plan.scope):
        new.examine(case, "pool")
    assert len(new.pool) > 10
    assert old.pool.ranked()[0].measured > 0 == new.pool.ranked()[0].measured


def test_growth_is_what_the_solver_does_on_the_generated_family(broken, fgc, folder):
    growth = growth_of(broken)
    members = growth.members
    assert len(members) >= 3
    assert members[0].ratio < members[-1].ratio > 3
    words = shlex.split(generate_line(growth))[1:-1]
    for member in members:
        fgc(*words, member.copies, "-o", "member.json")
        instance = load("member.json")
        assert instance == member.instance
        assert instance.cost(greedy(instance)) == member.ratio * instance.cost(member.best)
    saved = save_gadget(growth, folder)
    assert str(saved.picture) in describe_growth(saved)[-1]
    assert growth_document(saved)["members"][-1]["nodes"] == members[-1].instance.n


def test_the_picture_shows_each_edge_of_both_solutions(broken):
    growth = growth_of(broken)
    panels = ElementTree.fromstring(gadget_svg(growth)).findall("{*}g")
    taken = [len(panel.findall("{*}path[@stroke-width]")) for panel in panels]
    assert taken == [len(growth.members[0].answer), len(growth.members[0].best)]


def test_no_growth_is_claimed_that_was_not_measured(broken):
    assert growth_of(broken, deadline=0) is None
    assert growth_of(replace(broken, solver=InProcess(exact))) is None
    assert growth_of(searched(lambda g: solve(g, "kecss"), 30, suite="kecss", k=1)) is None


@pytest.mark.parametrize(
    "flags",
    [
        {"suite": "tap"},
        {"suite": "fgc-unit"},
        {"suite": "fgc-k1", "metric": True},
        {"suite": "cap-ecss", "max_cost": "0.3", "positive_costs": True, "max_capacity": 3},
        {"suite": "augment", "max_cost": 7, "integer_costs": True, "complete": True},
    ],
    ids=str,
)
def test_the_printed_line_builds_the_instance_that_a_narrowed_run_asked(flags, fgc, folder):
    scope = narrowed_scope(flags)
    for case in islice(cases_from("gadgets", 0, scope, Pool()), 4):
        member = Member(case.probe.copies, case.instance, (), (), 1, False)
        line = generate_line(Growth(case.probe.template, scope, (member,)))
        fgc(*shlex.split(line)[1:], "-o", "member.json")
        assert load("member.json") == case.instance
