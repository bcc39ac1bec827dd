"""A line of progress on standard error, where that is a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from fgc_check.harness.examiner import Progress
from fgc_check.harness.tally import Tally
from fgc_check.oracle.exact import Watcher
from fgc_check.report.terminal import describe_worst
from fgc_check.report.words import counted, rounded
from fgc_ref.instance import Cost

REFRESH_SECONDS = 0.1


@contextmanager
def _status() -> Iterator[Callable[[Callable[[float], str]], None]]:
    """Gives a function to call often, with a maker of the text from the seconds so far."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.text import Text

    began = shown = time.monotonic()
    with Console(stderr=True).status("starting") as status:

        def show(text: Callable[[float], str]) -> None:
            nonlocal shown
            if (now := time.monotonic()) > shown + REFRESH_SECONDS:
                status.update(Text(text(now - began)))
                shown = now

        yield show


@contextmanager
def run_progress() -> Iterator[Progress]:
    with _status() as show:
        yield lambda tally, doing: show(lambda seconds: _describe_run(tally, doing, seconds))


def _describe_run(tally: Tally, doing: str, seconds: float) -> str:
    speed = f"{seconds:.0f} s: {counted(tally.total, 'case')}, {tally.total / seconds:.0f} a second"
    return f"{speed}{describe_worst(tally)}; {counted(len(tally.failures), 'failure')} [{doing}]"


@contextmanager
def gap_progress() -> Iterator[Watcher]:
    with _status() as show:

        def watch(lower: Cost, upper: Cost) -> bool:
            show(lambda seconds: f"{seconds:.0f} s: {describe_gap(lower, upper)}")
            return False

        yield watch


def gap(lower: Cost, upper: Cost) -> Cost:
    return Fraction(upper - lower, upper) if upper else 0


def describe_gap(lower: Cost, upper: Cost) -> str:
    return f"best {rounded(upper)}, bound {rounded(lower)}, gap {rounded(100 * gap(lower, upper))}%"
