"""Which template to put to the solver next, and with how many copies.

Gadgets are tried on about ten nodes, which is cheap, and the promising ones are then checked on
many. A few are large from the start, for solvers that are only wrong past some size.
"""

from collections.abc import Iterator
from dataclasses import replace

from fgc_check.cases.case import Case
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.search.mutations import mutated
from fgc_check.cases.search.orbit_maker import OrbitMaker
from fgc_check.cases.search.parents import Parent, Probe
from fgc_check.cases.search.pool import PROGRESS, Pool
from fgc_check.cases.search.seeds import random_template
from fgc_check.cases.search.template import Template
from fgc_check.cases.suites import Scope
from fgc_check.oracle.feasibility import find_violation

SMALL_NODES, LARGE_NODES, MOST_NODES = 10, (18, 22, 26, 34, 40), 60
COSTLY_NODES = 20  # the most where each case is complete, or must be solved exactly
FEWEST_COPIES = 3  # A first, a last, and one between.
MOST_ORBITS, MOST_DENSITY = 16, 6  # Beyond these, a template is too slow and too hard to read.
MOST_REPAIRS = 5  # Each adds a random orbit, and many would bury the change that was to be tried.
SEEDS = 220  # random gadgets before any is mutated
BURST = 5  # children of one parent in a row
LARGE_SEEDS = 16  # One random gadget in this many is large.
BURSTS_FOR_A_CHECK = 5  # A check on many copies costs as much as several small cases.
MOST_REMEMBERED = 10**4  # cases, so that none is asked twice


def member_case(parent: Parent, copies: int, scope: Scope) -> Case | None:
    """The parent with so many copies, if that is feasible and in the scope."""
    instance, slots = parent.template.member(copies, scope)
    if not scope.admits(instance) or find_violation(instance):
        return None
    resizes = None if copies == parent.copies else parent
    probe = Probe(parent.template, copies, slots, parent.lineage, resizes=resizes)
    return Case(instance, probe=probe)


def rescoring(pool: Pool, scope: Scope) -> Iterator[Case]:
    """The pool's cases, best first. Each leaves it, and returns with the score it earns now."""
    for parent in pool.ranked():
        pool.discard(parent)
        if case := member_case(parent, parent.copies, scope):
            yield case


def most_nodes(scope: Scope, pool: Pool) -> int:
    most = COSTLY_NODES if pool.expects_optima or scope.complete else MOST_NODES
    return min(scope.nodes[1], max(most, scope.nodes[0]))


def fewest_copies(template: Template, scope: Scope) -> int:
    return max(FEWEST_COPIES, template.copies_within(scope.nodes[0] - 1) + 1)


class Search:
    """In what it gives, None stands for a step that came to nothing."""

    def __init__(self, rng: RandomSource, scope: Scope, pool: Pool) -> None:
        self.rng, self.scope, self.pool = rng, scope, pool
        self.maker = OrbitMaker(rng, scope)
        self.seen: set[int] = set()

    def over_answered_cases(self) -> Iterator[Case | None]:
        while True:
            parent = self.pool.next_parent(has_gadget=False)
            yield from self._burst(parent) if parent else [None]

    def over_gadgets(self) -> Iterator[Case | None]:
        if self.scope.nodes[0] > MOST_NODES:
            return
        for _ in range(SEEDS - len(self.pool.of_kind(has_gadget=True))):
            yield self._fresh(is_large=self.rng.one_in(LARGE_SEEDS))
        checks = 0.0
        while True:
            parent = self.pool.next_parent(has_gadget=True)
            needs_size = bool(parent and parent.is_large and parent.checked)
            yield self._fresh(is_large=needs_size or self.rng.one_in(LARGE_SEEDS))
            if parent:
                yield from self._burst(parent)
            checks += 1 / BURSTS_FOR_A_CHECK
            if checks >= 1 and (due := self._due_for_a_check()):
                checks -= 1
                yield self._resized(due, MOST_NODES)

    def _burst(self, parent: Parent) -> Iterator[Case | None]:
        """A child that does as well takes its parent's place for the rest of the burst."""
        if parent.is_large and not parent.checked:
            yield self._resized(parent, SMALL_NODES)
        for _ in range(BURST):
            if heir := self.pool.parents.get(parent.niche):
                self.pool.turns[heir.niche] += heir.effort
                template = mutated(self.maker, heir.template)
                nodes = heir.template.nodes(heir.copies) + 2 if heir.is_large else SMALL_NODES
                copies = self._copies(template, nodes)
                yield self._repaired(
                    Probe(template, copies, (), heir.lineage, heir.trust, heir.checked)
                )

    def _fresh(self, *, is_large: bool) -> Case | None:
        template = random_template(self.maker)
        copies = self._copies(template, self.rng.pick(LARGE_NODES) if is_large else SMALL_NODES)
        return self._repaired(Probe(template, copies, (), self.rng.integer(0, 2**31)))

    def _copies(self, template: Template, nodes: int) -> int:
        """For about so many nodes, within the scope."""
        fewest = min(
            fewest_copies(template, self.scope), template.copies_within(self.scope.nodes[1])
        )
        return max(fewest, template.copies_within(min(nodes, most_nodes(self.scope, self.pool))))

    def _due_for_a_check(self) -> Parent | None:
        gadgets = self.pool.of_kind(has_gadget=True)
        due = [x for x in gadgets if x.score > x.checked + 2 * PROGRESS and not x.is_large]
        return max(due, key=lambda x: x.score + x.forecast, default=None)

    def _resized(self, old: Parent, nodes: int) -> Case | None:
        """The same template with many copies, or with few. Some work only for even numbers."""
        parent = replace(old, checked=max(old.score, PROGRESS))
        self.pool.revise(old, parent)
        copies = self._copies(parent.template, nodes)
        for t in (copies, copies + (1 if old.is_large else -1)):
            is_a_change = t < parent.copies if old.is_large else t > parent.copies
            if is_a_change and (case := member_case(parent, t, self.scope)):
                return case
        self.pool.revise(parent, replace(parent, trust=0))
        return None

    def _repaired(self, probe: Probe) -> Case | None:
        template, copies = probe.template, probe.copies
        for _ in range(MOST_REPAIRS if copies > 1 or not template.width else 0):
            template = _tidied(template, copies, simple=self.scope.simple)
            instance, slots = template.member(copies, self.scope)
            is_too_long = template.width and len(template.orbits) > MOST_ORBITS
            if is_too_long or len(slots) > MOST_DENSITY * (instance.n + 1):
                return None
            if (violation := find_violation(instance)) is None:
                if (key := hash(instance)) in self.seen or not self.scope.admits(instance):
                    return None
                self.seen = self.seen if len(self.seen) < MOST_REMEMBERED else set()
                self.seen.add(key)
                probe = replace(probe, template=template, slots=slots)
                return Case(instance, probe=probe) if template.reaches_every_node else None
            template = self.maker.repaired(template, copies, set(violation.side))
        return None


def _tidied(template: Template, copies: int, *, simple: bool) -> Template:
    """Without orbits that make no edge, or that in a simple graph would make a parallel one."""
    taken: set[frozenset[int]] = set()
    orbits = []
    for orbit in template.orbits:
        pairs = template.pairs(orbit, copies)
        if simple:
            ends = {frozenset(pair[1:]) for pair in pairs}
            if ends & taken:
                continue
            taken |= ends
        if pairs:
            orbits.append(orbit)
    return template if len(orbits) == len(template.orbits) else template.having(orbits)
