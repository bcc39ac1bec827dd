import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from highspy import HighsModelStatus as Status

from fgc_check import KitFault, optimum
from fgc_check.cases.families import generate
from fgc_check.oracle.exact import Subproblem, Totals, regions, relaxation
from fgc_check.oracle.exact.linear import lp, pool
from fgc_check.oracle.exact.linear.proofs import Costs, Prover
from fgc_check.oracle.exact.linear.rows import Rows, ints
from fgc_check.oracle.exact.model import Model
from fgc_check.oracle.feasibility import is_feasible
from fgc_check.oracle.network import Network, cost_of
from fgc_ref import CapECSS, Edge
from tests.oracle import agreement


def test_it_agrees_with_brute_force_and_sat_in_every_setting():
    for seed in range(120):
        assert agreement.disagreements(agreement.instance(seed)) == [], seed


def test_wrong_duals_or_a_failing_lp_cost_time_but_not_truth(monkeypatch):
    rng, read, run = random.Random(0), lp.LinearProgram.read, lp.LinearProgram.run

    def noisy(program, *, point):
        read(program, point=point)
        program.duals = np.array([y * rng.uniform(0.5, 2) + rng.random() for y in program.duals])

    def lying(program, iterations):
        outcome = run(program, iterations)
        lies = [lp.LpOutcome.FAILED, lp.LpOutcome.INFEASIBLE, lp.LpOutcome.CUT_OFF]
        return rng.choice(lies) if rng.random() < 0.3 else outcome

    monkeypatch.setattr(lp.LinearProgram, "read", noisy)
    monkeypatch.setattr(lp.LinearProgram, "run", lying)
    monkeypatch.setattr(Subproblem, "offer_trimmed", lambda *_: None)
    for g in (agreement.instance(seed, (3, 5), 9) for seed in range(40)):
        assert optimum(g, engine="branch-and-cut").cost == optimum(g, engine="sat").cost


def test_whole_points_are_cut_off_even_where_separation_finds_nothing(monkeypatch, capfd):
    monkeypatch.setattr(relaxation.Relaxation, "_separate", lambda *_: Rows.none())
    monkeypatch.setattr(Subproblem, "offer_trimmed", lambda *_: None)
    for name in ("ring-of-cliques", "balanced-cut", "hidden-cut"):
        case = generate(name, 2, {"p": 2, "q": 2})
        spare = [replace(edge, cost=edge.cost + 5) for edge in case.instance.edges if edge.cost]
        g = replace(case.instance, edges=[*case.instance.edges, *spare])
        assert optimum(g, engine="branch-and-cut").cost == optimum(g, engine="sat").cost
    assert capfd.readouterr() == ("", "")


def test_a_dense_block_on_its_core_costs_what_it_does_on_all_its_edges(monkeypatch):
    rng = random.Random(0)
    points = [complex(rng.random() + 3 * (i % 3), rng.random()) for i in range(36)]
    edges = [
        Edge(u, v, round(1000 * abs(a - b)))
        for u, a in enumerate(points)
        for v, b in enumerate(points[:u])
    ]
    g = CapECSS(len(points), edges, 2)
    on_core = optimum(g)
    monkeypatch.setattr(agreement.pricing, "DENSE", len(edges))
    assert (on_core.status, on_core.cost) == ("optimal", optimum(g).cost)


def test_regions_mend_a_poor_tour_round_a_circle(monkeypatch):
    monkeypatch.setattr(regions, "REGION_NODES", 8)
    n = 30
    ring = [Edge(v, (v + 1) % n, 10) for v in range(n)]
    network = Network.of(CapECSS(n, ring + [Edge(v, (v + 2) % n, 19) for v in range(n)], 2))
    zigzag = [
        x for x in network.edges if (x.u % 5 in (0, 1) if x.cost == 19 else x.u % 5 not in (0, 2))
    ]
    assert is_feasible(network.only(zigzag))
    problem = Subproblem(network, Totals())
    problem.offer(zigzag)
    regions.improve_by_regions(problem, Model(network))
    assert problem.upper == 10 * n < cost_of(zigzag)


@pytest.mark.parametrize("bits", [3, 30, 45, 58, 62, 90])
def test_a_proof_equals_the_same_sum_in_fractions(bits):
    rng = random.Random(bits)
    wholes, most = [rng.getrandbits(bits) for _ in range(6)], ints([1, 1, 1, 1, 5, 2**16])
    matrix = ints([[rng.randint(-9, 2**16) for _ in wholes] for _ in range(4)])
    rows, costs = Rows.of_matrix(matrix, ints([3, 1, 2**16, 7])), Costs(wholes)
    for size in (2.0**-8, 1.0, 2.0**20, 2.0**40):
        multipliers = np.array([size, -size, 3 * size, np.nan])
        prover = Prover(costs, most, 10)
        prover.subtract(rows, multipliers)
        y = [Fraction(times * size) * 2**costs.shift for times in (1, 0, 3, 0)]
        reduced = np.array(wholes, dtype=object) - np.array(y) @ matrix.astype(object)
        expected = sum(np.array(y) * rows.least.tolist()) + sum(
            np.minimum(reduced, 0) * most.tolist()
        )
        proof = prover.proof(0 * most, most)
        assert Fraction(proof.total, proof.scale) == expected


def triangle():
    """Cover the sides of a triangle with its corners: 1.5 in the LP."""
    program = lp.LinearProgram(Costs([10, 10, 10]), ints([1, 1, 1]), lambda: None)
    program.add(Rows.counting([[0, 1], [1, 2], [0, 2]], 1))
    return program


def test_the_statuses_that_highs_gives_mean_what_we_take_them_to():
    program = triangle()
    assert program.run(1) is lp.LpOutcome.UNFINISHED
    assert program.solve() is lp.LpOutcome.OPTIMAL
    assert program.proof().bound == 15
    assert not program.is_proved_infeasible()
    program.bound_columns(ints([0, 0, 0]), ints([0, 0, 1]))
    assert program.solve() is lp.LpOutcome.INFEASIBLE
    assert program.is_proved_infeasible()
    program = triangle()
    assert program.solve(cutoff=5) in (lp.LpOutcome.CUT_OFF, lp.LpOutcome.OPTIMAL)  # by its version
    assert 5 < program.proof().bound <= 15


class Ending:
    """HiGHS, but for the statuses that it reports first."""

    def __init__(self, highs, statuses):
        self.highs, self.statuses = highs, statuses

    def __getattr__(self, name):
        return (
            self.statuses.pop
            if name == "getModelStatus" and self.statuses
            else getattr(self.highs, name)
        )


@pytest.mark.parametrize("status", Status.__members__.values(), ids=str)
def test_no_status_is_mistaken_for_a_result(status):
    program = triangle()
    program.highs = Ending(program.highs, [status])
    if status not in lp.OUTCOMES:
        with pytest.raises(MemoryError if status == Status.kMemoryLimit else KitFault):
            program.solve()
    elif lp.OUTCOMES[status] is lp.LpOutcome.INFEASIBLE:
        assert program.solve() is lp.LpOutcome.INFEASIBLE
        assert not program.is_proved_infeasible()
    elif status != Status.kObjectiveBound:  # A failure is tried afresh, and a pause goes on.
        assert program.solve() is lp.LpOutcome.OPTIMAL
    assert program.proof().bound <= 15


def test_a_full_pool_forgets_only_idle_rows_and_takes_them_again(monkeypatch):
    monkeypatch.setattr(pool, "SPARE_ENTRIES", 0)
    point = np.array([1.0, 1, 1, 0, *[1] * 20])
    rows = pool.RowPool(Rows.counting([[0, 1]], 1))
    tight, idle = Rows.counting([[2, 3]], 1), Rows.counting([range(4, 24)], 1)
    assert [len(rows.add(each, point)) for each in (tight, tight, idle)] == [1, 0, 1]
    assert not len(rows.violated_by(point))
    assert not len(rows.add(tight, point))
    assert rows.rows.columns.tolist() == [0, 1, 2, 3]
    assert rows.violated_by(np.eye(24)[0]).columns.tolist() == [2, 3]
    assert len(rows.add(idle, point)) == 1
