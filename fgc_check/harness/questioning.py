"""One case put to a solver, and the verdict on what it said.

Before a wrong answer is held against a solver, two innocent explanations are ruled out: that it was
a 0/1 vector or node pairs read as ids, and that a stream had fallen out of step.
"""

from dataclasses import dataclass, field
from itertools import islice
from typing import Literal

from fgc_check.answer import LIKE_IDS, PROTOCOL, Answer, Edges, Silence, Skip
from fgc_check.cases.case import Case, Listener
from fgc_check.cases.corpus import SavedCase
from fgc_check.cases.search.pool import Pool
from fgc_check.cases.sources import cases_from
from fgc_check.harness import interrupts
from fgc_check.harness.guidance import good_solution
from fgc_check.harness.plan import Plan
from fgc_check.harness.solvers.base import Reply, Solver
from fgc_check.harness.trial import Trial
from fgc_check.oracle.answers.reading import could_be_a_vector, read_answer
from fgc_check.oracle.verdicts import WRONG_ANSWERS, judge, plain_pass
from fgc_ref.instance import Cost, Instance

# How far the oracle goes: until the verdict is sure, as far as the search needs, or all the way.
Depth = Literal["verdict", "search", "optimum"]
PROBES = 30  # cases that are asked only to learn the form of a solver's answers
AMBIGUOUS = (
    "some answers may be edge ids, node pairs or a 0/1 vector; "
    "--answer ids, --answer pairs or --answer vector settles it"
)


@dataclass
class Questioner:
    plan: Plan
    solver: Solver
    # The kinds of fault for which a stream was already checked to be in step.
    cleared: set[tuple[str, str]] = field(default_factory=set)
    bound: Cost | None = None  # of the last case
    was_out_of_step: bool = False
    is_in_doubt: bool = False  # An answer looks wrong, and the explanations are being tried.

    def attempt(
        self, case: Case, depth: Depth, timeout: float | None = None, *, audits: bool = False
    ) -> Trial:
        """A case whose fault comes and goes is asked often enough for the fault to show.

        With `audits`, a stream is checked to be in step even if its answer is right.
        """
        trial = self._attempt_once(case, depth, timeout, audits)
        for _ in range(1, case.recurrence.calls_to_see_it() if case.recurrence else 1):
            if trial.judgement.is_fault:
                break
            interrupts.check()
            trial = self._attempt_once(case, depth, timeout, audits)
        return trial

    def _attempt_once(self, case: Case, depth: Depth, timeout: float | None, audits: bool) -> Trial:
        if case.is_fresh:
            self.solver.restart()
        for earlier in case.history:
            self.solver.ask(earlier)
        trial = self._best_of_repeats(case, depth, timeout)
        verdict, kind = fault = trial.judgement.fault
        self.was_out_of_step |= kind == PROTOCOL
        is_suspect = verdict in WRONG_ANSWERS and (
            self.was_out_of_step or fault not in self.cleared
        )
        if self.plan.solver.stream and (audits or is_suspect):
            self.is_in_doubt = trial.judgement.is_fault
            if (answer := self.solver.protocol_fault()) is not None:
                self.was_out_of_step = True
                trial = self.judged(case, trial.reply._replace(answer=answer), None, "verdict")
            self.cleared.add(trial.judgement.fault)
            self.is_in_doubt = False
        return trial

    def _best_of_repeats(self, case: Case, depth: Depth, timeout: float | None) -> Trial:
        """Each answer must be sound, and the cheapest is held to the bound."""
        bound = self.bound = self.plan.bound(case.instance)
        if self.plan.repeat == 1:
            return self._read_and_judged(
                case, self.solver.ask(case.instance, timeout), bound, depth
            )
        trials: dict[Answer, Trial] = {}
        for _ in range(self.plan.repeat):
            interrupts.check()
            reply = self.solver.ask(case.instance, timeout)
            if reply.answer not in trials:
                trial = trials[reply.answer] = self._read_and_judged(case, reply, None, "verdict")
                if trial.judgement.is_fault:
                    return trial
        best = min(
            trials.values(), key=lambda x: (x.judgement.verdict == "skipped", x.judgement.cost or 0)
        )
        return self.judged(case, best.reply, bound, depth)

    def _read_and_judged(self, case: Case, reply: Reply, bound: Cost | None, depth: Depth) -> Trial:
        form_clues = self.solver.form_clues

        def read_as(form: str | None) -> Trial:
            return self.judged(case, self._read(case.instance, reply, form), bound, depth)

        is_open = form_clues.observe(case.instance, reply.answer)
        trial = read_as(form_clues.form)
        if not (is_open and trial.judgement.is_fault):
            return trial
        if all(read_as(form).judgement.is_fault for form in LIKE_IDS):
            return trial
        self.is_in_doubt = True
        self._probe()
        self.is_in_doubt = False
        if form_clues.form is not None:
            return read_as(form_clues.form)
        return self.judged(case, reply._replace(answer=Skip(AMBIGUOUS)), bound, depth)

    def _read(self, instance: Instance, reply: Reply, shown: str | None) -> Reply:
        style = self.plan.solver.style
        if (style.form or shown) == "ids" and not style.first and isinstance(reply.answer, Edges):
            return reply
        if style.form is None and isinstance(reply.answer, Edges):
            is_a_vector = shown == "vector" and could_be_a_vector(instance, reply.answer)
            are_pairs = shown == "pairs" and reply.answer.as_pairs is not None
            style = style._replace(form=shown if is_a_vector or are_pairs else "ids")
        return reply._replace(answer=read_answer(instance, reply.answer, style))

    def judged(self, case: Case, reply: Reply, bound: Cost | None, depth: Depth) -> Trial:
        if isinstance(probe := case.probe, Listener) and case.known and not self.plan.minimal:
            passed = plain_pass(case.instance, reply.answer, bound, case.known, probe.is_solution)
            if passed:
                return Trial(case.instance, reply, passed)
        judgement = judge(
            case.instance,
            reply.answer,
            bound,
            known=good_solution(case, reply.answer) if depth == "search" else case.known,
            seconds=self.plan.oracle_seconds,
            thorough=depth == "optimum",
            tolerance=self.plan.slack,
            is_cancelled=interrupts.is_overdue,
            minimal=self.plan.minimal,
        )
        return Trial(case.instance, reply, judgement)

    def recall(self, saved: SavedCase) -> None:
        """A shrunk case is too small to show the form of an answer, so its file says so."""
        if isinstance(saved.seen, dict) and saved.seen.get("form") in LIKE_IDS:
            self._probe()  # The solver may have changed since.
            self.solver.form_clues.form = self.solver.form_clues.form or saved.seen["form"]

    def _probe(self) -> None:
        """Learn the form from larger instances, in a second process that disturbs no state."""
        form_clues = self.solver.form_clues
        if form_clues.was_probed or form_clues.form is not None:
            return
        form_clues.was_probed = True
        with self.solver.twin() as twin:
            for case in islice(cases_from("random", 0, self.plan.scope, Pool()), PROBES):
                if len(case.instance.edges) > 2:
                    answer = twin.ask(case.instance).answer
                    form_clues.observe(case.instance, answer)
                    if form_clues.form or (
                        isinstance(answer, Silence) and answer.verdict == "timeout"
                    ):
                        return
