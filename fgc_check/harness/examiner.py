"""Keeps the record of a run: counts each verdict, and follows up the first failure of each kind."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from fgc_check.answer import PROTOCOL, Skip
from fgc_check.cases.case import Case, Listener
from fgc_check.cases.search.pool import Pool
from fgc_check.cases.sources import cases_from
from fgc_check.errors import KitFault
from fgc_check.harness import interrupts
from fgc_check.harness.failures.saving import drop_draft, save_failure
from fgc_check.harness.failures.triage import Triage
from fgc_check.harness.growth import measure_growth
from fgc_check.harness.guidance import learn
from fgc_check.harness.plan import Plan
from fgc_check.harness.questioning import AMBIGUOUS, Questioner
from fgc_check.harness.skipping import Skips
from fgc_check.harness.solvers.base import Solver
from fgc_check.harness.tally import Failure, Tally, Worst
from fgc_check.harness.trial import Trial
from fgc_check.oracle.exact import find_optimum
from fgc_check.oracle.verdicts import Known

SHRINK_SECONDS = 60
MOST_KINDS = 10
LONG_WAIT_SECONDS = 2
GROWTH = "growth"  # the source of the cases that `measure_growth` asks
# A solver that hangs on every case would otherwise keep a run going for hours.
MOST_SECONDS_ON_FAULTS = 20
MOST_SECONDS_ON_SLOW_ANSWERS = 600  # And so would one that is slow on every case.
SHORTEST_TIMEOUT = 0.25
MOST_WITHHELD = 3  # in a row, since a source may have nothing but what the solver skips
WAITING = "waiting"  # what progress hears while an answer is overdue

Progress = Callable[[Tally, str], None]  # sees the tally, and what is going on


@dataclass
class Examiner:
    plan: Plan
    solver: Solver
    tally: Tally = field(default_factory=Tally)
    pool: Pool = field(default_factory=Pool)
    progress: Progress = lambda tally, doing: None
    saves: bool = True
    deadline: float = math.inf  # for shrinking
    shrinks: bool = True  # false in a job, whose parent process does the shrinking
    known_faults: set[tuple[str, ...]] = field(default_factory=set)  # reported by others
    claim: Callable[[tuple[str, ...]], bool] = lambda fault: True  # whether a new kind is ours
    seconds_on_faults: float = 0
    seconds_on_slow_answers: float = 0
    seconds_waited: float = 0  # for the solver
    skips: Skips = field(default_factory=Skips)
    streams: dict[tuple[str, object], Iterator[Case]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.questioner = Questioner(self.plan, self.solver)
        self.solver.on_long_wait = lambda: self.progress(self.tally, WAITING)

    @property
    def has_found_enough(self) -> bool:
        return self.plan.stops_at_first and bool(self.tally.failures or self.known_faults)

    def has_given_up(self) -> bool:
        if self.has_found_enough:
            self.tally.remark("stopped at the first failure")
        elif self.seconds_on_faults > MOST_SECONDS_ON_FAULTS:
            self.tally.remark(f"stopped early: failing cases had taken {MOST_SECONDS_ON_FAULTS} s")
        elif self.seconds_on_slow_answers > MOST_SECONDS_ON_SLOW_ANSWERS:
            self.tally.note_gap(
                f"stopped early: slow answers had taken {MOST_SECONDS_ON_SLOW_ANSWERS} s; "
                "give the solver smaller cases with --nodes, or its own limit with --timeout"
            )
        else:
            return False
        return True

    def draw(self, source: str, seed: object) -> Case:
        """The source's next case. With the same seed, it goes on where it left off."""
        if (source, seed) not in self.streams:
            self.streams[source, seed] = cases_from(source, seed, self.plan.scope, self.pool)
        stream = self.streams[source, seed]
        for _ in range(MOST_WITHHELD):
            if not self.skips.would_skip((case := next(stream)).instance):
                return case
            self.tally.withheld += 1
        return next(stream)

    def attempt(self, case: Case) -> Trial:
        """Ask and judge, without counting or saving anything."""
        with interrupts.held():
            return self.questioner.attempt(case, "verdict")

    def examine(self, case: Case, source: str, why: str = "") -> Trial:
        if not (isinstance(case.probe, Listener) or self.plan.admits(case)):
            raise KitFault(f"the source {source} made a case outside the narrowed class")
        with interrupts.held():
            trial, failure = self._record(case, source, why)
            self.seconds_waited += trial.reply.seconds
            self.skips.note(case.instance, is_skipped=trial.judgement.verdict == "skipped")
            if self.plan.solver.is_slow(trial.reply.seconds):
                self.seconds_on_slow_answers += trial.reply.seconds
                self.pool.avoid(case.instance)
            else:
                learn(self.pool, case, trial.reply.answer, trial.judgement, self.questioner.bound)
        self.progress(self.tally, source)
        if failure is not None and self.shrinks:
            self.follow_up(failure)
        return trial

    def _record(self, case: Case, source: str, why: str) -> tuple[Trial, Failure | None]:
        """The trial, and its failure if that is of a new kind. Such a failure is saved first."""
        instance, began = case.instance, time.monotonic()
        try:
            trial = self.questioner.attempt(case, "search")
        except KeyboardInterrupt:
            if self.questioner.is_in_doubt:
                self.tally.gaps.append("the run ended while a wrong answer was being confirmed")
            elif (waited := time.monotonic() - began) > LONG_WAIT_SECONDS:
                self.tally.remark(
                    f"the last case was still open after {waited:.0f} s, and was dropped"
                )
            raise
        bound, ratio = self.questioner.bound, trial.judgement.ratio
        if source != GROWTH or trial.judgement.is_fault:
            self.tally.record(trial, bound, source)
        elif ratio is not None:
            self.tally.note_ratio(Worst(ratio, bound, instance))
        if isinstance(trial.reply.answer, Skip) and trial.reply.answer.reason == AMBIGUOUS:
            self.tally.remark(AMBIGUOUS)
        self.note_time(trial)
        if not trial.judgement.is_fault:
            return trial, None
        if trial.judgement.verdict == "timeout":  # After one hang, stop waiting for slow answers.
            self.solver.seconds = self.plan.solver.timeout
        self.seconds_on_faults += time.monotonic() - began
        kinds = self.known_faults.union(self.tally.failures)
        fault = trial.judgement.fault
        if fault in kinds or len(kinds) >= MOST_KINDS or not self.claim(fault):
            return trial, None
        failure = self.add_failure(fault, trial, case, source)
        failure.why = why
        if self.saves:
            save_failure(failure, self.tally)
        return trial, failure

    def note_time(self, trial: Trial) -> None:
        if self.plan.solver.is_slow(trial.reply.seconds):
            self.tally.slow_answers.append((trial.reply.seconds, trial.instance))

    def measure_growth(self, seconds: float) -> None:
        """These few questions come on top of the run's cases, and count only if they fail."""
        is_worn_out = self.seconds_on_faults > MOST_SECONDS_ON_FAULTS
        if not (self.has_found_enough or self.tally.gaps or is_worn_out):
            ask, deadline = partial(self.examine, source=GROWTH), time.monotonic() + seconds
            self.tally.growth = measure_growth(self.pool, self.plan.scope, ask, deadline)

    def add_failure(self, key: tuple[str, ...], trial: Trial, case: Case, source: str) -> Failure:
        """A tally holds one failure for each key: a kind of fault, or a file of the user's."""
        failure = self.tally.failures[key] = Failure(
            trial,
            replace(case, probe=None),
            self.plan,
            source,
            first_size=(case.instance.n, len(case.instance.edges)),
            earlier=tuple(self.solver.history[:-1]),
            form=self.solver.form_clues.form,
        )
        return failure

    def triage(self, failure: Failure) -> Triage:
        judgement, spec = failure.trial.judgement, self.plan.solver

        def attempt(case: Case, limit: float | None) -> Trial:
            size = len(failure.case.instance.edges)
            self.progress(self.tally, f"shrinking a failure, now {size} edges")
            with interrupts.held():
                audits = judgement.kind == PROTOCOL
                return self.questioner.attempt(
                    case, "verdict", limit or spec.seconds, audits=audits
                )

        is_a_hang = judgement.verdict == "timeout"
        short_limit = min(spec.timeout, max(SHORTEST_TIMEOUT, 3 * self.solver.quickest))
        deadline = min(self.deadline, time.monotonic() + SHRINK_SECONDS)
        return Triage(failure, self.plan.scope, attempt, deadline, short_limit * is_a_hang or None)

    def follow_up(self, failure: Failure) -> None:
        """Shrink it, and save the result. If that is interrupted, the first file stays as well."""
        is_finished = False
        form_clues = self.solver.form_clues
        form_clues.form = form_clues.form or failure.form  # A job may have learnt the form.
        try:
            self.triage(failure).run()
            is_finished = True
        finally:
            with interrupts.held():
                self.solver.restart()
                failure.earlier, failure.is_final = (), True
                failure.form = form_clues.form
                if self.saves:
                    seconds = self.plan.oracle_seconds / 2 if is_finished else 0
                    save_failure(failure, self.tally, self._optimum(failure, seconds))
                    if failure.file and failure.repeats and not failure.is_shrunk:
                        failure.shrink_on = self.plan.shrink_line(failure.file)
                    if is_finished:
                        drop_draft(failure)
        self.progress(self.tally, failure.source)

    def _optimum(self, failure: Failure, seconds: float) -> Known | None:
        """The best solution to save with the case. The failure takes it as its witness too."""
        instance, reply, judgement = failure.trial
        found = find_optimum(
            instance,
            seconds=seconds,
            start=judgement.best and judgement.best.edges,
            watch=lambda *_: interrupts.is_pending(),
        )
        if found.status == "infeasible":
            return None
        known = Known(found.edges, found.status == "optimal")
        if judgement.best and found.cost <= instance.cost(judgement.best.edges):
            case, bound = Case(instance, known), self.plan.bound(instance)
            sharper = self.questioner.judged(case, reply, bound, "verdict")
            if sharper.judgement.fault == judgement.fault:
                failure.trial = sharper
        return known


def distrusted(case: Case) -> Case:
    """A file can be edited, so its solution is used but its claim to be optimal is not."""
    return replace(case, known=case.known and case.known._replace(is_optimal=False))
