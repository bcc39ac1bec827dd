"""Proposition 4.2: the primal-dual algorithm of Williamson, Goemans, Mihail and Vazirani.

Raise the duals of all minimal violated sets alike until an edge is paid for, and buy it. When no
set is violated, go through the purchases backwards and return those that are not needed. For an
uncrossable family the rest costs at most twice the sum of the duals, which is a lower bound.

Time: at most n rounds over the sets and the edges. Tested in tests/paper/test_section_4.py.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from fgc_ref.instance import Edge
from fgc_ref.solution import Infeasible
from fgc_ref.subroutines.small_cuts import Side


@dataclass(frozen=True)
class Cover:
    edges: tuple[int, ...]
    duals: dict[Side, Fraction]
    purchases: tuple[int, ...]  # in order, before the reverse delete


def minimal_sets(violated: Sequence[Side]) -> list[Side]:
    """Claim 4.4: the violated sets that hold no other."""
    minimal: list[Side] = []
    for side in sorted(violated, key=len):
        if not any(smaller <= side for smaller in minimal):
            minimal.append(side)
    return minimal


def primal_dual(edges: Mapping[int, Edge], required: Sequence[Side]) -> Cover:
    """Edges, by id, that cross every required set."""
    unpaid = {e: Fraction(edge.cost) for e, edge in edges.items()}
    duals: dict[Side, Fraction] = {}
    purchases, violated = [], list(required)
    while violated:
        active = minimal_sets(violated)
        payers: Counter[int] = Counter()
        for side in active:
            across = [e for e, edge in edges.items() if edge.crosses(side)]
            if not across:
                raise Infeasible(side)
            payers.update(across)
        rise, tight = min((unpaid[e] / count, e) for e, count in payers.items())
        for side in active:
            duals[side] = duals.get(side, 0) + rise
        for e, count in payers.items():
            unpaid[e] -= rise * count
        purchases.append(tight)
        violated = [side for side in violated if not edges[tight].crosses(side)]
    return Cover(_reverse_delete(edges, required, purchases), duals, tuple(purchases))


def _reverse_delete(
    edges: Mapping[int, Edge], required: Sequence[Side], purchases: list[int]
) -> tuple[int, ...]:
    covers = {e: [side for side in required if edges[e].crosses(side)] for e in purchases}
    times_covered = Counter(side for sides in covers.values() for side in sides)
    for e in reversed(purchases):
        if all(times_covered[side] > 1 for side in covers[e]):
            times_covered.subtract(covers.pop(e))
    return tuple(sorted(covers))
