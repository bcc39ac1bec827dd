"""From a first sighting to a report: how often it fails, after what, and how small it can get."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from fgc_check.answer import Silence
from fgc_check.cases.case import Case, Recurrence
from fgc_check.cases.suites import Scope
from fgc_check.harness.failures.shrinking import shrink, shrink_with_restarts
from fgc_check.harness.tally import Failure
from fgc_check.harness.trial import Trial
from fgc_ref.instance import Instance

# A rate is measured until it has so many failures, or so many calls, or has taken so long.
ENOUGH_FAILURES, MOST_CALLS, MEASURING_SECONDS = 20, 500, 5
# Where calls are slow, so many failures in a row count as certain.
FEWEST_CALLS, QUICK_SECONDS = 3, 0.5
MISS_WHILE_SHRINKING = 0.01  # the chance of passing over a smaller case that does fail
MOST_SHRUNK_HISTORY = 3
RECENT = 64  # A solver that remembers a call wrongly mostly has one of the last so many in mind.


class _OutOfTime(Exception):
    pass


@dataclass
class Triage:
    """Improves `failure` in place, so that an interruption keeps the best one so far."""

    failure: Failure
    scope: Scope
    attempt: Callable[[Case, float | None], Trial]  # takes a case, and a special time limit
    deadline: float
    short_limit: float | None = None  # for a hang, where each failure costs the whole limit

    def run(self) -> None:
        failure = self.failure
        if not self.measure():
            return
        if not self.short_limit:  # Only when it is asked alone does it have its own standard error.
            failure.trial = self._fault(failure.case, None) or failure.trial
        first, start = failure.trial, failure.case
        self._shrink()
        if not self._confirm() and not (start.is_fresh or self.short_limit):
            # The shrunk case failed only after earlier calls. Start again, with a process a call.
            failure.trial, failure.case = first, replace(start, is_fresh=True)
            self._shrink()
            self._confirm()
        if not failure.repeats:
            failure.trial, failure.case = first, start

    def measure(self) -> bool:
        """Whether the failure can be made to recur. Its case then says how."""
        failure, alone = self.failure, Case(self.failure.case.instance)
        outcomes = self._outcomes(alone)
        chance = Recurrence.of(outcomes)
        for case in self._stateful_cases(alone, outcomes):
            recurrence = Recurrence.of(self._outcomes(case))
            if recurrence.is_certain or recurrence.failures > 1 >= chance.failures:
                failure.case = replace(case, recurrence=recurrence)
                return True
        failure.case = replace(alone, recurrence=chance)
        return failure.repeats

    def _stateful_cases(self, alone: Case, outcomes: list[bool]) -> Iterator[Case]:
        """Cases to try if the outcomes suggest that the fault depends on earlier calls."""
        fresh = replace(alone, is_fresh=True)
        if outcomes[0] and not any(outcomes[1:]):
            yield fresh
        # A fault that builds up over calls fails every later call too, unless it ends the process.
        stays = outcomes == sorted(outcomes) or isinstance(self.failure.trial.reply.answer, Silence)
        if stays and any(outcomes) and not outcomes[0]:
            yield replace(fresh, history=(alone.instance,) * outcomes.index(True))
        if sum(outcomes) <= 1 and self.failure.earlier:
            if len(self.failure.earlier) > RECENT:
                yield replace(fresh, history=self.failure.earlier[-RECENT:])
            yield replace(fresh, history=self.failure.earlier)

    def _outcomes(self, case: Case) -> list[bool]:
        """Whether each call failed, starting in a fresh process."""
        outcomes = [self._fault(replace(case, is_fresh=True), self.short_limit) is not None]
        began = time.monotonic()
        while sum(outcomes) < ENOUGH_FAILURES and len(outcomes) < MOST_CALLS:
            is_plain = all(outcomes) or (case.is_fresh and not any(outcomes))
            seconds = QUICK_SECONDS if is_plain else MEASURING_SECONDS
            if len(outcomes) >= FEWEST_CALLS and time.monotonic() > began + seconds:
                break
            outcomes.append(self._fault(case, self.short_limit) is not None)
        return outcomes

    def _fault(self, case: Case, limit: float | None, calls: int = 1) -> Trial | None:
        """The first of so many calls that shows the same fault."""
        wanted = self.failure.trial.judgement.fault
        trials = (self.attempt(replace(case, recurrence=None), limit) for _ in range(calls))
        return next((trial for trial in trials if trial.judgement.fault == wanted), None)

    def _confirm(self) -> bool:
        """Measure the shrunk case anew. A hang must also outlast the full time limit."""
        failure, case = self.failure, self.failure.case
        recurrence = Recurrence.of(self._outcomes(case))
        if self.short_limit and recurrence.failures and case.instance != failure.trial.instance:
            trial = self._fault(case, None, recurrence.calls_to_see_it(MISS_WHILE_SHRINKING))
            failure.trial = trial or failure.trial
            recurrence = recurrence if trial else Recurrence.of([False])
        failure.case = replace(case, recurrence=recurrence)
        return failure.repeats

    def _adopt(self, **changes: Instance | Sequence[Instance]) -> bool:
        """Whether the case still fails with these changes, which it then keeps."""
        if time.monotonic() > self.deadline:
            raise _OutOfTime
        failure = self.failure
        case = replace(failure.case, **changes)  # type: ignore[arg-type]
        calls = case.recurrence.calls_to_see_it(MISS_WHILE_SHRINKING) if case.recurrence else 1
        if trial := self._fault(case, self.short_limit, calls):
            failure.case = case
            failure.trial = failure.trial if self.short_limit else trial
        return trial is not None

    def _shrink(self) -> None:
        self.failure.is_shrunk = False
        with suppress(_OutOfTime):
            self._shorten_history()
            shrink_with_restarts(self.failure.case.instance, self.scope, self._adopt_instance)
            history = self.failure.case.history
            for place, earlier in enumerate(history if len(history) <= MOST_SHRUNK_HISTORY else ()):
                shrink(earlier, self.scope, partial(self._adopt_earlier, place))
            self.failure.is_shrunk = True

    def _adopt_instance(self, instance: Instance) -> bool:
        return self._adopt(instance=instance)

    def _adopt_earlier(self, place: int, instance: Instance) -> bool:
        history = self.failure.case.history
        return self._adopt(history=(*history[:place], instance, *history[place + 1 :]))

    def _shorten_history(self) -> None:
        """Drops halves of the earlier calls, then quarters, and so on. One always stays."""
        while len(history := self.failure.case.history) > 1:
            sizes = [len(history) >> shift for shift in range(1, len(history).bit_length())]
            gaps = ((i, i + size) for size in sizes for i in range(0, len(history), size))
            if not any(self._adopt(history=history[:start] + history[end:]) for start, end in gaps):
                return
