"""The three kinds of solver: a Python function, a command for each instance, and a stream.

Whatever a solver does, asking it gives an answer. Only one that cannot start is an error.
"""

import base64
import json
import pickle
import re
import shlex
import signal
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, Self

from fgc_check.answer import Answer, Silence, Unreadable
from fgc_check.errors import InputError
from fgc_check.formats import answers, exact_json, json_format, text_format
from fgc_check.harness.process import Child, Ending, Family
from fgc_ref.instance import Instance

IMPORT_SECONDS = 120
STREAM_START_SECONDS = 3
MOST_HISTORY = 2000  # A process is replaced after this many instances, so all of them are known.
MOST_OUTPUT = 1 << 20
STRAY_CHECK_SECONDS = 1

# What shells and interpreters say when the program itself is missing or broken.
_MISSING = re.compile(
    r"No such file|can't open|[Cc]annot (find|open)|Could not find|Unable to access"
)
_BROKEN = re.compile(
    r"^(ModuleNotFound|Import|Syntax|Indentation)Error\b|: No module named", re.MULTILINE
)
_SHELL_COULD_NOT_RUN = (126, 127)


@dataclass(frozen=True)
class SolverSpec:
    function: str | None = None
    command: str | None = None
    stream: bool = False
    wire: str = "json"
    timeout: float = 10
    is_reference: bool = False
    folder: str = field(default_factory=lambda: str(Path.cwd()))

    def flags(self) -> list[str]:
        """The command-line words that name this solver."""
        words = ["--command", self.command] if self.command else ["--solver", self.function or ""]
        words = [] if self.is_reference else words
        words += ["--stream"] * self.stream + ["--wire", "text"] * (self.wire == "text")
        return words + ["--timeout", f"{self.timeout:g}"] * (self.timeout != SolverSpec.timeout)


class Reply(NamedTuple):
    answer: Answer
    stderr: str = ""


class Solver:
    """Use it in a `with` block, which ends every process that it started."""

    def __init__(self, spec: SolverSpec) -> None:
        self.spec, self.family = spec, Family()
        self.child: Child | None = None
        self.history: list[Instance] = []  # what the last process was sent, in order
        self.has_run = False
        self.quickest = 0.0  # the shortest time that an answer took, once there is one
        self.start_seconds: float | None = None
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
        if self.spec.function and self.child is None:
            self._start_worker()
        ask = (
            self._ask_worker
            if self.spec.function
            else self._ask_stream
            if self.spec.stream
            else self._ask_once
        )
        began = time.monotonic()
        reply = ask(instance, timeout or self.spec.timeout)
        if not isinstance(reply.answer, Silence):
            took = time.monotonic() - began
            self.quickest = min(self.quickest or took, took)
        elif not self.has_run and self.spec.command:
            self._require_started(reply.answer, reply.stderr)
        self.has_run = True
        return reply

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

    def _require_started(self, silence: Silence, stderr: str) -> None:
        words = shlex.split(self.spec.command or "")[1:]
        absent = [w for w in words if w in stderr and not Path(self.spec.folder, w).exists()]
        is_missing = bool(_MISSING.search(stderr)) and any(word[:1] != "-" for word in absent)
        if is_missing or _BROKEN.search(stderr) or silence.exit_status in _SHELL_COULD_NOT_RUN:
            raise self._cannot_start((stderr.strip().splitlines() or [silence.cause])[-1])

    def _start_worker(self) -> None:
        program = (
            f"import sys; sys.path[:] = {list(map(str, sys.path))!r}; "
            f"from fgc_check.harness.worker import serve; serve({self.spec.function!r})"
        )
        child = self._start([sys.executable, "-c", program])
        ending = child.wait(IMPORT_SECONDS, MOST_OUTPUT, for_line=True)
        if ending != "line":
            raise self._cannot_start(
                f"it {'hung' if ending == 'timeout' else 'died'} while loading"
            )
        if problem := json.loads(child.take_line()).get("unusable"):
            raise self._cannot_start(problem)

    def _ask_worker(self, instance: Instance, timeout: float) -> Reply:
        assert self.child is not None
        child = self.child
        child.send(base64.b64encode(pickle.dumps(instance)) + b"\n")
        ending = child.wait(timeout, _most_output(instance), for_line=True)
        if ending != "line":
            return self._no_answer(child, ending, timeout)
        line = child.take_line().decode(errors="replace")
        try:
            answer = python_answer(json.loads(line))
        except (ValueError, TypeError):
            answer = Unreadable("the solver wrote into its worker's pipe", line[: answers.EXCERPT])
        child.pump(0)
        return Reply(answer, child.take_errors())

    def _ask_once(self, instance: Instance, timeout: float) -> Reply:
        words, question = shlex.split(self.spec.command or ""), self._question(instance)
        suffix = ".json" if self.spec.wire == "json" else ".txt"
        if not any("{}" in word for word in words):
            return self._run_once(words, question, instance, timeout)
        with tempfile.TemporaryDirectory(prefix="fgc-") as folder:
            path = Path(folder, f"instance{suffix}")
            path.write_text(question)
            return self._run_once(
                [w.replace("{}", str(path)) for w in words], "", instance, timeout
            )

    def _run_once(self, words: list[str], stdin: str, instance: Instance, timeout: float) -> Reply:
        child = self._start(words)
        child.send(stdin.encode(), last=True)
        ending = child.wait(timeout, _most_output(instance), for_line=False)
        if ending != "exit" or child.process.returncode:
            return self._no_answer(child, ending, timeout)
        self.restart()
        return Reply(self._parse(bytes(child.output)), child.take_errors())

    def _ask_stream(self, instance: Instance, timeout: float) -> Reply:
        is_new = self.child is None
        child = self.child or self._start(shlex.split(self.spec.command or ""))
        began = time.monotonic()
        # Starting up is not the first instance's fault.
        grace = STREAM_START_SECONDS if self.start_seconds is None else self.start_seconds
        deadline = began + timeout + (grace if is_new else 0)
        child.send(" ".join(self._question(instance).split()).encode() + b"\n")
        while True:
            ending = child.wait(deadline - time.monotonic(), _most_output(instance), for_line=True)
            line = child.take_line() if ending == "line" else b""
            is_blank = ending == "line" and self.spec.wire == "json" and not line.strip()
            if not is_blank:
                break
            child.output = child.output.lstrip()
            if time.monotonic() > deadline:
                ending = "timeout"
                break
        if self.start_seconds is None:
            self.start_seconds = min(grace, 2 * (time.monotonic() - began)) * (ending == "line")
        if ending != "line":
            return self._no_answer(child, ending, timeout)
        child.pump(0)
        answer = self._parse(line)
        if child.output.strip() and not isinstance(answer, Unreadable):
            text = (line + b"\n" + child.output)[: answers.EXCERPT].decode(errors="replace")
            answer = Unreadable("a stream must print one line for each instance, not more", text)
        if isinstance(answer, Unreadable):
            self.restart()  # or its next lines would be taken for later answers
        return Reply(answer, child.take_errors())

    def _question(self, instance: Instance) -> str:
        if self.spec.wire == "text":
            return text_format.write(instance)
        return exact_json.dumps(json_format.to_document(instance)) + "\n"

    def _parse(self, output: bytes) -> Answer:
        return answers.parse_answer(output.decode("utf-8-sig", errors="replace"), self.spec.wire)

    def _no_answer(self, child: Child, ending: Ending, timeout: float) -> Reply:
        status = child.process.returncode
        answer: Answer
        self.restart()
        if ending == "flood":
            text = child.output[: answers.EXCERPT].decode(errors="replace")
            answer = Unreadable("the output is far longer than any answer", text)
        elif ending == "timeout":
            hint = (
                "; does it flush after each line?" if self.spec.stream and not self.quickest else ""
            )
            answer = Silence("timeout", f"no answer: {timeout:g} s passed{hint}")
        elif status < 0:
            answer = Silence(
                "crash", f"killed by signal {-status} ({signal.strsignal(-status)})", status
            )
        else:
            answer = Silence(
                "crash",
                f"exited with status {status}" + " before it answered" * (not status),
                status,
            )
        return Reply(answer, child.take_errors())


def python_answer(message: dict[str, Any]) -> Answer:
    """The answer in one of the worker's messages."""
    if "raised" in message:
        return Silence("crash", message["raised"], traceback=message["traceback"])
    if "returned" in message:
        return Unreadable("a solver must return edge ids, or None", message["returned"])
    return answers.parse_answer(json.dumps(message), "json")


def _most_output(instance: Instance) -> int:
    return MOST_OUTPUT + 32 * len(instance.edges)
