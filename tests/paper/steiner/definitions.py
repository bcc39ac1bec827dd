"""Terminals and demands by brute force, from the definitions alone."""

from functools import lru_cache

from fgc_ref import FGC
from tests import plain


def existing(g):
    return {e for e, edge in enumerate(g.edges) if edge.existing}


def is_deficient(g, chosen, side):
    """Whether the worst failures leave the cut less than it needs."""
    cut = [g.edges[e] for e in plain.cut(g, {*chosen, *existing(g)}, side)]
    if isinstance(g, FGC):
        return len(cut) - min(g.q, sum(not edge.safe for edge in cut)) < plain.need(g, side)
    return sum(edge.capacity for edge in cut) < plain.need(g, side)


def deficient_sides(g, chosen):
    sides = [side for side in plain.sides(g.n) if is_deficient(g, chosen, side)]
    return {*sides, *(frozenset(range(g.n)) - side for side in sides)}


def is_feasible(g, chosen):
    return not any(is_deficient(g, chosen, side) for side in plain.sides(g.n))


def is_solvable(g):
    return is_feasible(g, range(len(g.edges)))


def spare_edges(g, chosen):
    return [e for e in chosen if is_feasible(g, set(chosen) - {e})]


@lru_cache(maxsize=1000)
def best(g):
    """A cheapest solution: take some edge of a deficient cut, in each possible way."""
    found = frozenset(range(len(g.edges)))

    def extend(chosen, barred):
        nonlocal found
        if g.cost(chosen) >= g.cost(found):
            return
        side = next((x for x in plain.sides(g.n) if is_deficient(g, chosen, x)), None)
        if side is None:
            found = chosen
            return
        choices = plain.cut(g, set(range(len(g.edges))) - chosen - barred, side)
        for count, e in enumerate(choices):
            extend(chosen | {e}, barred | set(choices[:count]))

    extend(frozenset(existing(g)), frozenset())
    return found


def opt(g):
    return g.cost(best(g))
