"""A run's result as text."""

from fgc_check.errors import printable
from fgc_check.harness.tally import Failure, Tally
from fgc_check.oracle.verdicts import VERDICTS
from fgc_check.report.words import (
    counted,
    describe_instance,
    describe_size,
    edge_table,
    headline,
    rounded,
)

TAIL_LINES = 4


def describe_setting(failure: Failure) -> str:
    instance = failure.trial.instance
    is_shrunk = failure.first_size != (instance.n, len(instance.edges))
    shrunk = f" (shrunk from {describe_size(*failure.first_size)})" if is_shrunk else ""
    return f"{failure.suite}, {describe_instance(instance)}{shrunk}"


def caveats(failure: Failure) -> list[str]:
    lines = [f"found by the corpus case {failure.why}"] if failure.why else []
    if not failure.repeats:
        lines.append("it did not repeat when asked again; this is the answer that was seen")
    if failure.history:
        earlier = counted(len(failure.history), "earlier instance")
        lines.append(
            f"it fails only after {earlier} in the same process; the replay sends those too"
        )
    return lines


def tails(failure: Failure, most: int = TAIL_LINES) -> list[str]:
    """The ends of the traceback and of standard error."""
    traceback = failure.trial.judgement.witness.get("traceback", "").splitlines()[:-1]
    frames = [line for line in traceback if line.strip(" ^~")][-most // 2 :]
    errors = [line for line in failure.trial.reply.stderr.splitlines() if line.strip()][-most:]
    return [
        printable(line)[:200]
        for line in (*map(str.strip, frames), *(f"stderr: {x}" for x in errors))
    ]


def describe_failure(failure: Failure) -> str:
    lines = [headline(failure.trial), describe_setting(failure), *edge_table(failure.trial)]
    lines += [*tails(failure), *caveats(failure)]
    return "\n  ".join(lines + [f"replay: {failure.replay}"] * bool(failure.replay))


def describe_worst(tally: Tally) -> str:
    if tally.worst is None:
        return ""
    bound = f" (bound {rounded(tally.worst.bound)})" if tally.worst.bound else ""
    return f"; worst ratio {rounded(tally.worst.ratio)}{bound}"


def outcome(tally: Tally) -> str:
    unfinished = "INTERRUPTED" if tally.interrupted else "UNDECIDED"
    return ("PASSED", "FAILED", "NOT CLEAN", unfinished)[tally.exit_status]


def describe_totals(tally: Tally) -> str:
    counts = ", ".join(f"{tally.counts[v]:,} {v}" for v in VERDICTS if tally.counts[v]) or "none"
    cases = f"{counted(tally.total, 'case')} in {tally.seconds:.1f} s"
    return f"{cases}: {counts}{describe_worst(tally)}"


def describe_run(tally: Tally) -> str:
    blocks = [describe_failure(failure) + "\n" for failure in tally.failures.values()]
    blocks += map(printable, tally.remarks)
    return "\n".join([*blocks, f"{outcome(tally)}: {describe_totals(tally)}"])
