"""The conformance run as pytest tests."""

import inspect
import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Any, ClassVar

import pytest

from fgc_check import options
from fgc_check.cases.corpus import SavedCase
from fgc_check.cases.sources import shares
from fgc_check.errors import InputError, printable
from fgc_check.flags import RUN
from fgc_check.harness import run
from fgc_check.harness.examiner import Examiner
from fgc_check.harness.plan import Plan
from fgc_check.harness.tally import Tally
from fgc_check.pytest_plugin import given_flags
from fgc_check.report.terminal import describe_failure


@dataclass
class _Sitting:
    """One class's solver processes, kept warm from test to test."""

    stack: ExitStack
    examiners: dict[str, Examiner] = field(default_factory=dict)
    cannot_start: bool = False
    passes: int = 0

    def sit(self, plan: Plan, work: Callable[[Examiner], None], *, is_last: bool = False) -> None:
        if plan.scope.suite not in self.examiners:
            solver = self.stack.enter_context(plan.open_solver())
            self.examiners[plan.scope.suite] = Examiner(plan, solver)
        examiner = self.examiners[plan.scope.suite]
        tally = examiner.tally = Tally()
        if self.cannot_start or run.has_given_up(examiner):
            pytest.skip("the solver cannot start" if self.cannot_start else tally.remarks[0])
        try:
            work(examiner)
        except InputError as error:
            self.cannot_start = True
            tally.problems.append(str(error))
        reports = [*map(describe_failure, tally.failures.values()), *map(printable, tally.problems)]
        if reports:
            pytest.fail("\n\n".join(reports), pytrace=False)
        self.passes += tally.counts["pass"]
        if tally.total and not tally.counts["pass"]:
            message = f"nothing was decided: {dict(tally.counts)}"
            if is_last and not self.passes:  # A solver that declines everything has not passed.
                pytest.fail(message, pytrace=False)
            pytest.skip(message)
        if undecided := tally.counts["undecided"]:
            warnings.warn(f"the ratio of {undecided} answers was undecided", stacklevel=1)


def _solver_name(tests: "type[Conformance]") -> str:
    """How a worker finds the function: where it was defined, or else as the class's attribute."""
    is_named = inspect.isfunction(tests.solver) and "<" not in tests.solver.__qualname__
    owner, suffix = (tests.solver, "") if is_named else (tests, ".solver")
    is_in_a_package = "." in owner.__module__ and owner.__module__ != tests.__module__
    where = (
        owner.__module__
        if is_in_a_package
        else os.path.relpath(inspect.getfile(inspect.unwrap(owner)))
    )
    return f"{where}:{owner.__qualname__}{suffix}"


class Conformance:
    """Subclass this under a name that starts with `Test`, and set `suite` and a solver.

    Every flag of `fgc test` is an attribute, such as `command`, `ratio` or `feasible_only`.
    `solver` may be the function itself.
    """

    suite: ClassVar[str] = "fgc"
    solver: ClassVar[Any] = None

    @classmethod
    def _plans(cls, config: pytest.Config) -> list[Plan]:
        values = {flag.key: getattr(cls, flag.key, None) for flag in RUN}
        if callable(cls.solver):
            values["solver"] = _solver_name(cls)
        overrides = {key: x for key, x in given_flags(config).items() if key in ("cases", "seed")}
        return [options.plan(values | overrides)]

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        if "fgc_plan" not in metafunc.fixturenames:
            return
        try:
            plans = self._plans(metafunc.config)
            corpus = [(plan, run.corpus_cases(plan, Tally())) for plan in plans]
        except InputError as error:
            pytest.fail(f"{type(self).__name__}: {error}", pytrace=False)
        if "fgc_case" in metafunc.fixturenames:
            shipped = [
                pytest.param(plan, saved, id=f"{plan.scope.suite}-{saved.name}")
                for plan, cases in corpus
                for saved, source in cases
                if source == "corpus"
            ]
            metafunc.parametrize(("fgc_plan", "fgc_case"), shipped)
        elif "fgc_source" in metafunc.fixturenames:
            sources = [
                pytest.param(plan, source, id=f"{plan.scope.suite}-{source}")
                for plan in plans
                for source, count in shares(plan.cases).items()
                if count
            ]
            metafunc.parametrize(("fgc_plan", "fgc_source"), sources)
        else:
            metafunc.parametrize("fgc_plan", plans, ids=[plan.scope.suite for plan in plans])

    @pytest.fixture(scope="class")
    @classmethod
    def fgc_sitting(cls) -> Iterator[_Sitting]:
        with ExitStack() as stack:
            yield _Sitting(stack)

    def test_saved_failures(self, fgc_sitting: _Sitting, fgc_plan: Plan) -> None:
        def work(examiner: Examiner) -> None:
            for saved, source in run.corpus_cases(fgc_plan, examiner.tally):
                if source == "saved" and not run.has_given_up(examiner):
                    run.examine_saved(examiner, saved, source)

        fgc_sitting.sit(fgc_plan, work)

    def test_corpus(self, fgc_sitting: _Sitting, fgc_plan: Plan, fgc_case: SavedCase) -> None:
        fgc_sitting.sit(fgc_plan, lambda examiner: run.examine_saved(examiner, fgc_case, "corpus"))

    def test_generated(self, fgc_sitting: _Sitting, fgc_plan: Plan, fgc_source: str) -> None:
        counts = shares(fgc_plan.cases)

        def work(examiner: Examiner) -> None:
            run.examine_generated(examiner, fgc_source, counts[fgc_source])

        fgc_sitting.sit(fgc_plan, work, is_last=fgc_source == list(counts)[-1])
