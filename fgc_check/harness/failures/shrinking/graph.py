"""Passes that make the graph smaller."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from fgc_check.cases.edits import between, merged, priced, rebuilt, without_edges, without_nodes
from fgc_check.harness.failures.shrinking.state import SMALL, Shrinking
from fgc_check.oracle.rule import rule_of
from fgc_ref.instance import Instance, ends

LARGEST_COPY = 12  # nodes in one copy of a gadget


def _neighbours(instance: Instance) -> list[dict[int, None]]:
    """By existing edges first, and then by the cheapest."""
    around: list[dict[int, None]] = [{} for _ in range(instance.n)]
    for edge in sorted(instance.edges, key=lambda edge: (not edge.existing, edge.cost)):
        around[edge.u][edge.v] = around[edge.v][edge.u] = None
    return around


def _hubs(around: Sequence[Collection[int]]) -> set[int]:
    """The nodes that all copies of a gadget would share."""
    usual = sorted(map(len, around))[len(around) // 2]
    return {v for v, others in enumerate(around) if len(others) >= max(usual + 2, usual * 3 // 2)}


def _walk(instance: Instance) -> list[int]:
    """The nodes depth-first, the hubs last, so that a stretch of them is a part of the graph."""
    around = _neighbours(instance)
    hubs = _hubs(around)
    order: dict[int, None] = {}
    stack = sorted(range(instance.n), key=lambda v: (-len(around[v]), -v))
    while stack:
        if (node := stack.pop()) not in order and node not in hubs:
            order[node] = None
            stack += reversed(around[node])
    return [*order, *sorted(hubs)]


def _deleted(instance: Instance, nodes: Sequence[int]) -> Instance:
    return without_nodes(instance, set(nodes[: instance.n - 1]))


def _joined(instance: Instance, nodes: Sequence[int]) -> Instance:
    return merged(instance, ((nodes[0], node) for node in nodes))


def _absorbed(instance: Instance, nodes: Sequence[int]) -> Instance:
    """The first node takes over the others' edges, but for those to where it already has one."""
    keeper, gone = nodes[0], set(nodes[1:])
    reached = {(x.u + x.v - keeper, x.existing) for x in instance.edges if keeper in (x.u, x.v)}
    spare = {
        e
        for e, x in enumerate(instance.edges)
        if x.crosses(gone) and (x.v if x.u in gone else x.u, x.existing) in reached
    }
    return _joined(without_edges(instance, spare), nodes)


def fewer_nodes(state: Shrinking) -> None:
    state.by_chunks(_walk, _deleted, _joined)


def fewer_edges(state: Shrinking) -> None:
    """An existing tree is only ever contracted, and its links only deleted."""
    has_tree = state.scope.has_existing_tree

    def dearest_first(instance: Instance) -> list[int]:
        ids = [e for e, edge in enumerate(instance.edges) if not (has_tree and edge.existing)]
        return sorted(ids, key=lambda e: -instance.edges[e].cost)

    def cheapest_first(instance: Instance) -> list[int]:
        """One edge of each bundle."""
        first = {ends(x): e for e, x in enumerate(instance.edges) if x.existing or not has_tree}
        return sorted(first.values(), key=lambda e: instance.edges[e].cost)

    def contracted(instance: Instance, ids: Sequence[int]) -> Instance:
        return merged(instance, (ends(instance.edges[e]) for e in ids))

    if not state.scope.complete:
        state.by_chunks(dearest_first, lambda instance, ids: without_edges(instance, set(ids)))
    state.by_chunks(cheapest_first, contracted)


def fuse_edges(state: Shrinking) -> None:
    """One edge takes over the work of several: side by side, or end to end."""
    adds_costs = not state.scope.unit_costs

    def fused(instance: Instance, groups: Iterable[Sequence[int]]) -> Instance:
        rule, edges, gone = rule_of(instance), list(instance.edges), set[int]()
        for first, *rest in groups:
            parts = [edges[e] for e in (first, *rest)]
            cost = sum(x.cost for x in parts) if adds_costs else parts[0].cost
            strength = min(sum(rule.strengths(parts)) or 1, rule.full_strength)
            edges[first] = replace(parts[0], cost=cost, **rule.fields(strength))
            gone.update(rest)
        return without_edges(rebuilt(instance, edges), gone)

    def spliced(instance: Instance, nodes: Sequence[int]) -> Instance:
        edges = list(instance.edges)
        for node in nodes:
            star = [x for x in edges if node in (x.u, x.v) and not x.existing]
            for one, other in combinations(star[:4], 2):
                if ends(one) != ends(other):
                    cost = one.cost + other.cost if adds_costs else 1
                    far = (x.u + x.v - node for x in (one, other))
                    edges[edges.index(one)] = priced(between(one, *far), cost)
                    edges.remove(other)
                    break
        return rebuilt(instance, edges)

    state.by_chunks(_like_parallels, fused)
    state.by_chunks(_walk, spliced)


def _like_parallels(instance: Instance) -> list[list[int]]:
    bundles = defaultdict(list)
    for e, edge in enumerate(instance.edges):
        bundles[ends(edge), edge.cost, edge.existing].append(e)
    return [bundle for bundle in bundles.values() if len(bundle) > 1]


def fewer_copies(state: Shrinking) -> None:
    """A gadget that is repeated fails only whole, so take out a whole copy."""
    while state.any_of(_without_a_copy(state.best)):
        pass


def _without_a_copy(instance: Instance) -> Iterator[Instance]:
    """Copies hang side by side on the hubs, or follow each other between nodes that look alike."""
    around, looks = _neighbours(instance), _looks(instance)
    hubs = _hubs(around)
    parts = {frozenset(_reach(around, [v], hubs)) for v in range(instance.n) if v not in hubs}
    for part in sorted(sorted(part) for part in parts if 1 < len(part) <= LARGEST_COPY):
        yield _deleted(instance, part)
    for shared in (hubs, set()) if hubs else (hubs,):
        tried: Counter[int] = Counter()
        for u in range(instance.n):
            near = [] if u in shared else _reach(around, [u], shared)[1 : 2 * LARGEST_COPY]
            twin = next((v for v in near if looks[v] == looks[u]), None)
            if twin is not None and tried[looks[u]] < 2:
                tried[looks[u]] += 1
                yield _absorbed(instance, [u, twin, *_between(around, u, twin, shared)])
    if len(instance.edges) <= 3 * SMALL:
        for u, others in enumerate(around):
            yield from (_absorbed(instance, [u, v]) for v in others)


def _looks(instance: Instance) -> list[int]:
    """Equal for nodes with the same kinds of edges. Costs that nearly tie count as equal."""
    stars: list[list[tuple[int, ...]]] = [[] for _ in range(instance.n)]
    for x in instance.edges:
        for end in (x.u, x.v):
            stars[end].append((int(x.cost).bit_length(), x.safe, x.capacity, x.existing))
    return [hash(tuple(sorted(star))) for star in stars]


def _reach(around: Sequence[Collection[int]], start: list[int], fence: set[int]) -> list[int]:
    """Breadth-first, and never onto the fence."""
    order, seen = list(start), {*start, *fence}
    for node in order:
        new = [v for v in around[node] if v not in seen]
        seen.update(new)
        order += new
    return order


def _between(around: Sequence[Collection[int]], u: int, v: int, hubs: set[int]) -> list[int]:
    """The small parts that hang on both nodes, or on the second alone. One is left for a ring."""
    fence = {u, v, *hubs}
    parts = {frozenset(_reach(around, [w], fence)) for w in around[v] if w not in fence}
    inner = sorted(sorted(parts, key=min), key=len)[:-1]
    return [w for part in inner if len(part) <= LARGEST_COPY for w in sorted(part)]


def split_off_nodes(state: Shrinking) -> None:
    """Bypass a node, which keeps the others' degrees. A simple graph has no other way to shrink."""
    for node in reversed(range(state.best.n)):
        if node < state.best.n and state.best.n > 2 and not state.scope.complete:
            state.attempt(_bypassed(state.best, node, simple=state.scope.simple))


def _bypassed(instance: Instance, node: int, *, simple: bool) -> Instance:
    taken = set(map(ends, instance.edges)) if simple else set()
    edges, unpaired = list(instance.edges), list[int]()
    star = [(e, edge) for e, edge in enumerate(edges) if node in (edge.u, edge.v)]
    for e, edge in sorted(star, key=lambda item: (not item[1].existing, item[1].cost)):
        end = edge.u + edge.v - node
        for other in unpaired:
            if other != end and (pair := (min(end, other), max(end, other))) not in taken:
                edges[e] = between(edge, *pair)
                taken |= {pair} if simple else set()
                unpaired.remove(other)
                break
        else:
            unpaired.append(end)
    return without_nodes(rebuilt(instance, edges), {node})


def tidier(state: Shrinking) -> None:
    """Existing edges first, and all in the order of their ends."""
    edges = [between(x, *ends(x)) for x in state.best.edges]
    in_order = sorted(edges, key=lambda edge: (not edge.existing, edge.u, edge.v))
    state.any_of(rebuilt(state.best, each) for each in (in_order, edges))
