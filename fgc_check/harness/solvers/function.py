"""A Python solver, in a worker process."""

import base64
import json
import pickle
import sys
from typing import Any

from fgc_check.answer import Answer, Silence, Unreadable
from fgc_check.formats.answers import EXCERPT, parse_answer
from fgc_check.harness.solvers.base import MOST_OUTPUT, Reply, Solver, most_output
from fgc_check.harness.solvers.process import Child
from fgc_ref.instance import Instance

IMPORT_SECONDS = 120


class FunctionSolver(Solver):
    def _ask(self, instance: Instance, timeout: float) -> Reply:
        child = self.child or self._start_worker()
        child.send(base64.b64encode(pickle.dumps(instance)) + b"\n")
        ending = child.wait(timeout, most_output(instance), for_line=True)
        if ending != "line":
            return self._no_answer(child, ending, timeout)
        line = child.take_line().decode(errors="replace")
        try:
            answer = python_answer(json.loads(line))
        except (ValueError, TypeError):
            answer = Unreadable("the solver wrote into its worker's pipe", line[:EXCERPT])
        child.pump(0)
        return Reply(answer, child.take_errors())

    def _start_worker(self) -> Child:
        program = (
            f"import sys; sys.path[:] = {list(map(str, sys.path))!r}; "
            f"from fgc_check.harness.solvers.worker import serve; serve({self.spec.function!r})"
        )
        child = self._start([sys.executable, "-c", program])
        ending = child.wait(IMPORT_SECONDS, MOST_OUTPUT, for_line=True)
        if ending != "line":
            what = "hung" if ending == "timeout" else "died"
            raise self._cannot_start(f"it {what} while loading")
        if problem := json.loads(child.take_line()).get("unusable"):
            raise self._cannot_start(problem)
        return child


def python_answer(message: dict[str, Any]) -> Answer:
    """The answer in one of the worker's messages."""
    if "raised" in message:
        return Silence("crash", message["raised"], traceback=message["traceback"])
    if "returned" in message:
        return Unreadable("a solver must return edge ids, or None", message["returned"])
    return parse_answer(json.dumps(message), "json")
