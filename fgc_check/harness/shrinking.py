"""Shrinking an instance: delete, contract and simplify, for as long as the failure stays."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import TypeVar

from fgc_check.cases.edits import merged, rebuilt, without_edges, without_nodes, without_parallels
from fgc_check.cases.suites import Scope, exact_in_doubles
from fgc_ref.instance import Cost, Instance, make_instance, parameters

Item = TypeVar("Item")
Pass = Callable[[Instance], Iterator[Instance]]

SMALL = 14  # Up to this many edges, changes are also tried in pairs.


def shrink(instance: Instance, scope: Scope, still_fails: Callable[[Instance], bool]) -> Instance:
    """No single step simplifies the result. Only instances in the scope are tried."""
    tried: set[int] = set()
    keeps_exact = exact_in_doubles(edge.cost for edge in instance.edges)

    def is_better(candidate: Instance) -> bool:
        if hash(candidate) in tried or complexity(candidate) >= complexity(instance):
            return False
        tried.add(hash(candidate))
        is_exact = not keeps_exact or exact_in_doubles(edge.cost for edge in candidate.edges)
        return is_exact and scope.admits(candidate) and still_fails(candidate)

    improved = True
    while improved:
        improved = False
        for each in _PASSES:
            while True:
                candidates = (
                    map(without_parallels, each(instance)) if scope.simple else each(instance)
                )
                if (better := next(filter(is_better, candidates), None)) is None:
                    break
                instance, improved = better, True
    return instance


def complexity(instance: Instance) -> tuple[object, ...]:
    edges = instance.edges
    return (
        instance.n + len(edges),
        sum(parameters(instance).values()),
        sum(edge.safe + edge.capacity for edge in edges),
        sum(_ugliness(edge.cost) for edge in edges),
        sum(edge.cost for edge in edges),
        [(edge.u, edge.v) for edge in edges],
    )


def _ugliness(cost: Cost) -> int:
    """Short and round numbers are easier to check by eye, and unit costs are the easiest."""
    digits = str(cost.numerator)
    is_round = cost.numerator.bit_count() == 1
    significant = 1 if is_round else len(digits.rstrip("0")) or 1
    return 2 * len(digits) + significant + 4 * (cost.denominator - 1).bit_length() - (cost == 1)


def chunks(items: Sequence[Item]) -> Iterator[Sequence[Item]]:
    """All of them, then halves, quarters and so on down to single ones."""
    size = len(items)
    while size:
        yield from (items[start : start + size] for start in range(0, len(items), size))
        size = size // 2


def _fewer_nodes(instance: Instance) -> Iterator[Instance]:
    for nodes in chunks(range(instance.n)):
        if len(nodes) < instance.n:
            yield without_nodes(instance, nodes)
        yield merged(instance, ((nodes[0], node) for node in nodes))


def _fewer_edges(instance: Instance) -> Iterator[Instance]:
    edges = instance.edges
    by_cost = sorted(range(len(edges)), key=lambda e: -edges[e].cost)
    for ids in chunks(by_cost):
        yield without_edges(instance, set(ids))
    for ids in chunks(by_cost[::-1]):
        yield merged(instance, ((edges[e].u, edges[e].v) for e in ids))


def _smaller_parameters(instance: Instance) -> Iterator[Instance]:
    values = parameters(instance)
    for name, value in values.items():
        for less in dict.fromkeys((0, 1, 2, value // 2, value - 1)):
            if (name != "q") <= less < value:
                smaller = make_instance(instance.n, instance.edges, values | {name: less})
                yield smaller
                if name == "k":
                    yield rebuilt(
                        smaller,
                        (
                            replace(e, capacity=-(-e.capacity * less // value))
                            for e in instance.edges
                        ),
                    )
                # A tight cut stays tight only if it loses an edge too.
                last_of_bundle = {frozenset((x.u, x.v)): e for e, x in enumerate(instance.edges)}
                yield without_edges(smaller, set(last_of_bundle.values()))
                if len(instance.edges) <= 2 * SMALL:
                    yield from (without_edges(smaller, {e}) for e in range(len(instance.edges)))


def _simpler_costs(instance: Instance) -> Iterator[Instance]:
    edges = instance.edges
    levels = sorted({edge.cost for edge in edges})

    def repriced(new: dict[Cost, Cost]) -> Instance:
        return rebuilt(instance, (replace(e, cost=new.get(e.cost, e.cost)) for e in edges))

    yield repriced(dict.fromkeys(levels, 1))
    for start in (1, 0, 10, 100):
        yield repriced({cost: start + rank for rank, cost in enumerate(levels)})
    for step in levels[1:SMALL]:
        for jump in (10, 100):
            yield repriced({cost: 1 + (jump - 1) * (cost >= step) for cost in levels})
            yield repriced({cost: rank + jump * (cost >= step) for rank, cost in enumerate(levels)})
    for divisor in (2**20, 2**10, 10, 2):
        yield repriced({cost: -(-cost // divisor) for cost in levels})
        yield repriced({cost: cost * divisor for cost in levels})
    for cost in reversed(levels):
        yield from (repriced({cost: simpler}) for simpler in _simpler_numbers(cost))


def _simpler_numbers(cost: Cost) -> list[Cost]:
    whole = int(cost)
    power_of_ten, power_of_two = 10 ** (len(str(whole)) - 1), 1 << max(0, whole.bit_length() - 1)
    rounded = (power_of_ten, power_of_two, whole - whole % power_of_ten, power_of_two // 2)
    below = Fraction(1 << cost.numerator.bit_length(), 2 * cost.denominator)
    halved = (Fraction(1, 2), below, cost * 2) if cost.denominator > 1 else ()
    return list(
        dict.fromkeys(
            (1, 0, 2, 10, 100, *rounded, whole // 10, whole // 2, whole, max(0, whole - 1), *halved)
        )
    )


def _simpler_edges(instance: Instance) -> Iterator[Instance]:
    edges, k = list(instance.edges), parameters(instance).get("k", 1)
    yield rebuilt(instance, (replace(edge, safe=False, capacity=1) for edge in edges))
    yield rebuilt(instance, (replace(edge, capacity=min(k, edge.capacity)) for edge in edges))
    if len(edges) > 3 * SMALL:
        return
    for e, edge in enumerate(edges):
        capacities = (
            {0, 1, k, edge.capacity // 2, edge.capacity - 1}
            if "k" in parameters(instance)
            else set()
        )
        simpler = [replace(edge, safe=False), *(replace(edge, cost=cost) for cost in (1, 0, 2))]
        simpler += [replace(edge, capacity=less) for less in sorted(capacities) if less > 0]
        yield from (rebuilt(instance, [*edges[:e], new, *edges[e + 1 :]]) for new in simpler)


def _two_at_once(instance: Instance) -> Iterator[Instance]:
    edges = instance.edges
    if len(edges) <= SMALL:
        yield from (merged(instance, [pair]) for pair in combinations(range(instance.n), 2))
        for e, f in combinations(range(len(edges)), 2):
            yield without_edges(instance, {e, f})
            yield merged(without_edges(instance, {e}), [(edges[f].u, edges[f].v)])
            yield merged(without_edges(instance, {f}), [(edges[e].u, edges[e].v)])


def _tidier(instance: Instance) -> Iterator[Instance]:
    edges = [replace(e, u=min(e.u, e.v), v=max(e.u, e.v)) for e in instance.edges]
    yield rebuilt(instance, sorted(edges, key=lambda edge: (edge.u, edge.v)))
    yield rebuilt(instance, edges)


_PASSES: tuple[Pass, ...] = (
    _fewer_nodes,
    _fewer_edges,
    _smaller_parameters,
    _simpler_costs,
    _simpler_edges,
    _two_at_once,
    _tidier,
)
