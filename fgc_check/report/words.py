"""Instances and verdicts in plain words. The terminal, the page and the pictures share these."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from fgc_check.answer import Edges
from fgc_check.errors import printable
from fgc_check.formats.numbers import write_number
from fgc_check.harness.tally import Trial
from fgc_ref.instance import FGC, Cost, Instance, parameters

MOST_LISTED = 20
MOST_TABLED = 24
TABLE_WIDTH = 96


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def listed(items: Iterable[object], separator: str = " ") -> str:
    items = list(items)
    more = f" and {len(items) - MOST_LISTED:,} more" if len(items) > MOST_LISTED else ""
    return separator.join(map(printable, items[:MOST_LISTED])) + more


def rounded(number: Cost) -> str:
    """Four significant digits, for the eye only."""
    text = f"{Decimal(number.numerator) / number.denominator:.4g}"
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def describe_instance(instance: Instance) -> str:
    values = [f"{name}={value}" for name, value in parameters(instance).items()]
    return ", ".join([*values, describe_size(instance.n, len(instance.edges))])


def describe_size(n: int, m: int) -> str:
    return f"{counted(n, 'node')}, {counted(m, 'edge')}"


def _edges(ids: list[int]) -> str:
    return f"edge{'s' * (len(ids) > 1)} {listed(ids)}" if ids else "no edge"


def describe_cut(instance: Instance, witness: Mapping[str, Any]) -> str:
    cut, failed = witness["edges"], witness["failed"]
    start = (
        f"the cut around {{{listed(witness['side'], ', ')}}} has {'only ' * bool(cut)}{_edges(cut)}"
    )
    if not isinstance(instance, FGC):
        capacity = sum(instance.edges[e].capacity for e in cut)
        return f"{start}: a capacity of {capacity}, and {instance.k} is needed"
    if not failed:
        return f"{start}, and needs {instance.p} even before any fails"
    loss = f"if unsafe {_edges(failed)} {'fail' if len(failed) > 1 else 'fails'}"
    return f"{start}; {loss}, that leaves {len(cut) - len(failed)} of the {instance.p} needed"


def _solution(witness: Mapping[str, Any]) -> str:
    ids = witness["edges"]
    if not ids:
        return "the empty set is feasible"
    verbs = "are feasible and cost" if len(ids) > 1 else "is feasible and costs"
    return f"{_edges(ids)} {verbs} {write_number(witness['cost'])}"


def explain(trial: Trial) -> str:
    instance, _, judgement = trial
    witness, cost = judgement.witness, write_number(judgement.cost or 0)
    match judgement.verdict:
        case "pass" if "side" in witness:
            return f"there is indeed no solution: {describe_cut(instance, witness)}"
        case "pass" if witness["lower_bound"] is None:
            return f"feasible, at cost {cost}"
        case "pass":
            lower = write_number(witness["lower_bound"])
            return (
                f"feasible, at cost {cost}; the optimum is at least {lower} ({witness['evidence']})"
            )
        case "infeasible":
            return describe_cut(instance, witness)
        case "false-infeasible":
            return f"the answer was 'infeasible', but {_solution(witness)}"
        case "ratio":
            times = f"{rounded(judgement.ratio)}x; " if judgement.ratio else ""
            bound = write_number(witness["bound"])
            return f"cost {cost}, but {_solution(witness)} ({times}the bound is {bound})"
        case "undecided":
            lower, upper = (write_number(witness[end]) for end in ("lower_bound", "upper_bound"))
            return f"feasible, at cost {cost}; time ran out with the optimum in {lower}..{upper}"
        case "invalid":
            output = (
                f"; it gave {witness['output'].strip()[:80]!r}" if witness.get("output") else ""
            )
            return printable(witness["problem"] + output)
        case _:
            return printable(witness.get("cause") or witness.get("reason"))


def headline(trial: Trial) -> str:
    judgement = trial.judgement
    return f"{'FAILED ' * judgement.is_fault}{judgement.verdict}: {explain(trial)}"


def edge_table(trial: Trial) -> list[str]:
    """An edge a column, with the answer and the witness marked. Empty if it is too large."""
    instance, reply, judgement = trial
    edges, names = instance.edges, instance.nodes
    if not 0 < len(edges) <= MOST_TABLED:
        return []
    rows = {
        "edge": [
            f"{e}:{printable(names[x.u])}-{printable(names[x.v])}" for e, x in enumerate(edges)
        ],
        "cost": [write_number(edge.cost) for edge in edges],
    }
    if isinstance(instance, FGC):
        rows["safe"] = ["yes" if edge.safe else "no" for edge in edges]
    elif any(edge.capacity != 1 for edge in edges):
        rows["capacity"] = [str(edge.capacity) for edge in edges]
    if isinstance(reply.answer, Edges):
        rows["solver"] = ["x" if e in reply.answer.ids else "." for e in range(len(edges))]
    if label := {"ratio": "cheaper", "false-infeasible": "feasible"}.get(judgement.verdict):
        rows[label] = ["x" if e in judgement.witness["edges"] else "." for e in range(len(edges))]

    width = 2 + max(len(cell) for cells in rows.values() for cell in cells)
    across = max(1, TABLE_WIDTH // width)
    return [
        (
            label.ljust(10) + "".join(cell.ljust(width) for cell in cells[start : start + across])
        ).rstrip()
        for start in range(0, len(edges), across)
        for label, cells in rows.items()
    ]


def describe_links(instance: Instance, ids: Iterable[int]) -> list[str]:
    """A line for each edge, with its ends as the user named them."""
    lines = []
    for e in ids:
        edge = instance.edges[e]
        ends = " - ".join(printable(instance.nodes[end]) for end in (edge.u, edge.v))
        kind = (
            ("safe" if edge.safe else "unsafe")
            if isinstance(instance, FGC)
            else f"capacity {edge.capacity}"
        )
        lines.append(f"  edge {e}: {ends}, cost {write_number(edge.cost)}, {kind}")
    return lines
