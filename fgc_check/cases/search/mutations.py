"""Changes to a template's structure, and the choice among all changes."""

from dataclasses import replace

from fgc_check.cases import edits
from fgc_check.cases.search.draft import Draft, is_paid_for, is_used, is_wasted
from fgc_check.cases.search.notation import HUB_NAMES
from fgc_check.cases.search.orbit_maker import OrbitMaker
from fgc_check.cases.search.repricing import REPRICINGS
from fgc_check.cases.search.template import (
    AROUND,
    EDGE_ORDERS,
    FIRST,
    HERE,
    LAST,
    NEXT,
    NODE_ORDERS,
    End,
    Orbit,
    Template,
)
from fgc_check.oracle.joins import Joins
from fgc_ref.instance import Demand, whole_costs


def _varied(draft: Draft, orbit: Orbit) -> Orbit:
    """With another strength, or one end elsewhere, or both."""
    maker, template = draft.maker, draft.template
    style = draft.rng.integer(0 if len(maker.scope.strengths) > 1 else 2, 4)
    if style >= 2:
        kept = draft.rng.pick(orbit.ends)
        kept = kept if orbit.is_single else template.here(kept.node)
        other = maker.own_end(template) if kept.node in template.hubs else maker.end(template)
        orbit = orbit.at(kept, other)
    return orbit if style in (2, 3) else maker.strengthened(template, orbit)


def add_decoy(draft: Draft) -> Template:
    """Offer the solver something a little cheaper than what it takes, and perhaps less use."""
    _, rival = draft.one(lambda x: x.in_answer and x.cost)
    decoy = _varied(draft, rival).but(in_answer=0, in_best=0)
    return draft.changed({}, draft.tied(decoy, rival, -1))


def add_shortcut(draft: Draft) -> Template:
    """Offer the optimum something a little dearer, which the solver may well overlook."""
    _, rival = draft.one(is_paid_for)
    shortcut = _varied(draft, rival)
    shortcut = shortcut.but(in_answer=0, in_best=shortcut.parallel)
    return draft.template.having([*draft.template.orbits, draft.tied(shortcut, rival, +1)])


def add_baits(draft: Draft) -> Template:
    """Several decoys at once: those that the solver leaves do no harm, so one call tests all."""
    maker, rng, template = draft.maker, draft.rng, draft.template
    _, rival = draft.one(lambda x: x.cost and x.in_answer and template.is_own(x))
    twelfths = rng.pick((12, 12, 12, 12, 12, 24, 24, 24, 18, 36))
    count = rng.integer(2, 3) if twelfths > 12 else rng.integer(1, 2)
    price = maker.unit if maker.scope.unit_costs else rival.cost * twelfths // 12
    return draft.changed({}, *(maker.decoy(template, price) for _ in range(count)))


def swap_decoy(draft: Draft) -> Template:
    o, orbit = draft.one(is_wasted)
    return draft.changed({o: draft.maker.decoy(draft.template, orbit.cost)})


def add_any(draft: Draft) -> Template:
    return draft.changed({}, draft.maker.orbit(draft.template))


def vary(draft: Draft) -> Template:
    o, orbit = draft.one(lambda x: not x.in_best or draft.rng.one_in(3))
    return draft.changed({o: _varied(draft, orbit)})


def thicken(draft: Draft) -> Template:
    o, orbit = draft.one(is_used)
    parallel = draft.maker.allowed(orbit.parallel + draft.rng.pick((-1, 1)))
    return draft.changed({o: orbit.but(parallel=parallel)})


def drop(draft: Draft) -> Template:
    gone, _ = draft.one(is_wasted if draft.rng.one_in(2) else bool)
    return replace(draft.template, graph=edits.without_edges(draft.template.graph, {gone}))


def reorder(draft: Draft) -> Template:
    """Change how ties break."""
    rng, template = draft.rng, draft.template
    match rng.integer(0 if template.width else 3, 5):
        case 0 | 1:
            return replace(template, node_order=rng.pick(NODE_ORDERS))
        case 2:
            return replace(template, edge_order=rng.pick(EDGE_ORDERS))
        case 3:
            order = rng.shuffled(template.own_nodes)
            place = dict(enumerate([*order, *range(len(order), template.graph.n)]))
            return replace(
                template, graph=edits.renumbered(template.graph, place, keeps_loops=True)
            )
    orbits = list(template.orbits)
    orbit = orbits.pop(draft.one(is_used)[0])
    orbits.insert(rng.pick((0, len(orbits), rng.integer(0, len(orbits)))), orbit)
    return template.having(orbits)


def retune(draft: Draft) -> Template:
    """Other parameters, with the parallels in about the same proportion to the need."""
    maker, old = draft.maker, draft.template
    new = replace(old, graph=edits.under(old.graph, maker.rule()))
    orbits = []
    for before, orbit in zip(old.orbits, new.orbits, strict=True):
        orbit = orbit.but(
            **new.rule.fields(maker.strengths(new).capped(*new.rule.strengths([orbit])))
        )
        parallel = -(-orbit.parallel * new.rule.copies_of(orbit) // old.rule.copies_of(before))
        parallel = maker.allowed(parallel)
        orbits.append(
            orbit.but(parallel=parallel, in_best=orbit.in_best / orbit.parallel * parallel)
        )
    return new.having(orbits)


def _subdivided(draft: Draft, o: int) -> Draft | None:
    """The orbit ends at a new node, and its second half comes last. None if there is no room."""
    template, orbit = draft.template, draft.template.orbits[o]
    is_full = (
        len(template.hubs) >= len(HUB_NAMES)
        if orbit.is_single
        else template.width >= draft.maker.most_width
    )
    if template.width and is_full:
        return None
    wider = Draft(draft.maker, replace(template, graph=edits.subdivided(template.graph, [o])))
    (one, other), new = orbit.ends, End(FIRST if orbit.is_single else HERE, template.graph.n)
    halves = wider.changed({o: orbit.at(one, new), len(template.orbits): orbit.at(new, other)})
    return Draft(draft.maker, halves if orbit.is_single else halves.with_last_hub_in_the_gadget())


def add_node(draft: Draft) -> Template:
    """Put one in an orbit's middle, with the whole orbit beside it or not."""
    maker, rng, (o, _) = draft.maker, draft.rng, draft.one(is_used)
    if (wider := _subdivided(draft, o)) is None:
        return draft.template
    first, second = wider.template.orbits[o], wider.template.orbits[-1]
    whole = [first.at(first.ends[0], second.ends[1])] * rng.one_in(2)
    second = second if maker.scope.unit_costs or rng.one_in(3) else second.free()
    return wider.changed({len(wider.template.orbits) - 1: second}, *whole)


def lengthen(draft: Draft) -> Template:
    """One more node on the best solution, for nothing, with a decoy for the solver to pay for."""
    maker, (o, _) = draft.maker, draft.one(lambda x: x.in_best and draft.template.is_own(x))
    if (wider := _subdivided(draft, o)) is None:
        return draft.template
    _, rival = draft.one(lambda x: is_wasted(x) and x.cost)
    first = wider.template.orbits[o]
    decoys = [
        maker.decoy(wider.template, rival.cost, first.v) for _ in range(draft.rng.integer(1, 2))
    ]
    return wider.changed({o: first if maker.scope.unit_costs else first.free()}, *decoys)


def merge_nodes(draft: Draft) -> Template:
    template, rng = draft.template, draft.rng
    if template.graph.n == 1:
        return template
    _, orbit = draft.one(lambda x: x.u != x.v and x.in_best)
    u, v = (
        (orbit.u, orbit.v) if orbit.u != orbit.v and rng.one_in(2) else rng.pair(template.graph.n)
    )
    graph = edits.merged(template.graph, [(u, v)], keeps_loops=True)
    return replace(template, graph=graph, width=template.width - (max(u, v) < template.width))


def repeat(draft: Draft) -> Template:
    """So that a small loss adds up, or odd and even copies of a gadget can differ."""
    return _doubled(draft) if draft.template.width else _with_twins(draft)


def _doubled(draft: Draft) -> Template:
    """Two copies become one gadget."""
    template, width = draft.template, draft.template.width
    if 2 * width > draft.maker.most_width:
        return template

    def moved(end: End, half: int) -> End:
        if end.place == FIRST:
            return End(FIRST, end.node + width * (end.node in template.hubs))
        if end.place in (NEXT, AROUND):
            return End(end.place, end.node) if half else End(HERE, end.node + width)
        place = {"i+2": NEXT, "(i+2)%t": AROUND}.get(end.place, end.place)
        return End(place, end.node + width * (half or end.place == LAST))

    orbits = (
        x.at(moved(x.ends[0], half), moved(x.ends[1], half))
        for x in template.orbits
        for half in range(1 if x.is_single else 2)
    )
    rule = template.rule
    first = rule.joins.renamed(lambda node: node + width * (node >= width))
    joins = first.plus(rule.joins.renamed(lambda node: node + width))
    graph = rule.joining(joins).instance(template.graph.n + width, orbits)
    return replace(template, graph=graph, width=2 * width)


def _with_twins(draft: Draft) -> Template:
    """One node several times over, side by side or in a chain, as an ordinary case again."""
    rng, template, (_, along) = draft.rng, draft.template, draft.one(lambda x: x.in_best)
    node, neighbour = rng.shuffled((along.u, along.v))
    is_a_chain, drift, orbits = not rng.one_in(3), rng.pick((0, 0, 1, -1)), []
    for orbit in template.orbits:
        if node not in (orbit.u, orbit.v):
            orbits.append(orbit)
        elif is_a_chain and (other := orbit.u + orbit.v - node) == neighbour:
            orbits.append(orbit.at(End(HERE, node), End(NEXT, node)))
            orbits.append(orbit.at(End(LAST, node), End(FIRST, other)))
        else:
            ends = End(HERE, node), End(FIRST, orbit.u + orbit.v - node)
            orbits.append(orbit.at(*ends, drift=drift if orbit.cost > 8 else 0))
    place = {v: 0 if v == node else v + (v < node) for v in range(template.graph.n)}
    graph = edits.renumbered(template.having(orbits).graph, place, keeps_loops=True)
    return Template.of(Template(graph, 1, "hubs-first").member(rng.pick((2, 2, 3, 5, 9)))[0])[0]


def rejoin(draft: Draft) -> Template:
    """One node fewer to join, or one more, or others altogether."""
    template, rng = draft.template, draft.rng
    joins, node = template.rule.joins, rng.integer(0, template.graph.n - 1)
    if rng.one_in(4) or not joins.nodes:
        return template.joining(draft.maker.joins(template))
    if node in joins.nodes:
        return template.joining(joins.renamed(lambda v: None if v == node else v))
    demand = Demand(rng.pick(joins.nodes), node, rng.integer(1, template.rule.need))
    return template.joining(joins.plus(Joins((node,), (demand,))))


RESTRUCTURINGS = (
    *[add_baits] * 12,
    *[lengthen, vary, swap_decoy, add_decoy] * 5,
    *[add_shortcut, drop] * 3,
    *[add_any, merge_nodes] * 2,
    *(reorder, add_node, add_node, thicken, retune, repeat),
)


def mutated(maker: OrbitMaker, template: Template) -> Template:
    """A few changes away. It may be infeasible."""
    rng, changes = maker.rng, RESTRUCTURINGS
    changes += (reorder, add_node) * 4 if maker.scope.unit_costs else REPRICINGS
    changes += () if maker.scope.is_spanning else (rejoin, rejoin, add_node) * 4
    if not template.width:
        # An ordinary case has no copies yet, and its costs may leave no room for a near tie.
        changes += (repeat, merge_nodes) * 6
        costs, _ = whole_costs(orbit.cost for orbit in template.orbits)
        factor = max(1, maker.unit // max(1, *costs))
        graph = edits.repriced(template.graph, {o: cost * factor for o, cost in enumerate(costs)})
        template = replace(template, graph=graph)
    if not rng.one_in(4):
        template = template.having(x for x in template.orbits if x.is_used or rng.one_in(4))
    for _ in range(rng.pick((1, 1, 1, 1, 2, 2, 2, 3))):
        if template.orbits:
            template = rng.pick(changes)(Draft(maker, template))
    return template
