"""What `pytest --pyargs fgc_check` runs: the solver that the flags name, or every reference."""

from contextlib import suppress

import pytest

from fgc_check import conformance, options
from fgc_check.cases.suites import SUITES
from fgc_check.errors import InputError
from fgc_check.harness.plan import Plan
from fgc_check.pytest_plugin import given_flags, names_a_solver

CASES_FOR_EACH_REFERENCE = 600


@pytest.mark.fgc_flags
class TestSolver(conformance.Conformance):
    @classmethod
    def _plans(cls, config: pytest.Config) -> list[Plan]:
        flags = given_flags(config)
        if names_a_solver(config):
            return [options.plan(flags)]
        plans = []
        for suite in SUITES:
            # A narrowing flag, such as --fgc-q 1, leaves some suites out.
            with suppress(InputError):
                plans.append(
                    options.plan({"cases": CASES_FOR_EACH_REFERENCE, "suite": suite} | flags)
                )
        return plans
