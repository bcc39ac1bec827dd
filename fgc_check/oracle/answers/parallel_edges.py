"""Which of several parallel edges a node pair means: whichever is best for the solver.

That is the cheapest reading that is feasible, if any is. Finding it is as hard as the problem
itself, so the search has a limit, and says how cheap a reading it could not rule out.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count
from typing import Any, NamedTuple

from fgc_check.answer import Edges
from fgc_check.oracle.feasibility import find_violation
from fgc_check.oracle.rule import rule_of
from fgc_ref.instance import Cost, Edge, Instance, ends, existing_edges

MOST_STEPS = 400  # for each 2-connected block


class Bundle(NamedTuple):
    edges: Sequence[int]  # all that join one pair of nodes
    times: int  # how many of them the answer takes


class Choice(NamedTuple):
    cost: Cost
    size: int  # with `safe`, what it gives to a cut
    safe: int
    edges: tuple[int, ...]


Options = list[Choice]  # for one bundle, from the cheapest to the strongest


def most_favourable(instance: Instance, bundles: Sequence[Bundle]) -> Edges:
    if all(len(edges) == times for edges, times in bundles):
        return Edges(tuple(sorted(e for edges, _ in bundles for e in edges)))
    options = [_options(instance, bundle) for bundle in bundles]
    cheapest, strongest = ([each[end] for each in options] for end in (0, -1))
    if cheapest == strongest or find_violation(instance, _edges(cheapest)) is None:
        best, least = cheapest, _cost(cheapest)
    elif find_violation(instance, _edges(strongest)) is not None:
        best, least = strongest, _cost(cheapest)
    else:
        best, least = [], 0
        for block, own in _blocks(instance, options):
            choices, bound = _search(instance, block, own)
            best += choices
            least += bound
    dearest = sum(
        sum(heapq.nlargest(times, (instance.edges[e].cost for e in edges)))
        for edges, times in bundles
    )
    return Edges(_edges(best), readings=(least, dearest))


def _edges(choices: Sequence[Choice]) -> tuple[int, ...]:
    return tuple(sorted(e for choice in choices for e in choice.edges))


def _cost(choices: Sequence[Choice]) -> Cost:
    return sum(choice.cost for choice in choices)


def _options(instance: Instance, bundle: Bundle) -> Options:
    """The choices that no other beats in both cost and strength."""
    rule = rule_of(instance)
    need = max(condition.size for condition in rule.conditions)
    by_count: list[Options] = [[Choice(0, 0, 0, ())], *([] for _ in range(bundle.times))]
    for e in bundle.edges:
        edge = instance.edges[e]
        # An existing edge counts whether it is named or not.
        safe, size = (0, 0) if edge.existing else rule.supply(rule.strengths([edge]))
        for taken in reversed(range(bundle.times)):
            grown = [
                Choice(x.cost + edge.cost, min(need, x.size + size), x.safe + safe, (*x.edges, e))
                for x in by_count[taken]
            ]
            by_count[taken + 1] = _unbeaten(by_count[taken + 1] + grown)
    return by_count[-1]


def _unbeaten(choices: Options) -> Options:
    kept: Options = []
    for choice in sorted(choices, key=lambda x: (x.cost, -x.size, -x.safe)):
        if not any(x.size >= choice.size and x.safe >= choice.safe for x in kept):
            kept.append(choice)
    return kept


def _blocks(
    instance: Instance, options: Sequence[Options]
) -> Iterator[tuple[set[int], list[Options]]]:
    """The nodes of each 2-connected block of the answer, with its bundles. They are independent."""
    import networkx as nx

    named = [ends(instance.edges[each[0].edges[0]]) for each in options]
    yield {0}, [each for (u, v), each in zip(named, options, strict=True) if u == v]
    existing = (ends(edge) for edge in instance.edges if edge.existing)
    blocks: Iterable[Any] = [set(range(instance.n))]
    if instance.is_spanning:
        blocks = nx.biconnected_components(
            nx.Graph([x for x in (*named, *existing) if x[0] != x[1]])
        )
    for block in blocks:
        yield block, list(compress(options, (len(block.intersection(x)) == 2 for x in named)))


def _search(instance: Instance, block: set[int], options: list[Options]) -> tuple[Options, Cost]:
    """Cheapest first: a violated cut needs a dearer choice in one of its bundles."""
    place = {node: i for i, node in enumerate(block)}
    rule = rule_of(instance).renamed(place.get)

    def local(e: int) -> Edge:
        x = instance.edges[e]
        return Edge(place[x.u], place[x.v], 0, x.safe, x.capacity)

    existing = {e for e in existing_edges(instance) if block.issuperset(ends(instance.edges[e]))}

    def choices(ranks: Sequence[int]) -> Options:
        return [each[rank] for each, rank in zip(options, ranks, strict=True)]

    def weak_side(ranks: Sequence[int]) -> set[int] | None:
        edges = map(local, existing.union(_edges(choices(ranks))))
        violation = find_violation(rule.instance(len(block), edges))
        return None if violation is None else set(violation.side)

    first, order = [0] * len(options), count()
    if len(block) == 1:
        return choices(first), _cost(choices(first))
    queue = [(_cost(choices(first)), next(order), first, frozenset[int]())]
    for _ in range(MOST_STEPS):
        cost, _, ranks, settled = heapq.heappop(queue)
        if (side := weak_side(ranks)) is None:
            return choices(ranks), cost
        for i, each in enumerate(options):
            if (
                i not in settled
                and ranks[i] + 1 < len(each)
                and local(each[0].edges[0]).crosses(side)
            ):
                dearer = [*ranks[:i], ranks[i] + 1, *ranks[i + 1 :]]
                heapq.heappush(queue, (_cost(choices(dearer)), next(order), dearer, settled))
                settled |= {i}

    ranks = [len(each) - 1 for each in options]
    for i in sorted(range(len(options)), key=lambda i: options[i][0].cost - options[i][-1].cost):
        while ranks[i] and weak_side([*ranks[:i], ranks[i] - 1, *ranks[i + 1 :]]) is None:
            ranks[i] -= 1
    return choices(ranks), queue[0][0]
