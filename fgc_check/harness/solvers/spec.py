"""Which solver to run, and how."""

from dataclasses import dataclass, field
from pathlib import Path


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
        words = []
        if self.command:
            words += ["--command", self.command]
        if self.function and not self.is_reference:
            words += ["--solver", self.function]
        if self.stream:
            words += ["--stream"]
        if self.wire != SolverSpec.wire:
            words += ["--wire", self.wire]
        if self.timeout != SolverSpec.timeout:
            words += ["--timeout", f"{self.timeout:g}"]
        return words
