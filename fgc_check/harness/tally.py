"""What a run has seen so far, in memory that does not grow with its length."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from fgc_check.answer import CostOnly, Edges
from fgc_check.cases.case import Case
from fgc_check.harness.growth import Growth
from fgc_check.harness.plan import Plan
from fgc_check.harness.trial import Trial
from fgc_check.oracle.answers.minimality import spare_edge
from fgc_check.oracle.verdicts import FAULTS
from fgc_ref.instance import Cost, Instance, ends, parameters

BINS = 20
ONE_IN = 10  # A run that decides fewer than one case in so many is inconclusive.
SAMPLE = 150  # so many decided instances are kept, and as many others
NO_EDGES = "feasibility was not tested: the solver gives costs, and no edges"
SPARE = "some answers are feasible with an edge less; --minimal makes an edge to spare a fault"
MOST_EDGES_TO_REMARK_ON = 60  # A remark is not worth the search in a larger answer.
TOLERATED = (
    "a ratio above the bound passed, because the cost was within --tolerance of what is allowed; "
    "below a cost of 1 the tolerance is absolute, so tiny costs can show a large ratio"
)


@dataclass
class Failure:
    trial: Trial
    case: Case  # what to ask, and how, to see it again
    plan: Plan
    source: str
    first_size: tuple[int, int]  # nodes and edges, before shrinking
    why: str = ""  # what a saved case says it is for
    file: Path | None = None
    draft: Path | None = None  # written at first sight, and replaced by a smaller case
    shrink_on: str = ""  # the command that goes on, where shrinking was cut short
    earlier: tuple[Instance, ...] = ()  # what its process was asked before; for triage only
    is_shrunk: bool = False  # The shrinker ran to its end.
    is_final: bool = False  # Triage is over, so it can be shown.
    form: str | None = None  # of the solver's answers, as far as they have shown it
    network_file: Path | None = None  # where the instance is one of the user's own

    @property
    def replay(self) -> str:
        return self.plan.replay_line(self.file) if self.file else ""

    @property
    def repeats(self) -> bool:
        return self.case.recurrence is None or self.case.recurrence.failures > 0


class Measurement(NamedTuple):
    """How the solver did on one of the user's own files. None stands for what does not apply."""

    file: str
    nodes: int
    edges: int
    verdict: str
    is_feasible: bool  # whether the network has a solution
    cost: Cost | None
    optimum: Cost | None  # where it is proved
    lower_bound: Cost | None
    ratio: Cost | None  # to the cheapest solution known
    ratio_at_most: Cost | None  # to the lower bound
    seconds: float
    given_optimum: Cost | None = None  # by --optima, and not proved


class Worst(NamedTuple):
    ratio: Cost
    bound: Cost | None
    instance: Instance

    @property
    def share(self) -> Fraction:
        return Fraction(self.ratio, self.bound or 1)

    def is_nearer_than(self, other: "Worst") -> bool:
        return self.ratio > other.ratio if self.bound == other.bound else self.share > other.share


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    failures: dict[tuple[str, ...], Failure] = field(default_factory=dict)  # one for each kind
    worst: Worst | None = None  # the largest ratio
    nearest: Worst | None = None  # the ratio nearest to its bound, among bounds above 1
    spread: Counter[int] = field(default_factory=Counter)  # a histogram of ratio over bound
    coverage: Counter[tuple[str, str]] = field(default_factory=Counter)
    problems: list[str] = field(default_factory=list)  # damaged files, or a solver that cannot run
    gaps: list[str] = field(default_factory=list)  # why evidence that was due is missing
    remarks: list[str] = field(default_factory=list)
    samples: dict[bool, list[Instance]] = field(default_factory=lambda: {True: [], False: []})
    sample_room: Counter[bool] = field(
        default_factory=lambda: Counter({True: SAMPLE, False: SAMPLE})
    )
    measurements: list[Measurement] = field(default_factory=list)
    slow_answers: list[tuple[float, Instance]] = field(default_factory=list)  # with their seconds
    growth: Growth | None = None
    withheld: int = 0  # cases that went unsent, as the solver skips their kind
    exhausted: int = 0  # Every critical instance on up to so many nodes has passed.
    rerun: list[str] = field(default_factory=list)  # flags for the cases that time allowed
    solver: str = ""
    seconds: float = 0
    interrupted: bool = False

    @property
    def total(self) -> int:
        return sum(self.counts.values())

    @property
    def faults(self) -> int:
        return sum(self.counts[verdict] for verdict in FAULTS)

    @property
    def is_conclusive(self) -> bool:
        return 0 < self.total + self.withheld <= (self.counts["pass"] + self.faults) * ONE_IN

    @property
    def exit_status(self) -> int:
        """The one place where a run's status is settled. Only evidence earns a 0."""
        if self.faults:
            return 1
        if self.problems:
            return 2
        return 0 if self.is_conclusive and not (self.gaps or self.interrupted) else 3

    def record(self, trial: Trial, bound: Cost | None, source: str) -> None:
        instance, reply, judgement = trial
        if isinstance(reply.answer, CostOnly):
            self.remark(NO_EDGES)
        if judgement.verdict == "pass" and bound and (judgement.ratio or 1) > bound:
            self.remark(TOLERATED)
        if judgement.verdict == "pass" and SPARE not in self.remarks and _has_to_spare(trial):
            self.remark(SPARE)
        self.counts[judgement.verdict] += 1
        self.coverage.update([("source", source), *_features(instance)])
        self._sample(instance, is_decided=judgement.verdict not in ("skipped", "undecided"))
        if judgement.ratio is not None:
            self.note_ratio(Worst(judgement.ratio, bound, instance))
            if bound is not None:
                (a, b), (c, d) = judgement.ratio.as_integer_ratio(), bound.as_integer_ratio()
                self.spread[min(BINS, (BINS * a * d - 1) // (b * c))] += 1

    def _sample(self, instance: Instance, *, is_decided: bool) -> None:
        """Undecided cases are thinned out, or the first source alone would fill their sample."""
        if self.sample_room[is_decided] > 0 and (
            is_decided or self.total < 20 or not self.total % 16
        ):
            self.sample_room[is_decided] -= 1
            self.samples[is_decided].append(instance)

    def remark(self, text: str) -> None:
        if text not in self.remarks:
            self.remarks.append(text)

    def note_gap(self, text: str) -> None:
        if text not in self.gaps:
            self.gaps.append(text)

    def note_ratio(self, seen: Worst) -> None:
        if self.worst is None or seen.ratio > self.worst.ratio:
            self.worst = seen
        if seen.bound != 1 and (self.nearest is None or seen.is_nearer_than(self.nearest)):
            self.nearest = seen

    def absorb(self, other: "Tally") -> None:
        self.counts += other.counts
        self.withheld += other.withheld
        self.spread += other.spread
        self.coverage += other.coverage
        self.slow_answers += other.slow_answers
        self.failures = other.failures | self.failures
        for ours, theirs in (
            (self.problems, other.problems),
            (self.gaps, other.gaps),
            (self.remarks, other.remarks),
        ):
            ours += [line for line in theirs if line not in ours]
        for is_decided, sample in self.samples.items():
            sample += other.samples[is_decided][: 2 * SAMPLE - len(sample)]
        for seen in filter(None, (other.worst, other.nearest)):
            self.note_ratio(seen)


def _has_to_spare(trial: Trial) -> bool:
    """Spanning algorithms seldom promise a minimal answer, so theirs draw no remark."""
    instance, answer = trial.instance, trial.reply.answer
    if instance.is_spanning or not isinstance(answer, Edges):
        return False
    return len(answer.ids) <= MOST_EDGES_TO_REMARK_ON and spare_edge(instance, answer) is not None


@lru_cache(maxsize=4096)
def _range(count: int) -> str:
    top = 1 << max(0, count - 1).bit_length()
    return str(count) if count <= 2 else f"{top // 2 + 1} to {top}"


def _features(instance: Instance) -> list[tuple[str, str]]:
    edges = instance.edges
    costs = [edge.cost for edge in edges]
    features = [("nodes", _range(instance.n)), ("edges", _range(len(edges)))]
    for name, value in parameters(instance).items():
        features.append((name, str(value) if value <= 16 else _range(value)))
    traits = {
        "parallel edges": len(set(map(ends, edges))) < len(edges),
        "zero costs": not all(costs),
        "fractional costs": Fraction in map(type, costs),
        "costs past 2^31": max(costs, default=0) >= 2**31,
        "safe and unsafe edges": len({edge.safe for edge in edges}) == 2,
    }
    return features + [("traits", trait) for trait, is_present in traits.items() if is_present]
