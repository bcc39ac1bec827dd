"""From the values of flags, as text or as Python objects, to checked settings."""

import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fgc_check.cases.suites import Scope, Span, make_scope
from fgc_check.errors import InputError, quoted
from fgc_check.flags import READING
from fgc_check.formats.files import at
from fgc_check.formats.numbers import read_number, read_whole
from fgc_check.formats.raw import ReadOptions
from fgc_check.harness.plan import DEFAULT_CASES, Plan
from fgc_check.harness.solvers.spec import SolverSpec
from fgc_ref.catalogue import CATALOGUE
from fgc_ref.instance import Cost

Values = Mapping[str, Any]  # by Flag.key; None where a flag was not given

LONGEST_SECONDS = 10**8


def whole(values: Values, key: str, least: int | None = 0) -> int | None:
    if values.get(key) is None:
        return None
    with at(_flag(key)):
        number = read_whole(str(values[key]))
        if least is not None and number < least:
            raise InputError(f"{number} is too small; use {least} or more")
    return number


def seconds(values: Values, key: str) -> float | None:
    number = _number(values, key)
    if number is not None and not 0 < number <= LONGEST_SECONDS:
        raise InputError(
            f"{_flag(key)}: use a number of seconds above 0 and up to {LONGEST_SECONDS:,}"
        )
    return None if number is None else float(number)


def bound(ratio: object) -> Cost | None:
    """None and "none" both mean feasibility alone."""
    if ratio is None or str(ratio).lower() == "none":
        return None
    number = _number({"ratio": ratio}, "ratio")
    if number is None or number < 1:
        raise InputError("--ratio: no solution beats the optimum; use 1 or more, or none")
    return number


def read_options(values: Values) -> ReadOptions:
    given = {flag.key: values.get(flag.key) for flag in READING}
    given |= {key: whole(values, key) for key in "pqk"}
    given |= {
        "safe_share": _number(values, "safe_share"),
        "safe_seed": whole(values, "safe_seed", None),
    }
    return ReadOptions(**{key: value for key, value in given.items() if value is not None})


def scope(values: Values) -> Scope:
    return make_scope(
        values.get("suite") or "fgc",
        nodes=_span(values, "nodes"),
        p=_span(values, "p"),
        q=_span(values, "q"),
        k=_span(values, "k"),
        simple=bool(values.get("simple")),
        feasible_only=bool(values.get("feasible_only")),
        integer_costs=bool(values.get("integer_costs")),
        positive_costs=bool(values.get("positive_costs")),
        max_cost=_number(values, "max_cost"),
    )


def plan(values: Values) -> Plan:
    narrowed, cases, ratio = scope(values), whole(values, "cases"), values.get("ratio")
    bound(ratio)
    return Plan(
        narrowed,
        _solver(values, narrowed.suite),
        ratio=None if ratio is None else str(ratio).strip().lower(),
        cases=DEFAULT_CASES if cases is None else cases,
        seed=whole(values, "seed", None) or 0,
        corpus=Path(values.get("corpus") or Plan.corpus),
        replays_corpus=not values.get("no_corpus"),
    )


def _solver(values: Values, suite: str) -> SolverSpec:
    function, command = values.get("solver"), values.get("command")
    wire, stream = values.get("wire") or "json", bool(values.get("stream"))
    timeout = seconds(values, "timeout") or SolverSpec.timeout
    if wire not in ("json", "text"):
        raise InputError(f"--wire: {quoted(wire)} is unknown; use json or text")
    if function is not None and command is not None:
        raise InputError("--solver and --command exclude each other; give one")
    if command is not None:
        try:
            words = shlex.split(command)
        except ValueError as error:
            raise InputError(f"--command: {str(error).lower()}; check its quotes") from None
        if not words or (stream and "{}" in words):
            raise InputError("--command needs a program; with --stream, one without {}")
        return SolverSpec(command=command, stream=stream, wire=wire, timeout=timeout)
    if stream or wire != "json":
        raise InputError("--stream and --wire are for programs; add --command, or leave them out")
    if function is None:
        run = CATALOGUE[suite].run
        return SolverSpec(f"{run.__module__}:{run.__name__}", timeout=timeout, is_reference=True)
    if not all(str(function).rpartition(":")):
        raise InputError(f"--solver: {quoted(function)} names no function; write FILE.py:FUNCTION")
    return SolverSpec(function, timeout=timeout)


def _flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def _number(values: Values, key: str) -> Cost | None:
    with at(_flag(key)):
        if "," in str(values.get(key)):
            raise InputError(f"{quoted(values[key])} has a comma; write digits and a decimal point")
        return None if values.get(key) is None else read_number(str(values[key]))


def _span(values: Values, key: str) -> Span | None:
    given = values.get(key)
    if given is None:
        return None
    ends = given if isinstance(given, tuple | list) else str(given).split("..")
    with at(_flag(key)):
        if len(ends) not in (1, 2) or "-" in str(ends[0])[1:]:
            raise InputError(f"{quoted(given)} is no range; write N or LO..HI")
        return read_whole(str(ends[0])), read_whole(str(ends[-1]))
