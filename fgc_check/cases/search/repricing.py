"""Changes to a template's prices."""

from fgc_check.cases.search.draft import Draft, is_overlooked, is_paid_for, is_wasted
from fgc_check.cases.search.template import SHAPES, Orbit, Template


def raise_wasted(draft: Draft) -> Template:
    twelfths, unit = draft.rng.pick((24, 24, 24, 18, 18, 16, 14, 48)), draft.maker.unit
    orbits = draft.some(is_wasted).items()
    return draft.changed({o: x.but(cost=(x.cost or unit // 2) * twelfths // 12) for o, x in orbits})


def lower_best(draft: Draft) -> Template:
    twelfths = draft.rng.pick((0, 0, 6, 6, 6, 8, 9))
    orbits = draft.some(lambda x: x.in_best and x.cost).items()
    return draft.changed({o: x.but(cost=x.cost * twelfths // 12) for o, x in orbits})


def tie_wasted(draft: Draft) -> Template:
    _, rival = draft.one(lambda x: x.cost and x.in_answer < x.parallel)
    o, orbit = draft.one(is_wasted)
    return draft.changed({o: draft.tied(orbit, rival, -1)})


def tie_overlooked(draft: Draft) -> Template:
    _, rival = draft.one(lambda x: x.cost and x.in_answer)
    o, orbit = draft.one(is_overlooked)
    return draft.changed({o: draft.tied(orbit, rival, +1)})


def reshape(draft: Draft) -> Template:
    """Change how a price varies from copy to copy, or how it breaks ties."""
    rng, (o, orbit) = draft.rng, draft.one(is_paid_for)
    changes: tuple[dict[str, object], ...] = (
        {"nudge": rng.integer(-6, 2)},
        {"drift": rng.pick((-1, 0, 1))},
        {"shape": rng.pick(list(SHAPES))},
    )
    return draft.changed(
        {o: orbit.but(**rng.pick(changes if draft.template.width else changes[:1]))}
    )


def level(draft: Draft) -> Template:
    """Everything wasted just under one price, everything overlooked just over, the rest free."""
    rng, unit, template = draft.rng, draft.maker.unit, draft.template
    _, paid = draft.one(lambda x: is_overlooked(x) and template.is_own(x))
    keeps_all = rng.one_in(2)

    def levelled(orbit: Orbit) -> Orbit:
        if is_wasted(orbit) and (orbit.in_answer > 2 * orbit.in_best or rng.one_in(2)):
            return orbit.but(cost=unit, nudge=min(orbit.nudge, -1), shape="")
        if is_overlooked(orbit) and (keeps_all or orbit is paid or not template.is_own(orbit)):
            return orbit.but(cost=unit, nudge=max(orbit.nudge, 1), shape="")
        return orbit.free() if orbit.in_best else orbit

    return template.having(levelled(x) for x in template.orbits if x.is_used)


REPRICINGS = (
    *[level] * 3,
    *[raise_wasted, lower_best, tie_wasted, tie_overlooked, reshape] * 2,
)
