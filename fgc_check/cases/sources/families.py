"""The source `families`: members of the named families, as they are or slightly changed."""

import math
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, count

from fgc_check.cases.case import Case
from fgc_check.cases.corpus import shipped_cases
from fgc_check.cases.edits import between, disguised, rebuilt, repriced, under, without_edges
from fgc_check.cases.families import FAMILIES
from fgc_check.cases.making.edge_maker import EdgeMaker, draw_rule
from fgc_check.cases.making.instances import draw_size, feasible
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.suites import MOST_EDGES_IN_A_CUT, Scope
from fgc_check.oracle.rule import Rule
from fgc_ref.instance import Instance

MOST_EDGES = 320  # More take too long for their share of a run.
OWN_KIND_WEIGHT = 3  # Families with existing edges, or without, serve the other suites less often.
NEAR_TIGHT_TRIES = 3  # A family may not fit the parameters that were drawn.


@lru_cache(maxsize=512)
def _member(name: str, size: int, rule: Rule) -> Case:
    return FAMILIES[name].member(rule, size)


def _sizes(scope: Scope, name: str, rule: Rule) -> range:
    """The sizes that fit, as far as two members show: nodes and edges grow about evenly."""
    one = _member(name, 2, rule).instance
    if one.n > scope.nodes[1] or len(one.edges) > MOST_EDGES:
        return range(0)
    other = _member(name, 3, rule).instance
    step = other.n - one.n
    least = max(0, -(-(scope.nodes[0] - one.n) // step))
    by_edges = (MOST_EDGES - len(one.edges)) // max(1, len(other.edges) - len(one.edges))
    return range(2 + least, 3 + min((scope.nodes[1] - one.n) // step, by_edges))


def family_names(scope: Scope) -> list[str]:
    """Their optima hold only where one condition is the whole rule."""
    if len(scope.easiest_rule.conditions) > 1:
        return []
    kind = scope.augments, scope.is_spanning
    weights = {
        name: OWN_KIND_WEIGHT if (x.augments, x.is_spanning) == kind else 1
        for name, x in FAMILIES.items()
        if x.is_spanning or not scope.is_spanning
    }
    return [name for name, weight in weights.items() for _ in range(weight)]


def family_member(
    rng: RandomSource, scope: Scope, names: Sequence[str], *, largest: bool = False
) -> Case | None:
    """Of a size and with parameters that the scope allows. It has yet to be fitted."""
    wanted = rule = draw_rule(rng, scope)
    if wanted.full_strength > MOST_EDGES_IN_A_CUT:
        # Rounding the capacities up is harmless, once k is at least the small one squared.
        rule = wanted.with_values(k=rng.integer(2, min(12, math.isqrt(wanted.full_strength))))
    names = [name for name in names if FAMILIES[name].condition(rule.values)]
    if not names or sum(rule.values.values()) > MOST_EDGES_IN_A_CUT:
        return None
    if not (sizes := _sizes(scope, name := rng.pick(names), rule)):
        return None
    sizes = sizes[-1:] if largest else sizes[: rng.pick((3, 7, len(sizes) // 2 + 1, len(sizes)))]
    case = _member(name, rng.pick(sizes), rule)
    return case if rule is wanted else Case(under(case.instance, wanted), case.known)


def family_cases(rng: RandomSource, scope: Scope) -> Iterator[Case | None]:
    """First each family as it was built, since a trap may rest on how ties break. Then any."""
    names = family_names(scope)
    built = (family_member(rng, scope, [name]) for name in dict.fromkeys(names))
    drawn = (family_member(rng, scope, names) for _ in count())
    for member in chain(built, (each and disguised(rng, each) for each in drawn)):
        case = member and scope.fit(member)
        yield case if case and case.known else None


@cache
def _worst_known() -> list[Case]:
    return [saved.case for saved in shipped_cases()[0] if saved.name.startswith("worst-")]


def near_tight(rng: RandomSource, scope: Scope) -> Instance:
    """A hard case after a few small changes; a random one if none fits. For `feasible_only`."""
    names = [name for name, family in FAMILIES.items() if scope.suite in family.hard_for]
    names = names or [name for name, family in FAMILIES.items() if family.hard_for]
    names = [name for name in names if name in family_names(scope)]
    worst = [case for case in _worst_known() if scope.admits(case.instance)]
    for _ in range(NEAR_TIGHT_TRIES):
        hard = rng.pick(worst) if worst and rng.one_in(4) else family_member(rng, scope, names)
        if hard and (case := scope.fit(disguised(rng, hard) if rng.one_in(2) else hard)):
            for _ in range(rng.integer(0, 3) * (case.instance.n > 1)):
                case = scope.fit(Case(_nudged(rng, scope, case.instance))) or case
            return case.instance
    maker = EdgeMaker.draw(rng, scope)
    return feasible(maker, draw_size(rng, scope, maker.rule))


def _nudged(rng: RandomSource, scope: Scope, instance: Instance) -> Instance:
    """With one edge dearer, cheaper, gone, or copied to other ends."""
    edge = instance.edges[e := rng.integer(0, len(instance.edges) - 1)]
    match rng.integer(2 * scope.unit_costs, 3):
        case 0:
            return repriced(instance, {e: max(0, edge.cost + rng.pick((1, -1, 2, -2)))})
        case 1:
            return repriced(instance, {e: edge.cost * rng.integer(2, 8) // 4})
        case 2:
            return rebuilt(instance, [*instance.edges, between(edge, *rng.pair(instance.n))])
    return without_edges(instance, {e})
