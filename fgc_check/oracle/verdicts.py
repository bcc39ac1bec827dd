"""Judging an answer. A failure carries a checked witness, and a pass rests on a proved bound."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from fgc_check.answer import Answer, Edges, NoSolution, Silence, Skip, Unreadable
from fgc_check.errors import KitFault
from fgc_check.oracle.exact import Watcher, find_optimum
from fgc_check.oracle.feasibility import Violation, find_violation
from fgc_check.oracle.heuristics import cheapest_first, trim
from fgc_check.oracle.network import Network
from fgc_ref.instance import Cost, Instance, exact

FAULTS = ("invalid", "infeasible", "false-infeasible", "ratio", "crash", "timeout")
VERDICTS = ("pass", *FAULTS, "undecided", "skipped")
SMALL_ENOUGH_TO_TRIM = 1000


class Known(NamedTuple):
    """A solution that is known beforehand, and whether it is known to be optimal."""

    edges: tuple[int, ...]
    is_optimal: bool = False


@dataclass(frozen=True)
class Judgement:
    """`ratio` is the cost over that of `best`, the cheapest solution seen: the true one is no less.

    It is None where there is no such ratio. Nodes in the witness are named as in the instance.
    """

    verdict: str
    witness: Mapping[str, Any]
    cost: Cost | None = None
    ratio: Cost | None = None
    best: Known | None = field(default=None, repr=False)
    kind: str = field(default="", repr=False)  # tells apart faults with the same verdict

    @property
    def is_fault(self) -> bool:
        return self.verdict in FAULTS

    @property
    def fault(self) -> tuple[str, str]:
        return self.verdict, self.kind


def judge(
    instance: Instance,
    answer: Answer,
    bound: Cost | None,
    *,
    known: Known | None = None,
    seconds: float | None = None,
    thorough: bool = False,
    watch: Watcher | None = None,
) -> Judgement:
    """With no bound, judge feasibility alone. `thorough` goes on to the optimum, time allowing.

    Whoever is watching may press Ctrl-C, and gets the verdict that the bounds allow by then.
    """
    match answer:
        case Skip(reason):
            return Judgement("skipped", {"reason": reason})
        case Unreadable(problem, text):
            return Judgement("invalid", {"problem": problem, "output": text}, kind="unreadable")
        case Silence(verdict, cause, status, traceback):
            witness = {"cause": cause, "exit_status": status, "traceback": traceback}
            return Judgement(verdict, witness, kind=cause.partition(":")[0])
        case NoSolution():
            return _judge_refusal(instance)
    if (flaw := _flaw(instance, answer)) is not None:
        return Judgement("invalid", {"problem": flaw[1]}, kind=flaw[0])
    cost = instance.cost(answer.ids)
    if (violation := find_violation(instance, answer.ids)) is not None:
        return Judgement("infeasible", cut_witness(instance, violation), cost)
    if bound is None:
        return Judgement("pass", {"lower_bound": None}, cost)

    if known is not None and known.is_optimal:
        best, lower, evidence = known.edges, instance.cost(known.edges), "known optimum"
    else:

        def is_settled(lower: Cost, upper: Cost) -> bool:
            stop = watch is not None and watch(lower, upper)
            return stop or (not thorough and not bound * lower < cost <= bound * upper)

        hints = [answer.ids, *([known.edges] if known else [])]
        best = min(hints, key=instance.cost)
        found = find_optimum(
            instance,
            seconds=seconds,
            start=best,
            watch=is_settled,
            survives_interrupt=watch is not None,
        )
        best, lower, evidence = (
            min(best, found.edges, key=instance.cost),
            found.lower_bound,
            found.evidence,
        )
    return _judge_cost(instance, cost, bound, best, lower, evidence)


def cut_witness(instance: Instance, violation: Violation) -> dict[str, Any]:
    side = [instance.nodes[node] for node in violation.side]
    return {"side": side, "edges": list(violation.edges), "failed": list(violation.failed)}


def _judge_cost(
    instance: Instance, cost: Cost, bound: Cost, best: Sequence[int], lower: Cost, evidence: str
) -> Judgement:
    upper = instance.cost(best)
    if cost < lower:
        raise KitFault(
            f"a feasible answer costs {cost}, below the lower bound {lower} ({evidence})"
        )
    ratio = exact(Fraction(cost, upper)) if upper else None if cost else 1
    known = Known(tuple(sorted(best)), lower == upper)
    if cost <= bound * lower:
        return Judgement("pass", {"lower_bound": lower, "evidence": evidence}, cost, ratio, known)
    if cost > bound * upper:
        witness = _solution_witness(instance, best) | {"bound": bound}
        return Judgement("ratio", witness, cost, ratio, known)
    return Judgement("undecided", {"lower_bound": lower, "upper_bound": upper}, cost, ratio, known)


def _judge_refusal(instance: Instance) -> Judgement:
    if (violation := find_violation(instance)) is not None:
        return Judgement("pass", cut_witness(instance, violation))
    network = Network.of(instance)
    links = network.links
    if len(links) <= SMALL_ENOUGH_TO_TRIM:
        links = trim(network, cheapest_first(links))
    return Judgement("false-infeasible", _solution_witness(instance, (x.edge for x in links)))


def _solution_witness(instance: Instance, edges: Iterable[int]) -> dict[str, Any]:
    ids = sorted(edges)
    if find_violation(instance, ids) is not None:
        raise KitFault(f"the edges {ids} were to be shown as a solution, but are not feasible")
    return {"edges": ids, "cost": instance.cost(ids)}


def _flaw(instance: Instance, answer: Edges) -> tuple[str, str] | None:
    """The kind of a malformed answer, and the words for it."""
    m = len(instance.edges)
    for e, times in Counter(answer.ids).items():
        if not 0 <= e < m:
            ids = f"the ids are 0..{m - 1}" if m else "the instance has no edges"
            return "unknown id", f"there is no edge {e}: {ids}"
        if times > 1:
            return "repeated id", f"edge {e} is listed {times} times"
    claim, cost = answer.claimed_cost, instance.cost(answer.ids)
    if claim is None or claim == cost:
        return None
    # A double can hold a sum of binary fractions exactly, yet print it with too few digits.
    finest = max((instance.edges[e].cost.denominator for e in answer.ids), default=1)
    is_binary = all(instance.edges[e].cost.denominator.bit_count() == 1 for e in answer.ids)
    if finest > 1 and is_binary and max(claim - cost, cost - claim) * 2**51 <= cost:
        return None
    return "wrong cost", f"the claimed cost is {claim}, but the edges cost {cost}"
