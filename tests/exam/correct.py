"""Correct solvers that differ from the reference. None may ever be blamed."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from fgc_check import optimum
from fgc_ref import solve
from fgc_ref.k_one import approximate_k_one, jain
from tests.exam.tools import everything, on_subset, pruned, repriced, roster

CORRECT, correct = roster()


@correct("fgc", "pass")
def works_in_doubles(g):
    edges = solve(repriced(g, lambda cost: Fraction(float(cost))), "fgc").edges
    return {"edges": np.array(edges, dtype=int), "cost": sum(float(g.edges[e].cost) for e in edges)}


@correct("fgc-1k", "pass")
def breaks_ties_the_other_way(g):
    return on_subset(solve, g, reversed(everything(g)))


@correct("cap-ecss", "pass")
def roots_at_the_last_node(g):
    return solve(replace(g, edges=[replace(e, u=g.n - 1 - e.u, v=g.n - 1 - e.v) for e in g.edges]))


@correct("fgc-pq", "pass")
def prunes_the_reference(g):
    return pruned(g, solve(g).edges)


@correct("kecss", "pass")
def adds_every_free_edge(g):
    return {*solve(g).edges, *(e for e in everything(g) if not g.edges[e].cost)}


@correct("fgc-k1", "pass")
def starts_with_jain(g):
    return approximate_k_one(g, first_stage=jain)


@correct("kecss", "pass", k=(2, 4))
def rounds_iteratively(g):
    return jain(g)


@correct("fgc-unit", "pass", ratio=2)
def is_minimal_and_says_so(g):
    return pruned(g, everything(g))


@correct("fgc", "pass", ratio=1)
def is_exact(g):
    found = optimum(g)
    return found.edges if found.status == "optimal" else None


@correct("fgc-k1-unit", "pass")
def declines_large_instances(g):
    return {"skip": "too large"} if g.n > 12 else solve(g)
