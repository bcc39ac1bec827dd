"""From a case that joins every node to one that joins only some.

Every source makes a network for all its nodes. That stays feasible for any terminals or demands,
so these few changes give each source's traps to the Steiner suites as well.
"""

from itertools import combinations, pairwise

from fgc_check.cases.case import Case
from fgc_check.cases.edits import between, disguised, joining, priced, rebuilt
from fgc_check.cases.making.edge_maker import EdgeMaker
from fgc_check.oracle.joins import Joins
from fgc_check.oracle.rule import rule_of
from fgc_check.oracle.verdicts import Known
from fgc_ref.instance import Demand, Instance


def with_drawn_joins(maker: EdgeMaker, instance: Instance) -> Instance:
    """Two or more nodes to join: any, or those with the fewest edges, which leaves the hubs out."""
    rng, n = maker.rng, instance.n
    count = rng.pick((3, 2, 4, n // 3, n // 2, n // 2 + 1, 2 * n // 3, 2 * n // 3, n - 1, n))
    nodes = rng.shuffled(range(n))
    if rng.one_in(3):
        ends = [end for edge in instance.edges for end in (edge.u, edge.v)]
        nodes.sort(key=ends.count)
    nodes = nodes[: max(2, count, maker.scope.min_terminals or 0)]
    nodes = sorted(nodes) if rng.one_in(2) else nodes
    if maker.scope.domain.joins == "terminals":
        return joining(instance, Joins(tuple(nodes)))
    matching = list(zip(nodes[::2], nodes[1::2], strict=False))
    anyhow = [(nodes[u], nodes[v]) for u, v in (rng.pair(len(nodes)) for _ in nodes)]
    star = [(nodes[0], node) for node in nodes[1:]]
    shapes = (matching, matching, anyhow, anyhow, star, [*pairwise(nodes)])
    pairs = rng.pick((*shapes, [*combinations(nodes[:6], 2)]))
    need, is_even = maker.rule.need, rng.one_in(3)
    needs = [need, *(need if is_even else rng.integer(1, need) for _ in pairs[1:])]
    demands = [Demand(*pair, x) for pair, x in zip(pairs, rng.shuffled(needs), strict=True)]
    return joining(instance, Joins(demands=tuple(demands)))


def forked_tree(maker: EdgeMaker, n: int) -> Case:
    """The leaves of a tree that forks at every other node, and bypasses a little below its paths.

    Whatever allows for only some of the forks takes a bypass.
    """
    rng, rule, strong = maker.rng, maker.rule, maker.strengths.strong
    parent, spread = {1: 0}, rng.pick((0, 2, 8))
    while len(parent) + 2 < n:
        fork, below = len(parent) + 1, rng.pick(list(parent))
        parent |= {fork: parent[below], below: fork, fork + 1: fork}
    length = {node: 8 + rng.integer(0, spread) for node in parent}

    def above(node: int) -> set[int]:
        return {node, *above(parent[node])} if node else set()

    leaves = [0, *(node for node in parent if node not in parent.values())]
    ends = leaves if rng.one_in(2) else [0, *parent]
    pairs = {pair: above(pair[0]) ^ above(pair[1]) for pair in combinations(ends, 2)}
    near = [pair for pair in rng.shuffled(pairs) if 1 < len(pairs[pair]) <= 4][: 2 * n]
    prices = {(node, parent[node]): length[node] for node in parent}
    prices |= {x: sum(map(length.__getitem__, pairs[x])) - rng.integer(1, 3) for x in near}
    copies = 1 if maker.scope.simple else rule.lack(strong)
    edges = [maker.edge(*pair, price, strong) for pair, price in prices.items()] * copies
    return disguised(rng, Case(rule.joining(Joins(tuple(leaves))).instance(n, edges)))


def fewer_joins(maker: EdgeMaker, case: Case) -> Case:
    instance, known = with_drawn_joins(maker, case.instance), case.known
    return Case(instance, Known(known.edges) if known else None)


def _room(maker: EdgeMaker, case: Case) -> int:
    return max(0, min(maker.scope.nodes[1] - case.instance.n, case.instance.n))


def longer_edges(maker: EdgeMaker, case: Case) -> Case:
    """Some edges become paths of the same cost, so that few hops no longer mean cheap."""
    rng, instance, known = maker.rng, case.instance, case.known
    edges, n, chosen = list(instance.edges), instance.n, set(known.edges if known else ())
    among = sorted(chosen) if chosen and rng.one_in(2) else range(len(edges))
    for _ in range(rng.integer(0, _room(maker, case)) if edges else 0):
        edge = edges[e := rng.pick(among)]
        part = edge.cost * rng.integer(0, 4) // 4
        edges[e] = priced(between(edge, edge.u, n), part or edge.cost * (not maker.scope.cheapest))
        edges.append(priced(between(edge, n, edge.v), edge.cost - edges[e].cost))
        chosen |= {len(edges) - 1} if e in chosen else set()
        n += 1
    return Case(rebuilt(instance, edges, n), known and known._replace(edges=tuple(sorted(chosen))))


def with_a_useless_part(maker: EdgeMaker, case: Case) -> Case:
    """Paths or rings that hang on one node, or on none; or lone nodes."""
    rng, instance = maker.rng, case.instance
    new = range(instance.n, instance.n + rng.integer(0, _room(maker, case)))
    length, edges = rng.pick((2, 2, 3, len(new) or 1)), list(instance.edges)
    for start in range(0, len(new), length):
        walk = [*[rng.integer(0, instance.n - 1)] * (not rng.one_in(4)), *new[start:][:length]]
        walk += walk[:1] * (len(walk) > 2 and rng.one_in(3))
        # At a part of some edge's cost, it is near enough to be drawn in.
        price = rng.pick(edges).cost // rng.integer(1, 4) if edges and rng.one_in(2) else None
        edges += maker.edges([*pairwise(walk)] * (not rng.one_in(5)), price)
    return Case(rebuilt(instance, edges, new.stop), case.known)


def nothing_to_join(maker: EdgeMaker, case: Case) -> Case:
    lone = maker.rng.integer(0, case.instance.n - 1)
    return Case(joining(case.instance, Joins((lone,) * maker.rng.one_in(2))), Known((), True))


CHANGES = (*[longer_edges, with_a_useless_part] * 8, nothing_to_join)


def varied(maker: EdgeMaker, case: Case) -> Case:
    """Where its optimum is known, it more often keeps all its nodes to join, and so that too."""
    rng, instance = maker.rng, case.instance
    is_solved = case.known is not None and case.known.is_optimal
    groups = rule_of(instance).conditions[0].groups
    joins_all = groups and len(groups[0]) == instance.n
    if joins_all and rng.integer(1, 6) > (3 if is_solved else 1):
        case = fewer_joins(maker, case)
    for _ in range(rng.pick((0, 0, 1, 1, 2))):
        case = rng.pick(CHANGES)(maker, case)
    return case if case.instance.n == instance.n else disguised(rng, case)
