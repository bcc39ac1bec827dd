import random

import pytest

from fgc_check import check
from fgc_ref import Infeasible, solve
from fgc_ref.subroutines.arborescence import min_cost_k_arborescence
from fgc_ref.subroutines.arborescence_lp import arborescence_by_lp
from fgc_ref.subroutines.arcs import Arc
from fgc_ref.subroutines.matroid_intersection import arborescence_by_matroids
from tests.paper.test_section_2 import cost, is_k_arborescence
from tests.samples import PALETTES, random_instance


@pytest.mark.parametrize("palette", PALETTES, ids=str)
def test_both_routes_cost_the_same_on_any_digraph(palette):
    rng, compared = random.Random(1), 0
    for _ in range(60):
        n, k = rng.randint(2, 8), rng.randint(1, 4)
        ends = [rng.sample(range(n), 2) for _ in range(5 * n)]
        arcs = [
            Arc(u, v, rng.choice(palette), rng.randint(1, 3), e)
            for e, (u, v) in enumerate(ends)
            if v
        ]
        try:
            min_cost_k_arborescence(n, arcs, k)
        except Infeasible:
            continue
        trees = arborescence_by_matroids(n, arcs, k), arborescence_by_lp(n, arcs, k)
        assert all(is_k_arborescence(n, tree, k) for tree in trees)
        assert cost(trees[0]) == cost(trees[1])
        compared += 1
    assert compared > 30


def test_the_digraph_on_which_networkx_raises():
    ends = [(0, 1, 10), (1, 2, 10), (2, 3, 10), (2, 1, 1), (3, 2, 1)]
    arcs = [Arc(u, v, price, 1, e) for e, (u, v, price) in enumerate(ends)]
    assert list(min_cost_k_arborescence(4, arcs, 1)) == arcs[:3]


@pytest.mark.parametrize("k", [10_000, 10**9])
@pytest.mark.parametrize("palette", PALETTES[2:], ids=str)
def test_huge_capacities_are_never_copied(k, palette):
    g = random_instance(
        random.Random(k), 20, 160, k=k, costs=palette, capacities=range(k // 4, k + 9)
    )
    solution = solve(g)
    assert sum(solution.trace.values()) == k * 19
    assert check(g, solution).verdict == "pass"
