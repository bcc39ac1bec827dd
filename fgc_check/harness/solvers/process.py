"""A solver's process: heard under a deadline, in bounded memory, and ended with its children."""

import os
import selectors
import signal
import subprocess
import time
import uuid
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Literal, cast

import psutil

STDERR_TAIL = 2000
POLL_SECONDS = 0.02
CHUNK = 1 << 16
FAMILY_VARIABLE = "FGC_SOLVER_RUN"

Ending = Literal["line", "exit", "timeout", "flood"]


class Family:
    """Marks processes through their environment, to find children that left the process group."""

    def __init__(self) -> None:
        self.mark = uuid.uuid4().hex
        self.strangers = set(psutil.process_iter())

    def end_strays(self) -> None:
        for process in set(psutil.process_iter()) - self.strangers:
            with suppress(psutil.Error):
                if process.environ().get(FAMILY_VARIABLE) == self.mark:
                    process.kill()


class Child:
    def __init__(self, arguments: Sequence[str], family: Family, folder: str | None) -> None:
        self.process = subprocess.Popen(
            arguments,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            bufsize=0,
            cwd=folder,
            env={**os.environ, FAMILY_VARIABLE: family.mark},
            start_new_session=True,
        )
        pipes = (self.process.stdin, self.process.stdout, self.process.stderr)
        self.pipes = self.stdin, self.stdout, self.stderr = cast("tuple[IO[bytes], ...]", pipes)
        self.selector = selectors.DefaultSelector()
        for pipe in self.pipes:
            os.set_blocking(pipe.fileno(), False)
        self.selector.register(self.stdout, selectors.EVENT_READ)
        self.selector.register(self.stderr, selectors.EVENT_READ)
        self.unsent, self.output, self.errors = memoryview(b""), bytearray(), b""
        self.closes_input = False

    def send(self, data: bytes, *, last: bool = False) -> None:
        """Queue data. It is written while waiting, so a solver that never reads blocks nothing."""
        self.unsent, self.closes_input = memoryview(bytes(self.unsent) + data), last
        if not self.stdin.closed:
            with suppress(KeyError):
                self.selector.register(self.stdin, selectors.EVENT_WRITE)

    def wait(self, seconds: float, most_output: int, *, for_line: bool) -> Ending:
        """Wait for a line of output, or else for the exit."""
        deadline = time.monotonic() + seconds
        while True:
            # A child may hold the pipes open, so their end is no sign of the exit.
            has_exited = self.process.poll() is not None
            if has_exited:
                self._kill_group()
            elif not self.selector.get_map():
                with suppress(subprocess.TimeoutExpired):
                    self.process.wait(POLL_SECONDS)
            is_busy = self.pump(0 if has_exited or not self.selector.get_map() else POLL_SECONDS)
            if for_line and b"\n" in self.output:
                return "line"
            if len(self.output) > most_output:
                return "flood"
            is_late = time.monotonic() > deadline
            if has_exited and (is_late or not is_busy):
                return "exit"
            if is_late:
                return "timeout"

    def pump(self, seconds: float) -> bool:
        """Move what is ready through the pipes, and say whether anything was."""
        ready = self.selector.select(seconds)
        for key, _ in ready:
            if key.fileobj is self.stdin:
                self._write()
            elif not (chunk := os.read(key.fd, CHUNK)):
                self.selector.unregister(key.fileobj)
            elif key.fileobj is self.stdout:
                self.output += chunk
            else:
                self.errors = (self.errors + chunk)[-STDERR_TAIL:]
        return bool(ready)

    def _write(self) -> None:
        try:
            self.unsent = self.unsent[os.write(self.stdin.fileno(), self.unsent[:CHUNK]) :]
        except BlockingIOError:
            return
        except BrokenPipeError:
            self.unsent, self.closes_input = memoryview(b""), True
        if not self.unsent:
            self.selector.unregister(self.stdin)
            if self.closes_input:
                self.stdin.close()

    def take_line(self) -> bytes:
        line, _, self.output = self.output.partition(b"\n")
        return bytes(line)

    def take_errors(self) -> str:
        errors, self.errors = self.errors, b""
        return errors.decode(errors="replace")

    def _kill_group(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)

    def end(self) -> None:
        self._kill_group()
        self.process.wait()
        self.selector.close()
        for pipe in self.pipes:
            pipe.close()
