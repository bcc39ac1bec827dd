from fgc_ref.capacitated import approximate_capacitated
from tests import plain
from tests.paper import sabotage
from tests.paper.properties import best, cases, holds


@holds(lambda: cases("cap-ecss"), broken_by=sabotage.ARBORESCENCE_WITH_CYCLES, reaches=["shared"])
def test_lemma_3_1(g):
    solution = approximate_capacitated(g)
    tree_cost = sum(arc.cost * count for arc, count in solution.trace.items())
    assert set(solution.edges) == {arc.edge for arc in solution.trace}
    assert plain.meets_cut_rule(g, solution.edges)
    assert solution.cost <= tree_cost
    assert tree_cost <= sum(min(g.k, 2 * g.edges[e].capacity) * g.edges[e].cost for e in best(g))
    return ["shared"] * (solution.cost < tree_cost)
