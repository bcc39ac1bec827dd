"""What a solver can say about an instance, or do instead of saying anything."""

from dataclasses import dataclass
from typing import Literal

from fgc_ref.instance import Cost


@dataclass(frozen=True)
class Edges:
    ids: tuple[int, ...]
    claimed_cost: Cost | None = None


@dataclass(frozen=True)
class NoSolution:
    pass


@dataclass(frozen=True)
class Skip:
    reason: str


@dataclass(frozen=True)
class Unreadable:
    problem: str
    text: str


@dataclass(frozen=True)
class Silence:
    verdict: Literal["crash", "timeout"]
    cause: str
    exit_status: int | None = None
    traceback: str = ""


Answer = Edges | NoSolution | Skip | Unreadable | Silence
