"""Solvers in any language: a process for each instance, or one that streams."""

import os
import re
import shlex
import tempfile
import time
from abc import abstractmethod
from pathlib import Path

from fgc_check.answer import Answer, Silence, Unreadable
from fgc_check.formats import exact_json, json_format, text_format
from fgc_check.formats.answers import EXCERPT, parse_answer
from fgc_check.harness.solvers.base import Reply, Solver, most_output
from fgc_check.harness.solvers.process import Child, Ending
from fgc_check.harness.solvers.spec import SolverSpec
from fgc_ref.instance import Instance

STREAM_START_SECONDS = 3.0

# What shells and interpreters say when the program itself is missing or broken.
_MISSING = re.compile(
    r"No such file|can't open|[Cc]annot (find|open)|Could not find|Unable to access"
)
_BROKEN = re.compile(
    r"^(ModuleNotFound|Import|Syntax|Indentation)Error\b|: No module named", re.MULTILINE
)
_SHELL_COULD_NOT_RUN = (126, 127)


class _Program(Solver):
    def __init__(self, spec: SolverSpec) -> None:
        super().__init__(spec)
        self.words = shlex.split(spec.command or "")
        self.has_run = False

    def _ask(self, instance: Instance, timeout: float) -> Reply:
        if self.spec.wire == "text":
            question = text_format.write(instance)
        else:
            question = exact_json.dumps(json_format.to_document(instance)) + "\n"
        reply = self._exchange(question, timeout, most_output(instance))
        if isinstance(reply.answer, Silence) and not self.has_run:
            self._require_started(reply.answer, reply.stderr)
        self.has_run = True
        return reply

    @abstractmethod
    def _exchange(self, question: str, timeout: float, most: int) -> Reply: ...

    def _require_started(self, silence: Silence, stderr: str) -> None:
        named = [word for word in self.words[1:] if word in stderr and not word.startswith("-")]
        is_absent = any(not os.path.lexists(Path(self.spec.folder, word)) for word in named)
        is_unusable = (is_absent and _MISSING.search(stderr)) or _BROKEN.search(stderr)
        if is_unusable or silence.exit_status in _SHELL_COULD_NOT_RUN:
            raise self._cannot_start((stderr.strip().splitlines() or [silence.cause])[-1])

    def _parse(self, output: bytes) -> Answer:
        return parse_answer(output.decode("utf-8-sig", errors="replace"), self.spec.wire)


class OneShotSolver(_Program):
    def _exchange(self, question: str, timeout: float, most: int) -> Reply:
        if not any("{}" in word for word in self.words):
            return self._run(self.words, question, timeout, most)
        with tempfile.TemporaryDirectory(prefix="fgc-") as folder:
            path = Path(folder, "instance.json" if self.spec.wire == "json" else "instance.txt")
            path.write_text(question)
            words = [word.replace("{}", str(path)) for word in self.words]
            return self._run(words, "", timeout, most)

    def _run(self, words: list[str], stdin: str, timeout: float, most: int) -> Reply:
        child = self._start(words)
        child.send(stdin.encode(), last=True)
        ending = child.wait(timeout, most, for_line=False)
        if ending != "exit" or child.process.returncode:
            return self._no_answer(child, ending, timeout)
        self.restart()
        return Reply(self._parse(bytes(child.output)), child.take_errors())


class StreamSolver(_Program):
    start_seconds = STREAM_START_SECONDS  # Starting up is not the first instance's fault.

    def _exchange(self, question: str, timeout: float, most: int) -> Reply:
        began, grace = time.monotonic(), 0 if self.child else self.start_seconds
        child = self.child or self._start(self.words)
        child.send(" ".join(question.split()).encode() + b"\n")
        ending = self._await_line(child, began + timeout + grace, most)
        if not self.has_run:
            took = 0 if ending == "timeout" else time.monotonic() - began
            self.start_seconds = min(STREAM_START_SECONDS, 2 * took)
        if ending != "line":
            return self._no_answer(child, ending, timeout)
        child.pump(0)
        text = child.output[:EXCERPT].decode(errors="replace")
        answer = self._parse(child.take_line())
        if child.output.strip() and not isinstance(answer, Unreadable):
            answer = Unreadable("a stream must print one line for each instance, not more", text)
        if isinstance(answer, Unreadable):
            self.restart()  # or its next lines would be taken for later answers
        return Reply(answer, child.take_errors())

    def _await_line(self, child: Child, deadline: float, most: int) -> Ending:
        """A blank line is the empty set on the text wire, and means nothing on the JSON wire."""
        while (ending := child.wait(deadline - time.monotonic(), most, for_line=True)) == "line":
            if self.spec.wire == "json":
                child.output = child.output.lstrip()
            if b"\n" in child.output:
                break
            if time.monotonic() > deadline:
                return "timeout"
        return ending
