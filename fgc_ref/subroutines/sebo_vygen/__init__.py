"""Sebő and Vygen's 4/3-approximation for the smallest 2-edge-connected spanning subgraph.

From "Shorter tours by nicer ears" (Combinatorica, 2014), reconstructed without the paper's text
and simplified to one candidate solution. The simplification is tested, not peer-reviewed, so
every run checks its own certificate. `block.py` lists the steps, and each has a module.

Time: O(n) maximum matchings. Tested in tests/ref/test_sebo_vygen.py.
"""

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from fgc_ref.domain import require_spanning
from fgc_ref.instance import CapECSS, bundles, has_unit_capacities, has_unit_costs
from fgc_ref.rule import require_feasible
from fgc_ref.solution import Solution

if TYPE_CHECKING:
    from fgc_ref.subroutines.sebo_vygen.block import Certificate


def sebo_vygen(instance: CapECSS) -> "Solution[list[Certificate]]":
    """Within 4/3 for k = 2 and unit costs. Each block of four or more nodes is certified."""
    import networkx as nx

    from fgc_ref.subroutines.sebo_vygen.block import solve_block

    require_spanning(instance, "Sebő and Vygen's algorithm")
    if instance.k != 2 or not (has_unit_costs(instance) and has_unit_capacities(instance)):
        raise ValueError("Sebő and Vygen's algorithm needs k = 2, unit costs and unit capacities")
    require_feasible(instance)
    copies, chosen, certificates = bundles(instance), [], []
    for pairs in nx.biconnected_component_edges(nx.Graph([(u, v) for u, v in copies if u != v])):
        if len(pairs) > 3:
            certificates.append(solve_block(nx.Graph(pairs)))
        taken = certificates[-1].edges if len(pairs) > 3 else pairs
        # A block of two nodes needs its pair twice.
        chosen += [e for x in taken for e in copies[min(x), max(x)][: 1 + (len(pairs) == 1)]]
    stages = {"nice ears, toured and undoubled": chosen}
    return Solution.of(instance, chosen, Fraction(4, 3), stages, certificates)


def ear_bound(solution: "Solution[Any]") -> int:
    """L, the sum of the blocks' lower bounds. Blocks of two or three nodes are solved exactly."""
    proofs: list[Certificate] = solution.trace
    return len(solution.edges) - sum(len(proof.edges) - proof.lower_bound for proof in proofs)
