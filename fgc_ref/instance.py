"""Instances: multigraphs on the nodes 0..n-1 with exact costs. An edge's id is its position."""

import math
import operator
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any, ClassVar, NamedTuple

Cost = int | Fraction
Name = int | str
Position = tuple[float, float]


def exact(number: object) -> Cost:
    """The number as an int if it is whole, else as a Fraction. The float 0.1 is one tenth."""
    if type(number) is int:
        return number
    if isinstance(number, Rational):
        value = Fraction(int(number.numerator), int(number.denominator))
    elif isinstance(number, float) and number.is_integer():
        return int(number)
    else:
        try:
            value = Fraction(str(number))
        except (ValueError, ZeroDivisionError):
            raise ValueError(f"{number!r} is not a finite number") from None
    return value.numerator if value.denominator == 1 else value


def whole_costs(costs: Iterable[Cost]) -> tuple[list[int], int]:
    """The costs times their least common denominator, and that denominator."""
    costs = list(costs)
    denominator = math.lcm(*{cost.denominator for cost in costs})
    return [cost.numerator * (denominator // cost.denominator) for cost in costs], denominator


def _require_count(name: str, value: object, least: int) -> None:
    if not isinstance(value, int) or value < least:
        raise ValueError(f"{name} must be an integer of at least {least}, not {value!r}")


@dataclass(frozen=True, slots=True)
class Edge:
    """An undirected edge. FGC reads `safe`, and CapECSS reads `capacity`.

    An `existing` edge is part of every solution, named or not, and its cost is always 0.
    """

    u: int
    v: int
    cost: Cost = 1
    safe: bool = False
    capacity: int = 1
    existing: bool = False

    def __post_init__(self) -> None:
        if self.existing:
            object.__setattr__(self, "cost", 0)
        if type(self.safe) is not bool:
            object.__setattr__(self, "safe", bool(self.safe))
        if type(self.cost) is not int:
            object.__setattr__(self, "cost", exact(self.cost))
        if self.cost < 0:
            raise ValueError(f"a cost must not be negative, but this one is {self.cost}")
        if type(self.capacity) is not int:
            object.__setattr__(self, "capacity", exact(self.capacity))
        if type(self.capacity) is not int or self.capacity < 0:
            _require_count("a capacity", self.capacity, 0)

    def crosses(self, side: set[int] | frozenset[int]) -> bool:
        return (self.u in side) != (self.v in side)


class Demand(NamedTuple):
    """Each cut that parts the two nodes must hold this need, in the place of k or p."""

    u: int
    v: int
    need: int = 1


@dataclass(frozen=True, repr=False)
class Multigraph:
    """What both problems share. `nodes` holds the names, and `positions` the map coordinates.

    Every cut must hold, unless there are `terminals` or `demands`. Then only the cuts that part two
    terminals must, or each cut must hold the largest need that it parts. With demands, the first
    parameter (k or p) is always their largest need, and at least 1.
    """

    problem: ClassVar[str]  # its name in files
    parameter_names: ClassVar[tuple[str, ...]]
    strength: ClassVar[str]  # the field of an edge that says how much it gives to a cut

    n: int
    edges: Sequence[Edge]
    nodes: Sequence[Name] = field(default=(), kw_only=True, repr=False)
    positions: Sequence[Position | None] = field(
        default=(), kw_only=True, repr=False, compare=False
    )
    terminals: Sequence[int] | None = field(default=None, kw_only=True)
    demands: Sequence[Demand] | None = field(default=None, kw_only=True)
    # By name: what pictures and messages call a node, such as a city for a numeric id.
    labels: Mapping[Name, str] = field(
        default_factory=dict, kw_only=True, repr=False, compare=False
    )

    def __post_init__(self) -> None:
        _require_count("n", self.n, 1)
        object.__setattr__(self, "edges", tuple(self.edges))
        object.__setattr__(self, "nodes", tuple(self.nodes or range(self.n)))
        object.__setattr__(self, "positions", tuple(self.positions))
        if len(self.nodes) != self.n or len(set(self.nodes)) != self.n:
            raise ValueError(f"nodes must hold {self.n} different names")
        if len(self.positions) not in (0, self.n):
            raise ValueError(f"positions must be empty or hold {self.n} entries")
        n, index = self.n, operator.index
        for e, edge in enumerate(self.edges):
            if not (0 <= index(edge.u) < n and 0 <= index(edge.v) < n):
                raise ValueError(f"edge {e} has an end outside the nodes 0..{self.n - 1}")
        if not self.is_spanning:
            self._check_what_is_joined()

    def _check_what_is_joined(self) -> None:
        if self.terminals is not None and self.demands is not None:
            raise ValueError("an instance has terminals or demands, not both")
        if self.terminals is not None:
            terminals = (self._node(node, "the terminal") for node in self.terminals)
            object.__setattr__(self, "terminals", tuple(dict.fromkeys(terminals)))
            return
        demands = []
        for u, v, given in (Demand(*demand) for demand in self.demands or ()):
            _require_count("a demand's need", need := exact(given), 0)
            demands.append(
                Demand(self._node(u, "a demand's end"), self._node(v, "a demand's end"), int(need))
            )
        object.__setattr__(self, "demands", tuple(demands))
        object.__setattr__(self, self.parameter_names[0], max([1, *(x.need for x in demands)]))

    def _node(self, node: object, what: str) -> int:
        if not (isinstance(node, Integral) and 0 <= int(node) < self.n):
            raise ValueError(f"{what} {node!r} is not one of the nodes 0..{self.n - 1}")
        return int(node)

    def __repr__(self) -> str:
        in_order = sorted(fields(self), key=lambda each: bool(each.kw_only))
        values = ((each.name, getattr(self, each.name)) for each in in_order if each.repr)
        shown = ", ".join(f"{name}={value!r}" for name, value in values if value is not None)
        return f"{type(self).__name__}({shown})"

    @property
    def is_spanning(self) -> bool:
        """Whether every cut must hold."""
        return self.terminals is None and self.demands is None

    def label(self, node: int) -> str:
        """What people call the node: its label, or else its name."""
        return self.labels.get(self.nodes[node], str(self.nodes[node]))

    def cost(self, edges: Iterable[int]) -> Cost:
        """The total cost of the edges with these ids."""
        return exact(sum([self.edges[e].cost for e in edges]))

    def next_cost(self, bound: Cost) -> Cost:
        """A lower bound on a sum of costs, rounded up to their least common unit."""
        _, denominator = whole_costs(edge.cost for edge in self.edges)
        return exact(Fraction(math.ceil(bound * denominator), denominator))


@dataclass(frozen=True, repr=False)
class FGC(Multigraph):
    """(p,q)-FGC: every cut must hold p safe edges, or p + q edges of any kind."""

    problem, parameter_names, strength = "fgc", ("p", "q"), "safe"

    p: int = 1
    q: int = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        _require_count("p", self.p, 1)
        _require_count("q", self.q, 0)


@dataclass(frozen=True, repr=False)
class CapECSS(Multigraph):
    """Capacitated k-ECSS: every cut must hold edges of total capacity k."""

    problem, parameter_names, strength = "cap-ecss", ("k",), "capacity"

    k: int = 2

    def __post_init__(self) -> None:
        super().__post_init__()
        _require_count("k", self.k, 1)


Instance = FGC | CapECSS
PROBLEMS: dict[str, type[Instance]] = {FGC.problem: FGC, CapECSS.problem: CapECSS}


def problem_with(names: Container[str]) -> type[Instance]:
    """The problem that has these parameters."""
    return CapECSS if "k" in names else FGC


def ends(edge: Edge) -> tuple[int, int]:
    """The smaller end first."""
    return (edge.u, edge.v) if edge.u < edge.v else (edge.v, edge.u)


def bundles(instance: Instance) -> dict[tuple[int, int], list[int]]:
    """The ids of the edges with the same `ends`."""
    found: dict[tuple[int, int], list[int]] = {}
    for e, edge in enumerate(instance.edges):
        found.setdefault(ends(edge), []).append(e)
    return found


def existing_edges(instance: Instance) -> list[int]:
    return [e for e, edge in enumerate(instance.edges) if edge.existing]


def added_links(instance: Instance, edges: Iterable[int] | None = None) -> tuple[int, ...]:
    """These edges, or all, without the existing ones. That is how a solution is named."""
    ids = range(len(instance.edges)) if edges is None else edges
    return tuple(e for e in ids if not instance.edges[e].existing)


def unused_edges(instance: Instance, chosen: Iterable[int]) -> dict[int, Edge]:
    """The other edges, by id."""
    taken = set(chosen)
    return {e: edge for e, edge in enumerate(instance.edges) if e not in taken}


def has_unit_costs(instance: Instance, *, links_only: bool = False) -> bool:
    priced = (edge for edge in instance.edges if not (links_only and edge.existing))
    return all(edge.cost == 1 for edge in priced if edge.u != edge.v)


def has_unit_capacities(instance: Instance) -> bool:
    return all(edge.capacity == 1 for edge in instance.edges if edge.u != edge.v)


def parameters(instance: Instance) -> dict[str, int]:
    """The instance's p and q, or its k, by name."""
    return {name: getattr(instance, name) for name in instance.parameter_names}


def pair_demands(instance: Instance) -> list[Demand]:
    """What the instance asks for, as demands between different nodes with a need above 0.

    For terminals, and where every cut must hold, the first node is paired with each other.
    """
    if instance.demands is not None:
        return [demand for demand in instance.demands if demand.need and demand.u != demand.v]
    nodes = range(instance.n) if instance.terminals is None else instance.terminals
    need = getattr(instance, instance.parameter_names[0])
    return [Demand(nodes[0], node, need) for node in nodes[1:]]


def edge_fields(instance: Instance, marks_existing: bool = False) -> list[dict[str, Any]]:
    """Each edge's cost and strength by name, as files and graphs hold them.

    Every edge also says whether it is existing if any is, or with `marks_existing`.
    """
    strength, edges = instance.strength, instance.edges
    rows = [{"cost": edge.cost, strength: getattr(edge, strength)} for edge in edges]
    if marks_existing or any(edge.existing for edge in edges):
        for row, edge in zip(rows, edges, strict=True):
            row["existing"] = bool(edge.existing)
    return rows


def make_instance(
    n: int,
    edges: Iterable[Edge],
    values: dict[str, int],
    nodes: Sequence[Name] = (),
    positions: Sequence[Position | None] = (),
    labels: Mapping[Name, str] | None = None,
) -> Instance:
    """The instance with these `parameters`."""
    problem = problem_with(values)
    own = (values[name] for name in problem.parameter_names)
    return problem(n, tuple(edges), *own, nodes=nodes, positions=positions, labels=labels or {})
