"""The ways to narrow a suite's class of instances. Each is one field here, and nothing more.

Its flag, the gate that every case passes, and the advice after an inconclusive run all follow from
the field. pytest loads this in every run, so it imports the rest of the kit late.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from fgc_ref.instance import Cost, Instance

Span = tuple[int, int]  # both ends included

LARGEST_COST = 2**40  # past 32 bits, with room for exact sums in a double


class Narrowing(NamedTuple):
    help: str
    admits: Callable[
        [Any, Instance], bool
    ]  # whether, under the flag's value, an instance may be sent
    value: str | None = None  # what the flag takes; None for a switch
    tightest: Callable[[Sequence[Instance]], Any] = lambda _: True  # value that may admit them all
    changes_instances: bool = True  # whether `Scope.build` imposes it, or it only leaves some out


def _narrowing(default: object, row: Narrowing, *, names_pools: bool = False) -> Any:
    """Stored pools are named by a scope's `repr`, where a new field must show only when set."""
    return field(default=default, repr=names_pools, metadata={"row": row})


def _link_costs(instance: Instance) -> list[Cost]:
    return [edge.cost for edge in instance.edges if not edge.existing]


def _is_simple(_: bool, instance: Instance) -> bool:
    pairs = {(x.u, x.v) if x.u < x.v else (x.v, x.u) for x in instance.edges}
    return len(pairs) == len(instance.edges)


def _is_metric(_: bool, instance: Instance) -> bool:
    from fgc_check.cases.suites.structure import is_metric

    return is_metric(instance.n, instance.edges)


def _is_feasible(_: bool, instance: Instance) -> bool:
    from fgc_check.oracle.feasibility import find_violation

    return find_violation(instance) is None


def _is_connected(_: bool, instance: Instance) -> bool:
    from fgc_check.oracle.components import Components

    join = Components(instance.n).join
    return sum(join(edge.u, edge.v) for edge in instance.edges) == instance.n - 1


def _joined(instance: Instance) -> int:
    from fgc_check.oracle.rule import rule_of

    return instance.n if instance.is_spanning else len(rule_of(instance).joins.nodes)


@dataclass(frozen=True, repr=False)
class Narrowed:
    suite: str
    nodes: Span = _narrowing(
        (1, 40),
        Narrowing(
            "how many nodes (default: 1..40; complete graphs 1..20)",
            lambda span, g: span[0] <= g.n <= span[1],
            "LO..HI",
            lambda seen: (min(g.n for g in seen), max(g.n for g in seen)),
            changes_instances=False,
        ),
        names_pools=True,
    )
    spans: Mapping[str, Span] = field(default_factory=dict)  # of the rule's parameters
    simple: bool = _narrowing(
        False, Narrowing("no parallel edges", _is_simple, changes_instances=False), names_pools=True
    )
    feasible_only: bool = _narrowing(
        False,
        Narrowing("only instances that have a solution", _is_feasible, changes_instances=False),
        names_pools=True,
    )
    integer_costs: bool = _narrowing(
        False,
        Narrowing("no fractional costs", lambda _, g: all(type(x.cost) is int for x in g.edges)),
        names_pools=True,
    )
    positive_costs: bool = _narrowing(
        False, Narrowing("no zero costs", lambda _, g: all(_link_costs(g))), names_pools=True
    )
    max_cost: Cost = _narrowing(
        LARGEST_COST,
        Narrowing(
            "no cost above C (default: 2^40)",
            lambda most, g: max(_link_costs(g), default=0) <= most,
            "C",
            lambda seen: math.ceil(max([1, *(x.cost for g in seen for x in g.edges)])),
        ),
        names_pools=True,
    )
    max_capacity: int | None = _narrowing(
        None,
        Narrowing(
            "no capacity above U (default: 2^40)",
            lambda most, g: all(edge.capacity <= most for edge in g.edges),
            "U",
            lambda seen: max([1, *(x.capacity for g in seen for x in g.edges)]),
        ),
    )
    complete: bool = _narrowing(
        False,
        Narrowing(
            "exactly one edge between every two nodes",
            lambda _, g: 2 * len(g.edges) == g.n * (g.n - 1) and _is_simple(True, g),
        ),
    )
    metric: bool = _narrowing(
        False, Narrowing("complete, with costs that obey the triangle inequality", _is_metric)
    )
    connected: bool = _narrowing(
        False, Narrowing("only connected graphs", _is_connected, changes_instances=False)
    )
    min_terminals: int | None = _narrowing(
        None,
        Narrowing(
            "at least T terminals, or ends of demands",
            lambda least, g: _joined(g) >= least,
            "T",
            lambda seen: max(1, min(map(_joined, seen))),
            changes_instances=False,
        ),
    )

    def __repr__(self) -> str:
        values = ((each, getattr(self, each.name)) for each in fields(self))
        return f"Scope({', '.join(f'{each.name}={x!r}' for each, x in values if each.repr or x)})"

    def settings(self) -> dict[str, Any]:
        """The value of each narrowing that is in force, and the span of each parameter."""
        values = {name: getattr(self, name) for name in NARROWINGS}
        in_force = {name: x for name, x in values.items() if x is not None and x is not False}
        return {**in_force, **self.spans}


NARROWINGS: dict[str, Narrowing] = {
    each.name: each.metadata["row"] for each in fields(Narrowed) if each.metadata
}


def flag_words(settings: Mapping[str, Any]) -> list[str]:
    """The command-line words for these settings."""
    words = []
    for name, value in settings.items():
        text = "..".join(map(str, value)) if isinstance(value, tuple) else str(value)
        words += [f"--{name.replace('_', '-')}", *[text] * (value is not True)]
    return words
