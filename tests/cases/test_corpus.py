import json
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import networkx as nx
import pytest

from fgc_check import optimum
from fgc_check.cases.case import Case
from fgc_check.cases.corpus import SavedCase, fingerprint, load_cases, save_case, shipped_cases
from fgc_check.harness.examiner import Examiner
from fgc_check.oracle.verdicts import Known
from fgc_ref import solve
from tests import plain
from tests.exam import rosters, wrong_augmentation, wrong_tree_augmentation
from tests.in_process import InProcess
from tests.samples import ROOT, graph

SHIPPED, DAMAGED = shipped_cases()
SCHEMA = json.loads((ROOT / "docs" / "case.schema.json").read_text())
CASE = SavedCase(Case(graph("01s:1/3 01"), Known((0,), True)), "fgc", "a test", "this file")

WRONG = {
    candidate.name: candidate
    for module in (rosters, wrong_augmentation, wrong_tree_augmentation)
    for candidate in module.WRONG
}
EXPOSES = {
    "all-free": "needs_a_soft_clause",
    "all-safe": "reads_the_first_definition_literally",
    "arborescence-with-cheap-back-arcs": "takes_each_nodes_cheapest_arcs",
    "augmentation-106-for-5": "augments_the_first_tree_it_finds",
    "augmentation-5-for-2": "calls_k_edge_augmentation",
    "augmentation-called-infeasible": "believes_networkx_that_there_is_no_solution",
    "capacities-fail-at-2-2": "trusts_the_capacity_model",
    "capacity-past-a-byte": "keeps_capacities_in_a_byte",
    "cheap-2-cycle-far-from-root": "takes_each_nodes_cheapest_arcs",
    "cheapest-edge-for-each-cut": "buys_the_cheapest_edge_for_each_cut",
    "connect-then-cover": "connects_first_and_covers_bridges_second",
    "costs-below-epsilon": "ignores_costs_below_epsilon",
    "costs-past-32-bits": "saturates_costs_at_31_bits",
    "crowd-of-cheap-links": "keeps_the_four_cheapest_links_over_each_edge",
    "dead-ends-of-two-edges": "prunes_leaves_only_once",
    "dearer-parallel-edge-first": "keeps_the_first_of_parallel_links",
    "depth-first-three-halves": "carves_a_depth_first_tree",
    "doubled-edge-beside-bridge": "finds_bridges_in_the_simple_graph",
    "edge-order-dear-first": "augments_the_first_tree_it_finds",
    "edge-order-dear-last": "answers_with_sorted_positions",
    "few-hops-are-not-cheap": "counts_hops_inside_voronoi_regions",
    "figure-1": "uses_only_the_join",
    "imperfect-matching": "matches_only_neighbours",
    "leaf-matching-first": "matches_the_leaves_and_claims_three_halves",
    "links-that-share-an-end": "files_each_link_under_its_first_end",
    "local-search-trap": "improves_by_swapping_one_edge_for_two",
    "minimal-is-not-small": "settles_for_any_minimal_solution",
    "missing-reverse-delete": "skips_the_reverse_delete",
    "moats-from-one-end": "grows_moats_from_one_end_only",
    "most-edges-covered-first": "always_takes_the_link_that_covers_most",
    "near-tie-at-2-40": "rounds_weights_to_six_digits",
    "needed-free-edge": "takes_zero_cost_for_no_edge",
    "neither-safe-nor-disjoint": "wants_a_safe_path_or_disjoint_paths",
    "not-proper": "skips_stage_two",
    "not-weakly-supermodular": "covers_only_single_nodes",
    "one-dear-edge-among-cheap": "discards_outlying_costs",
    "one-dual-at-a-time": "raises_one_dual_at_a_time",
    "one-level-at-a-time": "augments_one_level_at_a_time",
    "paths-that-need-rerouting": "counts_paths_without_rerouting",
    "quarters-in-the-cut-lp": "takes_the_cut_lp_for_half_integral",
    "reverse-delete-trap": "deletes_the_dearest_first",
    "safe-star-among-unsafe-hubs": "builds_only_the_two_ecss_candidate",
    "second-round": "stops_after_one_round",
    "single-node": "needs_an_edge",
    "spanning-tree-first": "augments_the_spanning_tree_exactly",
    "three-greedy-rules": "takes_the_best_of_three_greedy_rules",
    "three-parallel-edges": "checks_connectivity_on_the_simple_graph",
    "two-disjoint-triangles": "looks_for_bridges_but_not_for_components",
    "two-k4s-one-heavy-edge": "counts_edges_across_a_cut",
    "two-partners": "remembers_one_partner_for_each_node",
    "zero-capacity": "takes_zero_capacity_for_one",
}


def assert_follows_the_schema(path):
    pytest.importorskip("jsonschema").validate(json.loads(path.read_text()), SCHEMA)


def test_the_shipped_corpus_is_whole():
    assert not DAMAGED
    assert {saved.name for saved in SHIPPED} >= set(EXPOSES)


@pytest.mark.parametrize("saved", SHIPPED, ids=lambda saved: saved.name)
class TestShipped:
    def test_it_follows_the_schema_and_is_named_by_content(self, saved):
        assert_follows_the_schema(saved.path)
        assert saved.path.stem.endswith(fingerprint(saved)[:8])

    def test_its_optimum_is_derived_again(self, saved):
        g, known = saved.case.instance, saved.case.known
        found = optimum(g)
        assert found.status == ("optimal" if known else "infeasible")
        assert not known or (known.is_optimal and g.cost(known.edges) == found.cost)
        if known and len(g.edges) <= 12:
            assert g.cost(plain.optimum(g)) == found.cost

    def test_it_earns_its_place(self, saved):
        g = saved.case.instance
        if saved.name.startswith("worst-"):
            ratio = Fraction(solve(g, saved.suite).cost, g.cost(saved.case.known.edges))
            assert f"{float(ratio):.4f}" in saved.why
        else:
            if "networkx 3.6.1" in saved.origin and nx.__version__ != "3.6.1":
                pytest.skip("another release may have mended the fault")
            candidate = WRONG[EXPOSES[saved.name]]
            plan = candidate.plan()
            assert plan.scope.admits(g)
            assert Examiner(plan, InProcess(candidate.function)).attempt(Case(g)).judgement.is_fault


def test_a_saved_case_reads_back_and_saving_twice_is_harmless(tmp_path):
    with ThreadPoolExecutor(8) as writers:
        paths = set(writers.map(lambda _: save_case(CASE, tmp_path, "ratio"), range(32)))
    assert paths == set(tmp_path.iterdir())
    (loaded,), damaged = load_cases([tmp_path])
    assert (loaded.case, loaded.why, damaged) == (CASE.case, CASE.why, [])


def test_a_kill_in_mid_write_leaves_no_damaged_case(tmp_path):
    program = (
        "import os, pathlib, sys; from tests.cases.test_corpus import CASE, save_case;"
        "os.fsync = lambda _: os.kill(os.getpid(), 9);"
        "save_case(CASE, pathlib.Path(sys.argv[1]), 'x')"
    )
    assert (
        subprocess.run([sys.executable, "-c", program, tmp_path], cwd=ROOT).returncode
        == -signal.SIGKILL
    )
    assert load_cases([tmp_path]) == ([], [])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("}\n", ""),
        ('"version": 1', '"version": 99'),
        ('"suite": "fgc"', '"suite": "kecss"'),
        ('"suite": "fgc"', '"suite": []'),
        ('"edges": [0]', '"edges": [1]'),
        ('"edges": [0]', '"edges": [[]]'),
        ('"p": 1,', ""),
        ('"why"', '"ratio": "0", "why"'),
    ],
)
def test_a_damaged_case_is_named_and_never_overwritten(tmp_path, old, new):
    path = save_case(CASE, tmp_path, "ratio")
    path.write_text(damaged := path.read_text().replace(old, new))
    assert save_case(CASE, tmp_path, "ratio") != path
    cases, (message,) = load_cases([tmp_path])
    assert (len(cases), path.read_text()) == (1, damaged)
    assert path.name in message
