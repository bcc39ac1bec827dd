import random
from fractions import Fraction

from fgc_check.oracle.feasibility import find_violation
from fgc_ref import p_q
from fgc_ref.p_q import approximate_p_q
from fgc_ref.subroutines import hitting_set
from tests import plain
from tests.paper import sabotage
from tests.paper.properties import any_networks, best, cases, holds, opt


def instances():
    return cases("fgc-pq", 200, p=(2, 4), q=(2, 4))


def harmonic(count):
    return sum(Fraction(1, i) for i in range(1, count + 1))


@holds(
    lambda: any_networks([2, 3], [2, 3], 400), broken_by=sabotage.NO_WINDOW, reaches=[True, False]
)
def test_proposition_5_1(g):
    is_feasible = plain.survives_every_failure(g, range(len(g.edges)))
    assert is_feasible == plain.meets_cut_rule(g, range(len(g.edges))) == (not find_violation(g))
    return [is_feasible]


def set_systems():
    rng = random.Random(0)
    return [
        (
            [rng.sample(range(7), rng.randint(1, 4)) for _ in range(rng.randint(1, 8))],
            {e: rng.choice([0, 1, 2, 3, 50]) for e in range(7)},
        )
        for _ in range(200)
    ]


def _ignoring_costs(real):
    return lambda sets, costs: real(sets, dict.fromkeys(costs, 1))


@holds(
    set_systems, broken_by=(hitting_set, "greedy_hitting_set", _ignoring_costs), reaches=["loose"]
)
def test_proposition_5_2(system):
    sets, costs = system
    taken = hitting_set.greedy_hitting_set(sets, costs)
    hitting = [part for part in plain.subsets(costs) if all(set(part) & set(s) for s in sets)]
    least, paid = min(sum(map(costs.get, part)) for part in hitting), sum(map(costs.get, taken))
    assert tuple(sorted(taken)) in hitting
    assert paid <= harmonic(len(sets)) * least
    unhit = sets
    for element in taken:
        price = {e: Fraction(costs[e], sum(e in s for s in unhit)) for s in unhit for e in s}
        assert price[element] == min(price.values())
        unhit = [members for members in unhit if element not in members]
    return ["loose"] * (paid > least)


@holds(instances, broken_by=sabotage.ONE_CUT_A_ROUND, reaches=["p > q", "p <= q"])
def test_lemma_5_3(g):
    """Each round sees all deficient cuts, and each is a 2-approximate minimum cut."""
    solution = approximate_p_q(g)
    model, chosen = solution.trace.capacitated, list(solution.trace.first.edges)
    assert model.k == (g.p if g.p > g.q else g.p * (g.p + g.q))
    for each in solution.trace.rounds:
        capacity = {
            side: sum(model.edges[e].capacity for e in plain.cut(g, chosen, side))
            for side in plain.sides(g.n)
        }
        deficient = [side for side in capacity if plain.is_deficient(g, chosen, side)]
        assert sorted(map(sorted, each.deficient)) == sorted(map(sorted, deficient))
        assert all(capacity[side] < 2 * model.k <= 2 * min(capacity.values()) for side in deficient)
        chosen += each.added
    assert sorted(chosen) == list(solution.edges)
    assert plain.meets_cut_rule(g, chosen)
    return ["p > q" if g.p > g.q else "p <= q"] * bool(solution.trace.rounds)


@holds(instances, broken_by=sabotage.ONE_CUT_A_ROUND, reaches=["two rounds", "q rounds"])
def test_lemma_5_4(g):
    trace = approximate_p_q(g).trace
    k, umax, _ = p_q.capacities(g.p, g.q)
    assert trace.first.cost <= min(k, 2 * umax) * opt(g) <= 4 * g.q * opt(g)
    assert len(trace.rounds) <= g.q
    chosen = set(trace.first.edges)
    for each in trace.rounds:
        assert len(each.deficient) <= g.n**4
        assert g.cost(each.added) <= harmonic(len(each.deficient)) * g.cost(set(best(g)) - chosen)
        chosen.update(each.added)
    return ["two rounds"] * (len(trace.rounds) >= 2) + ["q rounds"] * (len(trace.rounds) == g.q)
