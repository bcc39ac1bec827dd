"""What every kind of solver shares: one process at a time, its history, and its silences."""

import signal
import time
from abc import ABC, abstractmethod
from pathlib import Path
from typing import NamedTuple, Self

from fgc_check.answer import Answer, Silence, Unreadable
from fgc_check.errors import InputError
from fgc_check.formats.answers import EXCERPT
from fgc_check.harness.solvers.process import Child, Ending, Family
from fgc_check.harness.solvers.spec import SolverSpec
from fgc_ref.instance import Instance

MOST_HISTORY = 2000  # A process is replaced after this many instances, so all of them are known.
MOST_OUTPUT = 1 << 20
STRAY_CHECK_SECONDS = 1


class Reply(NamedTuple):
    answer: Answer
    stderr: str = ""


class Solver(ABC):
    """Use it in a `with` block, which ends every process that it started."""

    def __init__(self, spec: SolverSpec) -> None:
        self.spec, self.family = spec, Family()
        self.child: Child | None = None
        self.history: list[Instance] = []  # what the last process was sent, in order
        self.quickest = 0.0  # the shortest time that an answer took, once there is one
        self.next_stray_check = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.restart()
        self.family.end_strays()

    def restart(self) -> None:
        """The next instance goes to a fresh process."""
        if self.child is not None:
            self.child.end()
            self.child = None
            if time.monotonic() > self.next_stray_check:
                self.family.end_strays()
                self.next_stray_check = time.monotonic() + STRAY_CHECK_SECONDS

    def ask(self, instance: Instance, timeout: float | None = None) -> Reply:
        """The solver gets its own copy, by way of a pipe or a file."""
        if len(self.history) >= MOST_HISTORY:
            self.restart()
        if self.child is None:
            self.history = []
        self.history.append(instance)
        began = time.monotonic()
        reply = self._ask(instance, timeout or self.spec.timeout)
        if not isinstance(reply.answer, Silence):
            took = time.monotonic() - began
            self.quickest = min(self.quickest or took, took)
        return reply

    @abstractmethod
    def _ask(self, instance: Instance, timeout: float) -> Reply: ...

    def _start(self, arguments: list[str]) -> Child:
        folder = self.spec.folder if Path(self.spec.folder).is_dir() else None
        try:
            self.child = Child(arguments, self.family, folder)
        except OSError as error:
            raise self._cannot_start(f"{arguments[0]}: {error.strerror}") from None
        return self.child

    def _cannot_start(self, why: str) -> InputError:
        flag = "--command" if self.spec.command else "--solver"
        name = self.spec.command or self.spec.function
        return InputError(f"the solver {name!r} cannot start ({why}); mend it, or correct {flag}")

    def _no_answer(self, child: Child, ending: Ending, timeout: float) -> Reply:
        status = child.process.returncode
        self.restart()
        answer: Answer
        if ending == "flood":
            text = child.output[:EXCERPT].decode(errors="replace")
            answer = Unreadable("the output is far longer than any answer", text)
        elif ending == "timeout":
            may_be_buffered = self.spec.stream and not self.quickest
            hint = "; does it flush after each line?" if may_be_buffered else ""
            answer = Silence("timeout", f"no answer: {timeout:g} s passed{hint}")
        else:
            answer = Silence("crash", _describe_exit(status), status)
        return Reply(answer, child.take_errors())


def most_output(instance: Instance) -> int:
    return MOST_OUTPUT + 32 * len(instance.edges)


def _describe_exit(status: int) -> str:
    if status < 0:
        return f"killed by signal {-status} ({signal.strsignal(-status)})"
    return f"exited with status {status}" if status else "exited before it answered"
