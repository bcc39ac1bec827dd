"""Everything that defines a run. It is plain data, so that it can be sent to other processes."""

import shlex
from dataclasses import dataclass
from pathlib import Path

from fgc_check.cases.suites import Scope
from fgc_check.formats.numbers import read_number
from fgc_check.harness.solvers.base import Solver
from fgc_check.harness.solvers.function import FunctionSolver
from fgc_check.harness.solvers.programs import OneShotSolver, StreamSolver
from fgc_check.harness.solvers.spec import SolverSpec
from fgc_ref.instance import Cost, Instance

DEFAULT_CASES = 2500


@dataclass(frozen=True)
class Plan:
    scope: Scope
    solver: SolverSpec
    ratio: str | None = None  # as written: a number or "none"; None is the suite's own bound
    cases: int = DEFAULT_CASES
    seed: int = 0
    corpus: Path = Path("fgc-corpus")
    replays_corpus: bool = True

    def open_solver(self) -> Solver:
        if self.solver.function:
            return FunctionSolver(self.solver)
        return StreamSolver(self.solver) if self.solver.stream else OneShotSolver(self.solver)

    def bound(self, instance: Instance) -> Cost | None:
        if self.ratio is None:
            return self.scope.bound(instance)
        return None if self.ratio == "none" else read_number(self.ratio)

    def replay_line(self, file: Path) -> str:
        path = f"./{file}" if str(file).startswith("-") else str(file)
        ratio = ["--ratio", self.ratio] if self.ratio else []
        return " ".join(map(_shell_word, ["fgc", "replay", path, *self.solver.flags(), *ratio]))


def _shell_word(word: str) -> str:
    """Quoted for a shell, and on one line even if the word has control characters."""
    if word.isprintable():
        return shlex.quote(word)
    data = word.encode(errors="surrogateescape")
    return (
        "$'"
        + "".join(chr(b) if 32 <= b < 127 and b not in b"'\\" else f"\\x{b:02x}" for b in data)
        + "'"
    )
