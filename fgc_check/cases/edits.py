"""The one way to change an instance. The sources, the search and the shrinker all use it.

Each edit keeps the instance's rule, and whatever else its edges hold. Nodes are named 0..n-1.
"""

from collections.abc import Collection, Container, Iterable, Mapping, Sequence
from dataclasses import replace

from fgc_check.cases.case import Case
from fgc_check.cases.randomness import RandomSource
from fgc_check.oracle.components import Components
from fgc_check.oracle.joins import Joins
from fgc_check.oracle.rule import Rule, rule_of
from fgc_check.oracle.verdicts import Known
from fgc_ref.instance import Cost, Edge, Instance, ends


def between(edge: Edge, u: int, v: int) -> Edge:
    """The same kind of edge with these ends. Plain edges are moved often, so theirs is direct."""
    if u == edge.u and v == edge.v:
        return edge
    if type(edge) is Edge:
        return Edge(u, v, edge.cost, edge.safe, edge.capacity, edge.existing)
    return replace(edge, u=u, v=v)


def priced(edge: Edge, cost: Cost) -> Edge:
    """An existing edge stays free."""
    if type(edge) is Edge:
        return Edge(edge.u, edge.v, cost, edge.safe, edge.capacity, edge.existing)
    return replace(edge, cost=cost)


def as_link(edge: Edge, cost: Cost) -> Edge:
    """An existing edge put up for sale at this cost. A link keeps its own."""
    return replace(edge, cost=cost, existing=False) if edge.existing else edge


def rebuilt(instance: Instance, edges: Iterable[Edge], n: int | None = None) -> Instance:
    """The same problem with other edges, and perhaps with more nodes."""
    return rule_of(instance).instance(instance.n if n is None else n, edges)


def joining(instance: Instance, joins: Joins) -> Instance:
    return rule_of(instance).joining(joins).instance(instance.n, instance.edges)


def in_form(instance: Instance, form: str) -> Instance:
    """What it joins, written as terminals or as demands if that can be done."""
    rule = rule_of(instance)
    joins = rule.joins.in_form(form, instance.n, rule.need)
    return instance if joins == rule.joins else joining(instance, joins)


def replaced(instance: Instance, new: Mapping[int, Edge]) -> Instance:
    """With these edges in the place of those with their ids."""
    return rebuilt(instance, [new.get(e, edge) for e, edge in enumerate(instance.edges)])


def repriced(instance: Instance, costs: Mapping[int, Cost]) -> Instance:
    return replaced(instance, {e: priced(instance.edges[e], cost) for e, cost in costs.items()})


def with_cost_levels(instance: Instance, new: Mapping[Cost, Cost]) -> Instance:
    """Each of these costs changed on all the edges that have it, which keeps their ties."""
    costs = {e: new[edge.cost] for e, edge in enumerate(instance.edges) if edge.cost in new}
    return repriced(instance, costs)


def with_strengths(instance: Instance, strengths: Mapping[int, int]) -> Instance:
    fields, edges = rule_of(instance).fields, instance.edges
    return replaced(instance, {e: replace(edges[e], **fields(x)) for e, x in strengths.items()})


def under(instance: Instance, rule: Rule) -> Instance:
    """For other parameters. Each edge keeps its share of the full strength, rounded up."""
    old = rule_of(instance)
    shares = enumerate(old.strengths(instance.edges))
    strengths = {e: -(-x * rule.full_strength // old.full_strength) for e, x in shares}
    new = old.with_values(**rule.values)
    return new.instance(instance.n, with_strengths(instance, strengths).edges)


def without_edges(instance: Instance, gone: Collection[int]) -> Instance:
    return rebuilt(instance, (edge for e, edge in enumerate(instance.edges) if e not in gone))


def without_parallels(instance: Instance) -> Instance:
    """Of each bundle the first edge stays, or the first existing one."""
    kept: dict[tuple[int, int], Edge] = {}
    for edge in instance.edges:
        if edge.existing > kept.setdefault(pair := ends(edge), edge).existing:
            kept[pair] = edge
    return rebuilt(instance, kept.values())


def renumbered(
    instance: Instance, place: Mapping[int, int], *, keeps_loops: bool = False
) -> Instance:
    """Each node moved to its place. Those with none are deleted, and those that share one merge."""
    edges = [
        between(edge, place[edge.u], place[edge.v])
        for edge in instance.edges
        if edge.u in place and edge.v in place and (keeps_loops or place[edge.u] != place[edge.v])
    ]
    return rule_of(instance).renamed(place.get).instance(1 + max(place.values()), edges)


def without_nodes(instance: Instance, gone: Collection[int]) -> Instance:
    """At least one node must stay."""
    kept = (node for node in range(instance.n) if node not in gone)
    return renumbered(instance, {node: i for i, node in enumerate(kept)})


def merged(
    instance: Instance, pairs: Iterable[tuple[int, int]], *, keeps_loops: bool = False
) -> Instance:
    """Each pair of nodes made one. The nodes keep their order."""
    components = Components(instance.n)
    for u, v in pairs:
        components.join(u, v)
    return renumbered(instance, dict(enumerate(components.numbering())), keeps_loops=keeps_loops)


def subdivided(instance: Instance, ids: Collection[int]) -> Instance:
    """With one new node in the middle of all these edges. Their second halves come last."""
    edges, new = instance.edges, instance.n
    first = [between(edge, edge.u, new) if e in ids else edge for e, edge in enumerate(edges)]
    return rebuilt(instance, [*first, *(between(edges[e], new, edges[e].v) for e in ids)], new + 1)


def glued(core: Case, pieces: Sequence[tuple[Case, int]]) -> Case:
    """Each piece in turn, with its node 0 on this node of all that came before. Optima add up.

    For that, where there are terminals, a piece's first one goes on one of the others.
    """
    forms = {rule_of(case.instance).joins.form for case in (core, *(x for x, _ in pieces))}
    form = next(x for x in ("demands", "terminals", "every node") if x in forms)
    rule = rule_of(in_form(core.instance, form))
    n, edges, known, joins = core.instance.n, list(core.instance.edges), core.known, rule.joins
    for piece, at in pieces:
        if known and piece.known:
            ids = known.edges + tuple(len(edges) + e for e in piece.known.edges)
            known = Known(ids, known.is_optimal and piece.known.is_optimal)
        else:
            known = None
        own, port = rule_of(in_form(piece.instance, form)).joins, 0
        if own.terminals and (hosts := joins.terminals):
            port, at = own.terminals[0], at if at in hosts else hosts[at % len(hosts)]
        place = list(range(n, n + piece.instance.n - 1))
        place.insert(port, at)
        edges += [between(edge, place[edge.u], place[edge.v]) for edge in piece.instance.edges]
        n, joins = n + piece.instance.n - 1, joins.plus(own.renamed(place.__getitem__))
    return Case(rule.joining(joins).instance(n, edges), known)


def reordered(case: Case, order: Sequence[int], flipped: Container[int] = ()) -> Case:
    """With the edges in this order, and some of them written the other way round."""
    known, edges = case.known, case.instance.edges
    if known:
        solution = set(known.edges)
        known = known._replace(edges=tuple(i for i, e in enumerate(order) if e in solution))
    listed = [
        between(edges[e], edges[e].v, edges[e].u) if e in flipped else edges[e] for e in order
    ]
    return Case(rebuilt(case.instance, listed), known)


def any_order(rng: RandomSource, count: int) -> Sequence[int]:
    """Often the given order or its reverse, since real inputs are seldom shuffled."""
    items, style = range(count), rng.integer(0, 3)
    return (items, items[::-1])[style] if style < 2 else rng.shuffled(items)


def disguised(rng: RandomSource, case: Case) -> Case:
    """The same case, perhaps with other node numbers, edge directions and edge order."""
    n, m = case.instance.n, len(case.instance.edges)
    flipped = set(rng.shuffled(range(m))[::2]) if rng.one_in(2) else set()
    case, place = reordered(case, any_order(rng, m), flipped), any_order(rng, n)
    if place == range(n):
        return case
    return Case(renumbered(case.instance, dict(enumerate(place))), case.known)
