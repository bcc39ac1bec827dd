"""The source `random`: small instances as they are drawn, or with a trap laid in them."""

from collections.abc import Callable

from fgc_check.cases.case import Case
from fgc_check.cases.costs.palettes import extreme
from fgc_check.cases.edits import repriced
from fgc_check.cases.making.edge_maker import EdgeMaker
from fgc_check.cases.making.instances import (
    barely_infeasible,
    draw_size,
    feasible,
    finished,
    network_with_links,
    weak_spot,
)
from fgc_check.cases.making.steiner import forked_tree
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.suites import Scope


def as_drawn(maker: EdgeMaker, n: int) -> Case:
    return Case(feasible(maker, n))


def to_augment(maker: EdgeMaker, n: int) -> Case:
    return Case(finished(maker, n, network_with_links(maker, n)))


def lacks_an_edge(maker: EdgeMaker, n: int) -> Case:
    return Case(barely_infeasible(maker.rng, feasible(maker, n)))


def one_dear_cut(maker: EdgeMaker, n: int) -> Case:
    """The cheap edges all but suffice, and tempt a solver to do without a dear one."""
    rng, instance = maker.rng, feasible(maker, n)
    spare, last = weak_spot(rng, instance)
    cheap, dear = rng.integer(0, 1), max(1000, extreme(rng, maker.scope.dearest))
    costs = {e: dear if e in spare or e == last else cheap for e in range(len(instance.edges))}
    return Case(repriced(instance, costs))


KINDS: tuple[Callable[[EdgeMaker, int], Case], ...] = (
    *[as_drawn] * 5,
    *[to_augment] * 3,
    *[one_dear_cut] * 2,
    lacks_an_edge,
)


def random_case(rng: RandomSource, scope: Scope) -> Case:
    """Any kind of case. It always lies in the scope."""
    while True:
        maker = EdgeMaker.draw(rng, scope)
        n = draw_size(rng, scope, maker.rule)
        kinds = KINDS if scope.is_spanning else (*KINDS, forked_tree, forked_tree)
        kind = rng.pick(kinds) if n >= scope.fewest_feasible_nodes(maker.rule) else as_drawn
        if case := scope.fit(kind(maker, n)):
            return case
