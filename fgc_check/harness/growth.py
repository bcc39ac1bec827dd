"""Whether the ratio of the search's best gadget grows with the number of its copies."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from fgc_check.answer import Edges
from fgc_check.cases.case import Case
from fgc_check.cases.search.parents import GROWING, Parent
from fgc_check.cases.search.pool import Pool
from fgc_check.cases.search.searching import fewest_copies, member_case, most_nodes
from fgc_check.cases.search.template import Template
from fgc_check.cases.suites import Scope
from fgc_check.harness.trial import Trial
from fgc_ref.instance import Cost, Instance

CANDIDATES = 3  # The best forecast may not come true, and each try asks the solver again.
LEAST_GROWTH = Fraction(105, 100)  # from the smallest member to the largest
LEAST_STEP = Fraction(1002, 1000)  # from each to the next, which shows in four digits


class Member(NamedTuple):
    """One size of a family. The true ratio is no less than `ratio`, and equal if `is_exact`."""

    copies: int
    instance: Instance
    answer: tuple[int, ...]
    best: tuple[int, ...]
    ratio: Cost
    is_exact: bool


@dataclass(frozen=True)
class Growth:
    template: Template
    scope: Scope
    members: tuple[Member, ...]  # smallest first
    picture: Path | None = None


def measure_growth(
    pool: Pool, scope: Scope, try_case: Callable[[Case], Trial], deadline: float
) -> Growth | None:
    """The best family whose ratio is seen to grow, in a dozen or so questions to the solver."""

    def measure(gadget: Parent, copies: int) -> Member | None:
        case = member_case(gadget, copies, scope) if time.monotonic() < deadline else None
        if case is None:
            return None
        instance, reply, judgement = try_case(case)
        if not (isinstance(reply.answer, Edges) and judgement.ratio and judgement.best):
            return None
        best, is_exact = judgement.best
        return Member(copies, instance, reply.answer.ids, best, judgement.ratio, is_exact)

    nodes = most_nodes(scope, pool)
    for gadget in _candidates(pool):
        most = gadget.template.copies_within(nodes)
        largest = measure(gadget, most) or measure(gadget, most - 1)
        if largest is None:
            continue
        bare = _without_idle_orbits(gadget)
        if bare != gadget and (same := measure(bare, largest.copies)):
            gadget, largest = (bare, same) if same.ratio >= largest.ratio else (gadget, largest)
        smaller = [measure(gadget, t) for t in _smaller_sizes(gadget, largest.copies, scope)]
        members = (*filter(None, smaller), largest)
        ratios = [member.ratio for member in members]
        rises = all(later >= LEAST_STEP * earlier for earlier, later in pairwise(ratios))
        if len(ratios) > 2 and rises and ratios[-1] >= LEAST_GROWTH * ratios[0]:
            return Growth(gadget.template, scope, members)
    return None


def _candidates(pool: Pool) -> list[Parent]:
    def expected(gadget: Parent) -> float:
        return gadget.reached or gadget.measured + gadget.trust * gadget.rise

    gadgets = pool.of_kind(has_gadget=True)
    growing = [x for x in gadgets if expected(x) > x.measured + GROWING]
    growing += [x for x in gadgets if x.is_large and x.measured > 1]
    return sorted(growing, key=expected, reverse=True)[:CANDIDATES]


def _without_idle_orbits(gadget: Parent) -> Parent:
    bare = gadget.template.having(x for x in gadget.template.orbits if x.is_used)
    return replace(gadget, template=bare) if bare.reaches_every_node else gadget


def _smaller_sizes(gadget: Parent, most: int, scope: Scope) -> list[int]:
    """Up to three. Odd and even numbers of copies often differ, so all are of one kind."""
    fewest = fewest_copies(gadget.template, scope)
    sizes = {t + (most - t) % 2 for t in (fewest, (2 * fewest + most) // 4, (fewest + most) // 2)}
    return sorted(t for t in sizes if fewest <= t < most)
