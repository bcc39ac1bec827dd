"""Passes that make the parameters, costs and strengths simpler.

Equal values change together, which keeps ties. A value comes down by bisection, so that 2^40 takes
a few tries.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations

from fgc_check.cases.edits import repriced, under, with_cost_levels, with_strengths, without_edges
from fgc_check.harness.failures.shrinking.state import SMALL, Shrinking
from fgc_check.oracle.components import Components
from fgc_check.oracle.rule import rule_of
from fgc_ref.instance import Cost, Instance, added_links, ends, parameters

ROUND = sorted({*range(11), *(2**i for i in range(64)), *(10**i for i in range(20))})


def lower(
    state: Shrinking, value: int, with_value: Callable[[int], Instance], least: int = 0
) -> None:
    """Try a small, round or nearly round value in the place of this one."""

    def works(new: int) -> bool:
        return state.attempt(with_value(max(least, new)))

    below = ROUND[: bisect_left(ROUND, value)]
    if not below or any(map(works, [new for new in (1, 0, 2) if new < value])):
        return
    # A round number can be smaller and yet no simpler, so several are tried before giving up.
    footholds = [*(new for new in (100, 10_000) if 10 * new <= value), *below[:-3:-1]]
    if foothold := next(filter(works, footholds), None):
        bisect_left(below, True, hi=below.index(foothold), key=works)
    elif value > 10:
        digits, power = len(str(value)), 1 << value.bit_length() - 1
        rounded = (value - value % 10**places for places in range(digits - 1, 0, -1)[:3])
        any(works(new) for new in (*rounded, below[-1] + 1, power + 1) if new < value)


def smaller_parameters(state: Shrinking) -> None:
    for name in parameters(state.best):
        while (value := parameters(state.best)[name]) > state.scope.spans[name][0]:
            least = state.scope.spans[name][0]
            if value > 2 * SMALL:
                _smaller_huge_parameter(state, name, least)
                break
            lesser = [x for x in range(least, value) if x <= 6 or x == value - 1]
            if not state.any_of(x for new in lesser for x in _with_less(state.best, name, new)):
                break


def _with_less(instance: Instance, name: str, new: int) -> Iterator[Instance]:
    smaller = _with_parameter(instance, name, new)
    yield smaller
    yield _scaled_to(instance, name, new)
    if new + 1 == parameters(instance)[name]:
        yield from (without_edges(smaller, ids) for ids in _thinnings(instance))


def _thinnings(instance: Instance) -> Iterator[set[int]]:
    """Edges to drop as a parameter falls by 1: a tight cut stays tight only if it loses one."""
    edges = instance.edges
    for existing in (False, True):
        yield set({ends(x): e for e, x in enumerate(edges) if x.existing == existing}.values())
    by_cost = sorted(range(len(edges)), key=lambda e: (edges[e].safe, edges[e].cost))
    for order in (by_cost, by_cost[::-1]):
        forest = Components(instance.n)
        yield {e for e in order if forest.join(*ends(edges[e]))}
    if len(edges) <= 2 * SMALL:
        bundles = list({(ends(x), x.safe, x.cost): e for e, x in enumerate(edges)}.values())
        for count in (1, 2, 3) if len(bundles) <= 6 else (1,):
            yield from map(set, combinations(bundles, count))


def _smaller_huge_parameter(state: Shrinking, name: str, least: int) -> None:
    for change in (_scaled_to, _shifted_to, _with_parameter):
        start = state.best
        lower(state, parameters(start)[name], partial(change, start, name), least)


def _with_parameter(instance: Instance, name: str, value: int) -> Instance:
    return rule_of(instance).with_values(**{name: value}).instance(instance.n, instance.edges)


def _scaled_to(instance: Instance, name: str, value: int) -> Instance:
    return under(instance, rule_of(instance).with_values(**{name: value}))


def _shifted_to(instance: Instance, name: str, value: int) -> Instance:
    """A strength just off the full one, or off a half or a third of it, stays off by as much."""
    changed = _with_parameter(instance, name, value)
    old, new = (rule_of(each).full_strength for each in (instance, changed))

    def shifted(strength: int) -> int:
        sixths = round(Fraction(6 * strength, old))
        off = strength - sixths * old // 6
        return max(0, sixths * new // 6 + off) if abs(off) <= 2 else strength * new // old

    return _with_each_strength(changed, shifted)


def _with_each_strength(instance: Instance, change: Callable[[int], int]) -> Instance:
    strengths = rule_of(instance).strengths(instance.edges)
    return with_strengths(instance, dict(enumerate(map(change, strengths))))


def _cost_levels(instance: Instance) -> list[Cost]:
    return sorted({edge.cost for edge in instance.edges if not edge.existing})


def simpler_costs(state: Shrinking) -> None:
    if state.scope.unit_costs or not _cost_levels(state.best):
        return
    _whole_costs(state)
    for keeps_order in (True, False):
        scaled = partial(_with_top_cost, state.best, keeps_order=keeps_order)
        lower(state, int(_cost_levels(state.best)[-1]), scaled)
    for rank in reversed(range(len(_cost_levels(state.best)))):
        for moves_all in (True, False):
            if rank < len(levels := _cost_levels(state.best)):
                _lower_level(state, levels, rank, moves_all=moves_all)


def _with_top_cost(instance: Instance, top: int, *, keeps_order: bool) -> Instance:
    """All costs scaled down: rounded up, or else rounded down and kept in their order."""
    levels = _cost_levels(instance)
    sign = 1 if keeps_order else -1
    new = [sign * (sign * cost * top // levels[-1]) for cost in levels]
    for rank in reversed(range(len(new) - 1) if keeps_order else ()):
        new[rank] = max(0, min(new[rank], new[rank + 1] - 1))
    return with_cost_levels(instance, dict(zip(levels, new, strict=True)))


def _whole_costs(state: Shrinking) -> None:
    """Scale fractions up as far as the failure allows, and then round each."""
    start, levels = state.best, _cost_levels(state.best)
    finest = max(cost.denominator for cost in levels)

    def with_denominator(denominator: int) -> Instance:
        factor = Fraction(finest, 1 << max(0, denominator.bit_length() - 1))
        return with_cost_levels(start, {cost: cost * factor for cost in levels})

    lower(state, finest, with_denominator)
    for cost in _cost_levels(state.best):
        if cost.denominator > 1:
            power = Fraction(1 << cost.numerator.bit_length(), 2 * cost.denominator)
            simpler = (1, 0, int(cost), int(cost) + 1, Fraction(1, 2), power, 2 * cost)
            state.any_of(with_cost_levels(state.best, {cost: new}) for new in simpler)


def _lower_level(state: Shrinking, levels: Sequence[Cost], rank: int, *, moves_all: bool) -> None:
    """Lower one cost; or the gap beneath it, so that the dearer ones follow and near ties stay."""
    start, cost = state.best, levels[rank]
    floor = levels[rank - 1] if moves_all and rank else 0
    movers = levels[rank:] if moves_all else [cost]
    if not moves_all or len(movers) > 1 or rank:
        lower(state, int(cost - floor), lambda gap: with_cost_levels(
            start, {each: each - cost + floor + gap for each in movers}
        ))  # fmt: skip


def simpler_strengths(state: Shrinking) -> None:
    rule = rule_of(state.best)
    full = rule.full_strength
    state.any_of(_with_each_strength(state.best, partial(min, most)) for most in (1, full))
    for level in sorted(set(rule.strengths(state.best.edges)), reverse=True):
        change = partial(_with_strength_level, state.best, level)
        if level <= full or not state.attempt(change(full)):
            lower(state, level, change)


def _with_strength_level(instance: Instance, old: int, new: int) -> Instance:
    return _with_each_strength(instance, lambda strength: new if strength == old else strength)


def simpler_edges(state: Shrinking) -> None:
    """Single edges, and runs of them, made plain."""
    rule = rule_of(state.best)
    for strength in (rule.weakest_within(rule.full_strength), rule.full_strength):
        state.by_chunks(
            partial(_stronger, strength), partial(_all_set_to, with_strengths, strength)
        )
    for cost in (1, 0, 2) if len(state.best.edges) <= 3 * SMALL else ():
        state.by_chunks(partial(_less_plain, cost), partial(_all_set_to, repriced, cost))


def _stronger(plain: int, instance: Instance) -> list[int]:
    """The edges that this strength would make simpler. One that gives nothing is among them."""
    rule = rule_of(instance)
    strengths = enumerate(rule.strengths(instance.edges))
    return [e for e, strength in strengths if strength > plain or not any(rule.gives(strength))]


def _less_plain(plain: int, instance: Instance) -> list[int]:
    """The links that this cost would make simpler. A cost of 1 is the simplest."""
    costs = {e: instance.edges[e].cost for e in added_links(instance)}
    return [
        e
        for e, cost in costs.items()
        if cost not in (1, plain) and (plain == 1 or cost > plain or cost.denominator > 1)
    ]


def _all_set_to(
    edit: Callable[[Instance, Mapping[int, int]], Instance],
    value: int,
    instance: Instance,
    ids: Sequence[int],
) -> Instance:
    return edit(instance, dict.fromkeys(ids, value))
