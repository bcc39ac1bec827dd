"""The flags that `fgc`, the pytest plugin and Conformance share. No heavy imports."""

from typing import Any, NamedTuple


class Flag(NamedTuple):
    name: str
    value: str | None  # what it takes, or None for a switch
    help: str

    @property
    def key(self) -> str:
        return self.name.replace("-", "_")

    def argparse_settings(self) -> dict[str, Any]:
        kind = {"action": "store_true"} if self.value is None else {"metavar": self.value}
        return {**kind, "help": self.help, "default": None}


SUITE = Flag("suite", "S", "the class of instances; `fgc list` shows them (default: fgc)")
RATIO = Flag("ratio", "R", "the bound on cost over optimum: 1, 1.9, 16/11, or none")
CASES = Flag("cases", "N", "how many cases to generate, besides the corpus")
SOLVER = (
    Flag("solver", "FILE.py:FUNCTION", "a Python solver; MODULE:FUNCTION works too"),
    Flag("command", "'PROGRAM ARGS'", "a program: the instance on its input, or in the file {}"),
    Flag("stream", None, "keep the program running: a line in, a line out"),
    Flag("wire", "json|text", "the form of instances and answers (default: json)"),
    Flag("timeout", "SECONDS", "for one instance (default: 10)"),
)
NARROWING = (
    Flag("nodes", "LO..HI", "how many nodes (default: 1..40)"),
    Flag("p", "N|LO..HI", "the connectivity to keep"),
    Flag("q", "N|LO..HI", "how many unsafe edges may fail"),
    Flag("k", "N|LO..HI", "the capacity that every cut needs"),
    Flag("simple", None, "no parallel edges"),
    Flag("feasible-only", None, "only instances that have a solution"),
    Flag("integer-costs", None, "no fractional costs"),
    Flag("positive-costs", None, "no zero costs"),
    Flag("max-cost", "C", "no cost above C (default: 2^40)"),
)
STORE = (
    Flag("seed", "N", "fixes the generated cases"),
    Flag("corpus", "DIR", "where failures are saved, and replayed from (default: fgc-corpus)"),
    Flag("no-corpus", None, "replay neither that folder nor the shipped corpus"),
)
RUN = (SUITE, RATIO, CASES, *STORE, *SOLVER, *NARROWING)

PARAMETERS = (
    Flag("p", "N", "the connectivity to keep"),
    Flag("q", "N", "how many unsafe edges may fail"),
    Flag("k", "N", "the capacity that every cut needs; makes the problem cap-ecss"),
)
READING = (
    *PARAMETERS,
    Flag("cost", "FIELD|unit|distance", "where costs come from"),
    Flag("safe", "FIELD|all|none", "which edges are safe"),
    Flag("safe-share", "SHARE", "make this random share of the edges safe, such as 0.3"),
    Flag("safe-seed", "N", "fixes that share (default: 0)"),
    Flag("safe-edges", "IDS|FILE", "the safe edges: 0,3,7, a file of ids, or a table of ends"),
    Flag("capacity", "FIELD|unit", "where capacities come from"),
    Flag("source", "FIELD", "the column with one end of each edge"),
    Flag("target", "FIELD", "the column with the other end"),
    Flag("decimal", "point|comma", "the decimal mark, where the file leaves it open"),
    Flag("directed", "keep|merge", "whether two opposite arcs are two edges or one"),
    Flag("encoding", "NAME", "the file's encoding, such as cp1250"),
    Flag("format", "NAME", "the file's format, where its name and start do not tell"),
)
