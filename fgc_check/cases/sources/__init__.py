"""The sources of generated cases, and each one's share of a run. All stay inside the scope.

Within a source, a kind of case that is listed several times is drawn that much more often. The
weights and the shares are rough: docs/exam.md measures what each source catches.
"""

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from itertools import accumulate, chain, count, islice, pairwise
from typing import NamedTuple

from fgc_check.cases.case import Case
from fgc_check.cases.costs.palettes import exact_in_doubles, machine_scale
from fgc_check.cases.edits import with_cost_levels
from fgc_check.cases.making.edge_maker import EdgeMaker
from fgc_check.cases.making.instances import near_twin
from fgc_check.cases.making.padding import padded
from fgc_check.cases.making.steiner import varied
from fgc_check.cases.narrowing import LARGEST_COST
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.search.pool import NEARLY_EXACT, Pool
from fgc_check.cases.search.searching import Search
from fgc_check.cases.sources.families import family_cases
from fgc_check.cases.sources.hidden_cuts import hidden_cut_case
from fgc_check.cases.sources.large import large_cases
from fgc_check.cases.sources.mid_size import mid_size_case
from fgc_check.cases.sources.random_cases import random_case
from fgc_check.cases.suites import MOST_EDGES_IN_A_CUT, Scope
from fgc_check.oracle.rule import rule_of

MOST_MISSES = 300  # tries in a row that come to nothing, before a source counts as dry
MOST_PASSED_OVER = 30  # With a large p or k, every feasible case may be too dense.
DRESSED = 4  # One case in so many, the search's apart, is padded or rescaled.
TWINNED = 16  # One in so many, if it is small, comes just after a near twin.
FRESH_STARTS = 10  # One step of the search in so many is a new random case.
# Edges for each node: of those that --nodes allows, and of its own for a solver that is exact.
MOST_DENSITY, EXACT_DENSITY = 8, 3
FEW_NODES = 12  # Up to here, an exact solver can bear as many edges as on so many nodes.

# None stands for a try that came to nothing.
Tries = Callable[[RandomSource, Scope, Pool], Iterator[Case | None]]


def _drawing(draw: Callable[[RandomSource, Scope], Case | None]) -> Tries:
    return lambda rng, scope, _: (draw(rng, scope) for _ in count())


def _small(rng: RandomSource, scope: Scope, _: Pool) -> Iterator[Case | None]:
    from fgc_check.cases.sources.small import small_cases  # It needs numpy.

    return small_cases(rng, scope)


def _critical(rng: RandomSource, scope: Scope, pool: Pool) -> Iterator[Case | None]:
    from fgc_check.cases.sources.critical import critical_cases

    return chain(critical_cases(rng, scope, pool), _small(rng, scope, pool))


def _mid_size(rng: RandomSource, scope: Scope, pool: Pool) -> Iterator[Case | None]:
    return (mid_size_case(rng, scope, is_exact=pool.expects_optima) for _ in count())


def _gadgets(rng: RandomSource, scope: Scope, pool: Pool) -> Iterator[Case | None]:
    """Gadgets test a ratio. With none to break, or none but 1, most turns go to other cases."""
    for case in Search(rng, scope, pool).over_gadgets():
        yield case
        if case and (pool.loosest_bound == math.inf or pool.expects_optima):
            yield from (draw(rng, scope) for draw in (hidden_cut_case, random_case) * 2)


def _search(rng: RandomSource, scope: Scope, pool: Pool) -> Iterator[Case | None]:
    for case in Search(rng, scope, pool).over_answered_cases():
        yield case
        if rng.one_in(FRESH_STARTS):
            yield random_case(rng, scope)


class Source(NamedTuple):
    percent: int  # of `fgc test`
    turns: int  # in each round of `fgc fuzz`
    tries: Tries
    ahead: int = 1  # So many cases are made, and may be sent, before an answer is awaited.


# In the order of a run: first what gives small failures, and last what learns from the rest.
SOURCES = {
    "critical": Source(5, 4, _critical, ahead=16),
    "small": Source(8, 16, _small, ahead=16),
    "families": Source(6, 1, lambda rng, scope, _: family_cases(rng, scope)),
    "random": Source(7, 4, _drawing(random_case)),
    "hidden-cuts": Source(7, 2, _drawing(hidden_cut_case)),
    "large": Source(11, 3, lambda rng, scope, _: large_cases(rng, scope)),
    "middle": Source(11, 3, _mid_size),
    "search": Source(8, 9, _search),
    "gadgets": Source(37, 16, _gadgets),
}


def cases_from(source: str, seed: object, scope: Scope, pool: Pool) -> Iterator[Case]:
    """Endless: where a source runs dry, or has nothing easy enough, random cases take over."""
    rng = RandomSource.seeded((seed, source))
    spares = (random_case(rng, scope) for _ in count())
    cases = chain(_until_dry(SOURCES[source].tries(rng, scope, pool)), spares)
    is_bearable = partial(_is_bearable, scope, pool)
    while True:
        tries = chain(islice(cases, MOST_PASSED_OVER), islice(spares, MOST_PASSED_OVER))
        case = next(filter(is_bearable, tries), None) or next(cases)
        if not (case.probe or scope.is_spanning):
            changed = scope.fit(varied(EdgeMaker.draw(rng, scope, rule_of(case.instance)), case))
            case = changed if changed and is_bearable(changed) else case
        if not case.probe and rng.one_in(DRESSED):
            dressed = rng.pick(DRESSINGS)(rng, scope, case)
            case = dressed if dressed and is_bearable(dressed) else case
        if not case.probe and case.instance.n <= FEW_NODES and rng.one_in(TWINNED):
            twin = near_twin(EdgeMaker.draw(rng, scope, rule_of(case.instance)), case.instance)
            if twin != case.instance and scope.admits(twin) and is_bearable(Case(twin)):
                yield Case(twin)
        yield case


def _until_dry(tries: Iterable[Case | None]) -> Iterator[Case]:
    misses = 0
    for case in tries:
        misses = 0 if case else misses + 1
        if case:
            yield case
        elif misses > MOST_MISSES:
            return


def _is_bearable(scope: Scope, pool: Pool, case: Case) -> bool:
    """Whether the solver's author could have reckoned with so many edges.

    Whoever asks for few nodes expects few edges. An exact solver may well try all their subsets,
    and near ties leave it nothing to prune. Until its first answer, any solver may be exact.
    """
    instance, most_nodes = case.instance, scope.nodes[1]
    if pool.may_be_slow(instance):
        return False
    most, may_be_exact = MOST_DENSITY * most_nodes, pool.loosest_bound < NEARLY_EXACT
    if len(instance.edges) > most and (may_be_exact or most_nodes < Scope.nodes[1]):
        return scope.complete
    if may_be_exact:
        most = EXACT_DENSITY * max(instance.n, min(most_nodes, FEW_NODES))
    return scope.complete or len(instance.edges) <= most or _contenders(case) <= most


def _contenders(case: Case) -> int:
    """Its edges, less those dearer than a whole solution. They only test how edges are stored."""
    whole = case.instance.cost(case.known.edges) if case.known else math.inf
    return sum(edge.cost <= whole for edge in case.instance.edges)


def rescaled(rng: RandomSource, scope: Scope, case: Case) -> Case | None:
    """The same choices, and the same optimum, with all costs tiny or all huge."""
    costs = machine_scale(rng, (edge.cost for edge in case.instance.edges), scope.dearest)
    scaled = with_cost_levels(case.instance, costs)
    is_fit = exact_in_doubles(edge.cost for edge in scaled.edges) and scope.admits(scaled)
    return Case(scaled, case.known) if is_fit else None


def with_useless_edges(rng: RandomSource, scope: Scope, case: Case) -> Case | None:
    """To buy one is a fault, and their extreme numbers must not spill over to the others."""
    maker = EdgeMaker.draw(rng, scope, rule_of(case.instance))
    count = rng.pick((1, 2, case.instance.n, MOST_EDGES_IN_A_CUT // 2))
    return scope.fit(padded(maker, case, count, rng.pick((1, 1000, LARGEST_COST))))


DRESSINGS = (rescaled, with_useless_edges)


def shares(total: int) -> dict[str, int]:
    """How many of this many cases each source gives."""
    ends = [total * x // 100 for x in accumulate((x.percent for x in SOURCES.values()), initial=0)]
    return {name: end - start for name, (start, end) in zip(SOURCES, pairwise(ends), strict=True)}


def fuzz_turns(without: Collection[str] = ()) -> tuple[str, ...]:
    """One round of a campaign, with each source's turns spread evenly."""
    turns = [
        ((turn + 0.5) / source.turns, name)
        for name, source in SOURCES.items()
        for turn in range(source.turns)
    ]
    return tuple(name for _, name in sorted(turns) if name not in without)
