"""Random templates with a gadget, drawn after the two ways in which approximations go wrong.

A constant factor arises where one edge of the optimum serves a few nodes, and a rule that looks at
each of them alone pays once for each. A growing one arises where a cheap network is nearly enough,
a few edges would finish it, and many others each mend a little for a little less.
"""

from dataclasses import replace
from itertools import pairwise

from fgc_check.cases.edits import rebuilt
from fgc_check.cases.search.orbit_maker import OrbitMaker
from fgc_check.cases.search.template import (
    EDGE_ORDERS,
    FIRST,
    HERE,
    LAST,
    NEXT,
    NODE_ORDERS,
    SHAPES,
    End,
    Orbit,
    Template,
)


def random_template(maker: OrbitMaker) -> Template:
    """It may be infeasible."""
    rng, scope = maker.rng, maker.scope
    if scope.augments:
        kind = rng.pick((nearly_enough, nearly_enough, nearly_enough, lured, arbitrary))
    elif scope.unit_costs:
        kind = lured
    else:
        kind = rng.pick((*[lured] * 7, *[nearly_enough] * 5, hung, hung, arbitrary))
    template = kind(maker)
    if not scope.is_spanning:
        template = template.joining(maker.joins(template))
        template = _with_a_hub(maker, template) if rng.one_in(2) else template
    return template.having(rng.shuffled(template.orbits)) if rng.one_in(3) else template


def _empty(maker: OrbitMaker, hubs: tuple[int, ...], widths: tuple[int, ...]) -> Template:
    rng, width = maker.rng, maker.rng.pick(widths)
    graph = maker.rule().instance(width + rng.pick(hubs), [])
    return Template(graph, width, rng.pick(NODE_ORDERS), rng.pick(EDGE_ORDERS))


def _with_a_hub(maker: OrbitMaker, template: Template) -> Template:
    """A node that need not be joined, with spokes at just over half or all of the unit price."""
    rng, hub, nodes = maker.rng, template.graph.n, template.rule.joins.nodes
    if template.width >= maker.most_width or template.hubs[2:]:
        return template
    price, is_shared = maker.unit // rng.pick((2, 2, 2, 1, 3)), not rng.one_in(3)
    ends = [template.here(node) for node in nodes if not rng.one_in(6)]
    ends += [] if is_shared else [End(NEXT, end.node) for end in ends[:1]]
    centre = End(FIRST if is_shared else HERE, hub)
    spokes = [maker.strongest(template, Orbit.joining(end, centre, price, nudge=1)) for end in ends]
    orbits = [*template.orbits, *(x.but(in_best=x.parallel) for x in spokes)]
    template = replace(template, graph=rebuilt(template.graph, orbits, hub + 1))
    return template if is_shared else template.with_last_hub_in_the_gadget()


def arbitrary(maker: OrbitMaker) -> Template:
    template = _empty(maker, (0, 1, 1, 2), (1, 1, 1, 2, 2, 3))
    count = maker.rng.integer(3, 4 + template.width)
    return template.having(maker.orbit(template) for _ in range(count))


def lured(maker: OrbitMaker) -> Template:
    """A thrifty solution with, at each node, a decoy that costs a little less."""
    rng, is_unit = maker.rng, maker.scope.unit_costs
    widths = (1, 2, 2, 3, 3, 4, 4, 5) if is_unit else (1, 1, 2, 2, 2, 3, 3, 3, 3, 4)
    template = _empty(maker, (0, 0, 0, 0, 0, 1, 1, 2), widths)
    template = template.having(_backbone(maker, template))
    is_wild, decoys = rng.one_in(7), []
    for node in (*range(template.width), *[None] * rng.integer(0, 3)):
        price = maker.unit * (1 if is_unit else rng.pick((*[1] * 10, 2, 2, 0)))
        decoys.append(maker.orbit(template) if is_wild else maker.decoy(template, price, node))
    return template.having([*decoys, *template.orbits])


def hung(maker: OrbitMaker) -> Template:
    """A ring with one priced edge a copy. Instead, each copy can be hung on and mended alone.

    Every edge of that answer is needed, so pruning it gains nothing.
    """
    rng, unit, template = maker.rng, maker.unit, _empty(maker, (0, 0, 0, 1), (2, 3, 3, 3, 4, 4))
    pairs = _spanning(template, "ring")
    weak = maker.weak(template, pairs[0])
    model = maker.strengthened(template, weak) if rng.one_in(2) else weak
    model = model if template.rule.copies_of(model) > 1 else weak
    parallel = maker.allowed(-(-template.rule.copies_of(model) // 2))
    ring = [model.at(*pair, parallel=parallel, in_best=parallel) for pair in pairs]
    free = template.width - 1
    ring[free:] = [x.but(cost=unit // parallel or 1) for x in ring[free:]]
    decoys = [maker.bargain(template, orbit.ends, unit) for orbit in ring[:free]]
    own = maker.own_end(template)
    other = End(NEXT, own.node) if rng.one_in(3) else maker.shared_end(template)
    spoke = maker.strongest(template, maker.bargain(template, (own, other), unit))
    decoys.append(spoke.but(cost=max(1, unit // spoke.parallel)))
    decoys += [maker.decoy(template, unit)] * rng.one_in(3)
    return template.having([*decoys, *ring])


def _backbone(maker: OrbitMaker, template: Template) -> list[Orbit]:
    """A ring, a path or a star through every node. Often one edge of a copy is paid for."""
    rng, last = maker.rng, template.width - 1
    form = rng.pick(("ring", "ring", "ring", "path", "star" if template.hubs else "ring"))
    pairs = _spanning(template, form)
    models = [maker.strengthened(template, Orbit.joining(*pairs[0], maker.unit)) for _ in range(2)]
    each = [-(-template.rule.copies_of(x) // (2 if form == "ring" else 1)) for x in models]
    model, parallel = models[each.index(min(each))], maker.allowed(min(each))
    orbits = [model.at(*pair, parallel=parallel, in_best=parallel) for pair in pairs]
    if maker.scope.unit_costs:
        return orbits
    paid, pays_once = rng.integer(0, last), not rng.one_in(4)
    is_free = [o != paid and (pays_once or rng.one_in(2)) for o in range(len(orbits))]
    if paid == last and form == "ring" and rng.one_in(2):
        is_free[last + 1] = False
    return [x.free() if is_free[o] else x for o, x in enumerate(orbits)]


def _spanning(template: Template, form: str) -> list[tuple[End, End]]:
    """The ends of orbits that join all the nodes. Those within a copy come first."""
    hubs = [End(FIRST, hub) for hub in template.hubs]
    roles = [End(HERE, role) for role in range(template.width)]
    onward = {
        "star": (roles[-1], hubs[0] if hubs else End(FIRST, 0)),
        "caterpillar": (roles[0], End(NEXT, 0)),
        "binary": (roles[0], End("(i-1)//2", 0)),
    }.get(form, (roles[-1], End(NEXT, 0)))
    way_back = [End(LAST, roles[-1].node), *hubs, End(FIRST, 0)]
    rest = way_back if form == "ring" else hubs if form == "star" else way_back[1:]
    return [*pairwise(roles), onward, *pairwise(rest)]


def nearly_enough(maker: OrbitMaker) -> Template:
    """A free tree or ring that is an edge or two short, links that mend a little, and a far one.

    Hubs lie beyond the ends of a chain, so that a fan from one of them stops short of the other.
    """
    rng, scope, unit = maker.rng, maker.scope, maker.unit
    widths = (1, 2, 2, 3, 3, 4) if scope.augments else (1, 1, 1, 1, 1, 2, 2, 3)
    template = _empty(maker, (0, 1, 2, 2), widths)
    form = rng.pick((*["path"] * 4, "star", "star", "caterpillar", "binary", "ring"))
    pairs, hubs = _spanning(template, form), [End(FIRST, hub) for hub in template.hubs]
    near, far = hubs[0] if hubs else End(FIRST, 0), End(LAST, template.width - 1)
    if len(hubs) == 2 and form not in ("star", "ring"):
        pairs[-2:] = [(near, End(FIRST, 0)), (far, far := hubs[1])]
    weak = maker.weak(template, (near, far))
    need = template.rule.copies_of(weak)
    lack = max(1, min(need - 1, rng.pick((1, 1, 1, 1, 2))))
    parallel = maker.allowed((need - lack) // (2 if form == "ring" else 1))
    free = [weak.at(*pair, parallel=parallel, in_best=parallel) for pair in pairs]
    weak, links = weak.but(parallel=maker.allowed(lack)), []
    is_harmonic = not scope.unit_costs and form != "star" and rng.one_in(5)
    if is_harmonic or rng.one_in(4) == (form == "star"):
        # A solver overlooks this only past some multiple of the other prices.
        twelfths = 12 if is_harmonic or scope.unit_costs else rng.pick((13, 13, 25, 25, 25, 37))
        links.append(weak.but(cost=unit * twelfths // 12, nudge=1, in_best=lack))
    if is_harmonic or rng.one_in(2):  # each edge of the tree again
        again = maker.strongest(template, weak) if rng.one_in(3) else weak
        is_tiny = not scope.unit_costs and rng.one_in(2 if form == "star" else 8)
        price, nudge = (0, 1) if is_tiny else (unit, -rng.integer(1, 3))
        again = again.but(cost=price, nudge=nudge, shape="/(i+1)" * is_harmonic)
        links += [again.at(*pair) for pair in pairs]
        links = [x for x in links if x.in_best or not x.is_single or rng.one_in(2)]
    for _ in range(rng.integer(not is_harmonic, template.width + rng.one_in(3))):
        link = maker.decoy(template, unit)
        if not scope.unit_costs:
            shape = rng.pick(list(SHAPES)) if rng.one_in(3) else ""
            link = link.but(shape=shape, drift=rng.pick((-1, 0, 1)))
        links.append(link)
    return template.having([*free, *links])
