"""Slow oracles written from the definitions, sharing nothing with either package."""

from itertools import combinations

from fgc_ref import FGC


def subsets(items, smallest=0):
    items = list(items)
    return (part for size in range(smallest, len(items) + 1) for part in combinations(items, size))


def sides(n):
    """One side of every cut: the one without node 0."""
    return [frozenset(side) for side in subsets(range(1, n), 1)]


def cut(instance, chosen, side):
    return [e for e in chosen if (instance.edges[e].u in side) != (instance.edges[e].v in side)]


def demands(instance):
    """Terminals ask for p or k between each two of them."""
    if instance.demands is not None:
        return instance.demands
    return [(u, v, _p_or_k(instance)) for u, v in combinations(instance.terminals, 2)]


def _p_or_k(instance):
    return instance.p if isinstance(instance, FGC) else instance.k


def need(instance, side):
    if instance.is_spanning:
        return _p_or_k(instance)
    return max((r for u, v, r in demands(instance) if (u in side) != (v in side)), default=0)


def is_deficient(instance, chosen, side):
    """By the paper's cut rule, which the tests compare with `survives_every_failure`."""
    needed = need(instance, side)
    edges = [instance.edges[e] for e in cut(instance, chosen, side)]
    if isinstance(instance, FGC):
        return sum(e.safe for e in edges) < needed and len(edges) < needed + instance.q
    return sum(e.capacity for e in edges) < needed


def meets_cut_rule(instance, chosen):
    return not any(is_deficient(instance, chosen, side) for side in sides(instance.n))


def survives_every_failure(instance, chosen):
    """The definition of (p,q)-FGC: try every set of at most q unsafe edges."""
    unsafe = [e for e in chosen if not instance.edges[e].safe]
    failures = (part for size in range(instance.q + 1) for part in combinations(unsafe, size))
    return all(
        len(cut(instance, set(chosen) - set(failed), side)) >= instance.p
        for failed in failures
        for side in sides(instance.n)
    )


def optimum(instance):
    """The cheapest feasible set by brute force, or None."""
    everything = range(len(instance.edges))
    if not meets_cut_rule(instance, everything):
        return None
    by_cost = sorted(subsets(everything), key=instance.cost)
    return next(chosen for chosen in by_cost if meets_cut_rule(instance, chosen))
