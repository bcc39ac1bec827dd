"""The source `large`: a small trap, made large in ways that keep a good solution known.

Optima add up when instances are glued at a node, and an edge that costs more than the optimum
changes nothing. Each named family meets each enlargement in turn, and so do random cases.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

from fgc_check.cases.case import Case
from fgc_check.cases.edits import disguised, glued, rebuilt, repriced
from fgc_check.cases.making.edge_maker import EdgeMaker
from fgc_check.cases.making.instances import barely_feasible, barely_infeasible, feasible
from fgc_check.cases.making.padding import padded
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.sources.families import family_member, family_names
from fgc_check.cases.sources.random_cases import random_case
from fgc_check.cases.suites import Scope
from fgc_check.oracle.exact import find_optimum
from fgc_check.oracle.rule import rule_of
from fgc_check.oracle.verdicts import Known
from fgc_ref.instance import Instance, added_links

# Just past the widths of common bit masks and small integers.
EDGE_COUNTS = (0, 33, 65, 65, 129, 129, 129, 257, 257)
BUNDLE_SIZES = (256, 257)  # A byte that counts them all, or all but the first, is back at 0.
MOST_DENSITY = 7  # A solver that asks for few nodes cannot be expected to take many edges.
MOST_EDGES = 300  # before padding; more take too long for their share of a run
ROOM_FOR_PADDING = 2**20  # Pieces cost no more, so that padding can cost more than all of them.
CORE_NODES, CORE_EDGES, PIECE_NODES = 8, 40, 5  # small enough to solve exactly at once
TRIES = 3  # for each turn, as a family may not fit the parameters that were drawn
ORACLE_STEPS = 6  # enough to solve nearly all small cases, and too few to take long

Core = Callable[[int], Case | None]  # gives a trap of at most so many nodes, with a solution


def _solved(instance: Instance) -> Case | None:
    found = find_optimum(instance, steps=ORACLE_STEPS)
    return Case(instance, Known(found.edges, True)) if found.status == "optimal" else None


def _maker(rng: RandomSource, scope: Scope, core: Case) -> EdgeMaker:
    """For the pieces that are glued on. The scope completes the graph afterwards."""
    sparse = replace(scope, nodes=(1, scope.nodes[1]), complete=False, metric=False)
    maker = EdgeMaker.draw(rng, sparse, rule_of(core.instance))
    return replace(maker, costs=[min(cost, ROOM_FOR_PADDING) for cost in maker.costs[:100]])


def _piece(maker: EdgeMaker, most: int, room: int, *, free: bool) -> Case | None:
    """A solved instance that adds at most `room` nodes, and has at most `most` if it can."""
    rng, least = maker.rng, maker.scope.fewest_feasible_nodes(maker.rule)
    if least > room + 1:
        return None
    instance = feasible(maker, rng.integer(least, min(room + 1, max(least, most))))
    if free:
        instance = repriced(instance, dict.fromkeys(range(len(instance.edges)), 0))
    elif instance.n <= PIECE_NODES and rng.one_in(2) and (solved := _solved(instance)):
        return solved
    instance = barely_feasible(rng, instance)
    return Case(instance, Known(added_links(instance), True))


def _with_pieces(
    maker: EdgeMaker, core: Case, n: int, most: int, joint: Callable[[int], int], *, free: bool
) -> Case:
    """Up to about n nodes, with pieces of two kinds. `joint` picks a node among so many."""
    stock = [_piece(maker, most, n - core.instance.n, free=free) for _ in range(2)]
    size, pieces = core.instance.n, list[tuple[Case, int]]()
    while fitting := [x for x in stock if x and size + x.instance.n - 1 <= n]:
        pieces.append((maker.rng.pick(fitting), joint(size)))
        size += pieces[-1][0].instance.n - 1
    return glued(core, pieces)


def at_full_size(rng: RandomSource, scope: Scope, n: int, core_of: Core) -> Case | None:
    """A ratio that grows with the logarithm passes a bound only here."""
    core = core_of(n)
    return core and disguised(rng, core)


def among_pieces(rng: RandomSource, scope: Scope, n: int, core_of: Core) -> Case | None:
    """In a tree of other blocks, behind many useless edges. Free blocks do not dilute its ratio."""
    if (core := core_of(CORE_NODES)) is None:
        return None
    maker = _maker(rng, scope, core)
    case = _with_pieces(
        maker,
        core,
        n,
        PIECE_NODES,
        lambda size: rng.pick((size - 1, rng.integer(0, size - 1))),
        free=not rng.one_in(3),
    )
    edges = min(rng.pick(EDGE_COUNTS), MOST_DENSITY * (n - 1)) + rng.integer(0, 8)
    return disguised(
        rng, padded(maker, case, edges - len(case.instance.edges), rng.pick((1, 1000)))
    )


def on_a_long_chain(rng: RandomSource, scope: Scope, n: int, core_of: Core) -> Case | None:
    """As deep as the nodes allow."""
    if (core := core_of(CORE_NODES)) is None:
        return None
    maker = _maker(rng, scope, core)
    return disguised(rng, _with_pieces(maker, core, n, 2, lambda size: size - 1, free=True))


def crowded(rng: RandomSource, scope: Scope, n: int, core_of: Core) -> Case | None:
    """Its dearest useful edge stands out among cheaper ones, which any thinning prefers."""
    core = core_of(rng.integer(n // 4, n // 2))
    if not (core and core.known and core.known.edges):
        return None
    instance, solution = core.instance, core.known.edges
    dearest = instance.edges[top := max(solution, key=lambda e: instance.edges[e].cost)]
    core = Case(repriced(instance, {top: dearest.cost * rng.integer(1, 3)}), Known(solution))
    joints = (dearest.u, dearest.v)
    case = _with_pieces(_maker(rng, scope, core), core, n, 2, lambda x: joints[x % 2], free=True)
    return disguised(rng, case)


def with_rivals_in_bundles(rng: RandomSource, scope: Scope, n: int, core_of: Core) -> Case | None:
    """Whatever keeps only the cheapest few edges for each cut is left with these."""
    core = None if scope.simple else core_of(n // 2)
    if not (core and core.known):
        return None
    instance, solution = core.instance, core.known.edges
    links = added_links(instance)
    rivals = [instance.edges[e] for e in links if e not in solution] * rng.integer(3, 5)
    return disguised(rng, Case(rebuilt(instance, [*instance.edges, *rivals]), Known(solution)))


def repeated(rng: RandomSource, scope: Scope, n: int, core_of: Core) -> Case | None:
    """A solver that guesses an edge, or keeps the best of a few runs, escapes only one copy."""
    copies = rng.integer(2, 3)
    if (core := core_of((n - 1) // copies + 1)) is None:
        return None
    copies = max(copies, (n - 1) // (core.instance.n - 1))
    step = (core.instance.n - 1) * rng.one_in(2)  # in a chain, or all at one node
    return disguised(rng, glued(core, [(core, step * i) for i in range(1, copies)]))


def free_behind_padding(rng: RandomSource, scope: Scope, n: int, core_of: Core) -> Case | None:
    """The optimum is 0, so any error at all breaks the ratio."""
    return _free_behind(rng, scope, core_of, min(rng.pick(EDGE_COUNTS[-3:]), MOST_DENSITY * n))


def past_a_thousand_edges(rng: RandomSource, scope: Scope, n: int, core_of: Core) -> Case | None:
    """For ids that are packed or added into one number with something else."""
    return _free_behind(rng, scope, core_of, 1025)


def _free_behind(rng: RandomSource, scope: Scope, core_of: Core, count: int) -> Case | None:
    if (core := core_of(CORE_NODES)) is None:
        return None
    free = repriced(core.instance, dict.fromkeys(range(len(core.instance.edges)), 0))
    return padded(_maker(rng, scope, core), Case(free, core.known), count + rng.integer(0, 8))


def with_a_thick_bundle(rng: RandomSource, scope: Scope, n: int, core_of: Core) -> Case | None:
    """One more node hangs on so many equal edges that a count or a sum of them wraps round."""
    if scope.simple or (core := core_of(min(CORE_NODES, n - 1))) is None:
        return None
    maker = _maker(rng, scope, core)
    edge = maker.edge(0, 1, strength=rng.pick((maker.strengths.weak, maker.strengths.strong)))
    bundle = maker.rule.instance(2, [edge] * rng.pick(BUNDLE_SIZES))
    needed = range(min(maker.rule.copies_of(edge), len(bundle.edges)))
    piece = Case(bundle, Known(tuple(needed), True))
    return glued(core, [(piece, rng.integer(0, core.instance.n - 1))])


Enlargement = Callable[[RandomSource, Scope, int, Core], Case | None]
FOR_FAMILIES: tuple[Enlargement, ...] = (
    at_full_size, among_pieces, crowded, with_rivals_in_bundles, repeated,
)  # fmt: skip
FOR_RANDOM_CASES: tuple[Enlargement, ...] = (
    *[among_pieces] * 11,
    *[on_a_long_chain, crowded, repeated, with_a_thick_bundle] * 3,
    *[free_behind_padding] * 2,
    past_a_thousand_edges,
)


def _random_core(rng: RandomSource, scope: Scope) -> Case | None:
    small = replace(scope, nodes=(2, min(scope.nodes[1], CORE_NODES)), feasible_only=True)
    instance = random_case(rng, small).instance if small.has_feasible_cuts else None
    return _solved(instance) if instance and len(instance.edges) <= CORE_EDGES else None


def _enlarged(
    rng: RandomSource, scope: Scope, enlargement: Enlargement, family: str | None
) -> Case | None:
    def core_of(most: int) -> Case | None:
        small = replace(scope, nodes=(1, max(2, most)), complete=False, metric=False)
        return (
            family_member(rng, small, [family], largest=True)
            if family
            else _random_core(rng, small)
        )

    least, most = scope.nodes
    n = most if family else rng.integer(max(least, most * 5 // 6 * (not rng.one_in(4))), most)
    case = enlargement(rng, scope, n, core_of)
    if case is None or (family and len(case.instance.edges) > max(MOST_EDGES, 3 * least)):
        return None
    if case.known and case.instance.n > 1 and not (family or scope.feasible_only) and rng.one_in(6):
        case = Case(barely_infeasible(rng, case.instance))
    return scope.fit(case)


def large_cases(rng: RandomSource, scope: Scope) -> Iterator[Case | None]:
    traps = list(product(FOR_FAMILIES, dict.fromkeys(family_names(scope))))
    turns = [*traps, *[(enlargement, None) for enlargement in FOR_RANDOM_CASES] * 2]
    while True:
        for enlargement, family in rng.shuffled(turns):
            cases = (_enlarged(rng, scope, enlargement, family) for _ in range(TRIES))
            yield next(filter(None, cases), None)
