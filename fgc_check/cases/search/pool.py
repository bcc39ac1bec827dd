"""The search's memory: the best parent in each niche, and whose turn it is to be mutated."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace

from fgc_check.cases.search.parents import GROWING, Niche, Outcome, Parent, Probe, score, shape_of
from fgc_check.cases.suites import Scope
from fgc_ref.instance import Cost, Instance

MOST_GADGETS, MOST_ORDINARY = 300, 1000  # Each turn looks through all of one kind.
PROGRESS = 0.01  # A smaller gain in score is a tie.
PATIENCE = 100  # After so many fruitless turns, a parent counts for half its score.
SHARED_BLAME = 0.3  # how much a fruitless turn counts against others on the same plateau
SIZE_MATTERS = 0.7  # where few copies get less than this share of the score of many
FEW_NODES = 12  # A larger case is worth mutating only if the solver lost something on it.
MOST_EDGES = 60  # One change to a larger case seldom matters.
NEARLY_EXACT = 1.2  # Below this ratio, only a bound near the optimum settles a verdict.
SLOW_SHARE = 0.75  # A case with this share of a slow one's edges and density may be slow too.
FEWEST_HARD_EDGES = 10  # A smaller case is not slow because of its size.


def is_worth_mutating(instance: Instance) -> bool:
    return 0 < len(instance.edges) <= min(MOST_EDGES, 6 * (instance.n + 1))


@dataclass
class Pool:
    parents: dict[Niche, Parent] = field(default_factory=dict)
    turns: Counter[Niche] = field(default_factory=Counter)  # since each niche last gained
    loosest_bound: float = 0  # of the cases so far; infinite if the solver claims none
    slow_sizes: frozenset[tuple[int, int]] = frozenset()  # nodes and edges of slow cases
    exhausted: int = 0  # Every critical instance on up to so many nodes has passed.

    def __len__(self) -> int:
        return len(self.parents)

    @property
    def expects_optima(self) -> bool:
        """Whether the solver claims to be exact, or nearly. Judging that takes far longer."""
        return 0 < self.loosest_bound < NEARLY_EXACT

    def note_bound(self, bound: Cost | None) -> None:
        self.loosest_bound = max(
            self.loosest_bound, math.inf if bound is None else float(min(bound, 2**64))
        )

    def avoid(self, instance: Instance) -> None:
        self.slow_sizes |= {(instance.n, len(instance.edges))}

    def may_be_slow(self, instance: Instance) -> bool:
        """Whether it is about as large and as dense as a case that the solver was slow on."""
        n, m = instance.n, len(instance.edges)
        return bool(self.slow_sizes) and any(
            (n, m) == (nodes, edges)
            if edges < FEWEST_HARD_EDGES
            else m >= SLOW_SHARE * edges and m * nodes >= SLOW_SHARE * edges * n
            for nodes, edges in self.slow_sizes
        )

    def learn(self, instance: Instance, probe: object, outcome: Outcome) -> None:
        if isinstance(probe, Probe) and probe.template.width:
            self._learn_of_gadget(probe.resizes, probe.parent(instance, outcome))
            if any(edge.cost > 1 for edge in instance.edges):
                return  # Single edges are worth changing only where there are no prices to tune.
        least = instance.cost(outcome.best)
        if is_worth_mutating(instance) and (instance.n <= FEW_NODES or outcome.paid > least):
            rival = self.parents.get((shape_of(instance), False, False))
            measured = score(outcome.paid / least if least else 1, outcome.bound)
            if rival is None or measured >= rival.score:  # Most lose, and need no template.
                self.offer(Probe.of(instance).parent(instance, outcome))

    def _learn_of_gadget(self, first: Parent | None, found: Parent) -> None:
        """A template that was tried at a second size corrects what the first one said."""
        if first is None:
            self.offer(found)
        elif found.copies < first.copies:
            if found.forecast >= SIZE_MATTERS * first.measured:  # Few copies are cheaper to ask.
                self.discard(first)
                self.offer(replace(found, checked=first.measured, reached=first.measured))
        else:
            gain = found.measured - first.measured
            trust = max(0, min(1, gain / first.rise)) if first.rise else first.trust
            checked = replace(first, trust=trust, reached=found.measured)
            self.revise(first, replace(checked, checked=checked.score))
            if first.forecast + GROWING < SIZE_MATTERS * found.measured:
                self.offer(replace(found, checked=found.score))

    def offer(self, parent: Parent) -> None:
        """A tie wins too, so that the search drifts across plateaus."""
        rival = self.parents.get(parent.niche)
        if rival is None or parent.score > rival.score + PROGRESS:
            del self.turns[parent.niche]
        elif parent.score < rival.score - PROGRESS / 10:
            return
        self.parents[parent.niche] = parent
        most = MOST_GADGETS if parent.has_gadget else MOST_ORDINARY
        if (
            rival is None
            and len(self.parents) > most
            and len(kin := self.of_kind(parent.has_gadget)) > most
        ):
            for worst in sorted(kin, key=self._promise)[: most // 10]:
                self.discard(worst)

    def revise(self, old: Parent, new: Parent) -> None:
        if self.parents.get(old.niche) is old:
            self.parents[old.niche] = new

    def discard(self, parent: Parent) -> None:
        if self.parents.get(parent.niche) is parent:
            del self.parents[parent.niche], self.turns[parent.niche]

    def of_kind(self, has_gadget: bool) -> list[Parent]:
        return [x for x in self.parents.values() if bool(x.template.width) == has_gadget]

    def ranked(self) -> list[Parent]:
        return sorted(self.parents.values(), key=lambda x: -x.score)

    def next_parent(self, has_gadget: bool) -> Parent | None:
        """The best, but scores fade while turns bring nothing.

        A correct part of a solver puts many parents on one plateau. They fade together, and make
        way for whatever is unusual.
        """
        candidates, own = self.of_kind(has_gadget), self.turns.get
        spent: dict[object, float] = {}
        for parent in candidates:
            if turns := own(parent.niche):
                spent[parent.plateau] = spent.get(parent.plateau, 0) + SHARED_BLAME * turns
        return max(
            candidates,
            key=lambda x: (
                (x.score + PROGRESS) / (PATIENCE + own(x.niche, 0) + spent.get(x.plateau, 0))
            ),
            default=None,
        )

    def _promise(self, parent: Parent) -> float:
        """Records stay, and so do newcomers; what has had its turns makes room."""
        is_record = parent.score >= max(1, parent.reached) or parent.reached > parent.score
        return parent.score / (1 if is_record else 1 + self.turns[parent.niche] / PATIENCE)

    def keep_only(self, scope: Scope) -> None:
        for parent in self.ranked():
            template = parent.template
            fits = scope.admits_values(template.rule.values)
            if not (
                fits and template.orbits and (template.width or scope.admits(template.member(1)[0]))
            ):
                self.discard(parent)

    def copy(self) -> "Pool":
        return replace(self, parents=dict(self.parents), turns=Counter(self.turns))

    def merge(self, other: "Pool") -> None:
        for niche, parent in other.parents.items():
            if (own := self.parents.get(niche)) and own.template == parent.template:
                self.parents[niche] = parent  # A check may have lowered its score.
            else:
                self.offer(parent)
            if niche in self.parents and other.turns[niche] > self.turns[niche]:
                self.turns[niche] = other.turns[niche]
        self.loosest_bound = max(self.loosest_bound, other.loosest_bound)
        self.slow_sizes |= other.slow_sizes
        self.exhausted = max(self.exhausted, other.exhausted)

    def since(self, earlier: "Pool") -> "Pool":
        """What was learned after that copy was made."""
        new = {
            niche: parent
            for niche, parent in self.parents.items()
            if earlier.parents.get(niche) != parent or earlier.turns[niche] != self.turns[niche]
        }
        turns = Counter({niche: self.turns[niche] for niche in new if self.turns[niche]})
        return replace(self, parents=new, turns=turns)
