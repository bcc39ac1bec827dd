"""A gadget's copies side by side, as SVG: a column for each copy, and a colour for each orbit.

A general layout would hide that the copies are alike, which is the point of this picture.
"""

import math
from collections import Counter
from collections.abc import Collection, Iterator
from html import escape

from fgc_check.cases.search.notation import HUB_NAMES, NODE_NAMES, write_orbit
from fgc_check.harness.growth import Growth
from fgc_check.numerals import shown
from fgc_check.oracle.rule import rule_of
from fgc_check.report.words import describe_instance
from fgc_ref.instance import ends

Point = tuple[float, float]

COLUMN, STEP, ROW, MARGIN, LINE = 70, 42, 46, 40, 20
LEAST_WIDTH = 520
INK, FAINT = "#1a1a1a", "#8a8a8a"
# Okabe and Ito's colours, which colour-blind readers can tell apart; each orbit has a number too.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", INK)


def gadget_svg(growth: Growth) -> str:
    """The smallest member: the solver's answer, the cheaper solution, and a key to the orbits."""
    template, member = growth.template, growth.members[0]
    instance = member.instance
    height = ROW * (template.width + 2 + 2 * bool(template.hubs)) + LINE
    width = max(LEAST_WIDTH, 2 * MARGIN + member.copies * _copy_width(growth))
    parts = []
    panels = {"the solver's answer": member.answer, "a cheaper solution": member.best}
    for number, (name, chosen) in enumerate(panels.items()):
        title = f"{name}: cost {shown(instance.cost(chosen))}"
        drawn = "".join([_text((MARGIN, LINE), title), *_panel(growth, set(chosen))])
        parts.append(f'<g transform="translate(0 {number * height})">{drawn}</g>')
    top = 2 * height + LINE
    about = f"{member.copies} copies, {describe_instance(instance)}; faint edges are not taken"
    parts.append(_text((MARGIN, top), about))
    for o, orbit in enumerate(template.orbits):
        y = top + LINE * (o + 1)
        style = _stroke(o, is_dashed=rule_of(instance).kind(orbit) == "unsafe", is_taken=True)
        parts.append(f'<path d="M{MARGIN} {y - 4}h36" {style}/>')
        parts.append(_text((MARGIN + 46, y), f"{o + 1}:  {write_orbit(orbit, template.width)}"))
    bottom = top + LINE * (len(template.orbits) + 1)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {width} {bottom}"'
        f' width="{width}" font-family="sans-serif" font-size="13">'
        f"<title>{escape(about)}</title>"
        f'<rect width="{width}" height="{bottom}" fill="white"/>{"".join(parts)}</svg>\n'
    )


def _copy_width(growth: Growth) -> int:
    return COLUMN + STEP * (growth.template.width - 1)


def _nodes(growth: Growth) -> dict[int, tuple[Point, str]]:
    """Each node's place and name. A copy runs down a slope, so that its edges do not overlap."""
    template, copies, span = growth.template, growth.members[0].copies, _copy_width(growth)
    top = LINE + ROW * (1.2 + 1.8 * bool(template.hubs))
    places: list[tuple[Point, str]] = [
        (
            (MARGIN + copies * span * (hub + 1) / (len(template.hubs) + 1), LINE + ROW),
            HUB_NAMES[hub],
        )
        for hub in range(len(template.hubs))
    ]
    places += [
        ((MARGIN + COLUMN / 2 + i * span + role * STEP, top + role * ROW), f"{name}{i}")
        for i in range(copies)
        for role, name in enumerate(NODE_NAMES[: template.width])
    ]
    return dict(zip(template.numbering(copies), places, strict=True))


def _panel(growth: Growth, chosen: Collection[int]) -> Iterator[str]:
    member, nodes = growth.members[0], _nodes(growth)
    _, slots = growth.template.edges(member.copies)
    earlier, labels = Counter[tuple[int, int]](), dict[int, str]()
    for e, edge in enumerate(member.instance.edges):
        o, is_taken = slots[e][0] if e < len(slots) else None, e in chosen or edge.existing
        if o is None and not is_taken:
            continue  # It was only added to make the graph complete.
        pair = ends(edge)
        start, end = sorted(nodes[node][0] for node in pair)
        bend = _control_point(start, end, earlier[pair])
        earlier[pair] += 1
        style = _stroke(
            o, is_dashed=rule_of(member.instance).kind(edge) == "unsafe", is_taken=is_taken
        )
        curve = "M{} Q{} {}".format(*(f"{x:.0f} {y:.0f}" for x, y in (start, bend, end)))
        yield f'<path d="{curve}" {style}/>'
        if is_taken and o is not None and (o not in labels or slots[e][1] == 1):
            x, y = ((a + 2 * b + c) / 4 for a, b, c in zip(start, bend, end, strict=True))
            disc = f'<circle cx="{x:.0f}" cy="{y:.0f}" r="7" fill="white"/>'
            labels[o] = disc + _text((x, y + 4), str(o + 1), is_centred=True)
    yield from labels.values()
    for (x, y), name in nodes.values():
        yield f'<circle cx="{x:.0f}" cy="{y:.0f}" r="12" fill="white" stroke="{INK}"/>'
        yield _text((x, y + 4), name, is_centred=True)


def _control_point(start: Point, end: Point, parallels: int) -> Point:
    """Long edges bow round the nodes between their ends, and parallel ones part."""
    length = math.dist(start, end)
    bow = min(1.6 * ROW, max(0, length - 1.1 * COLUMN) * 0.35)
    bow += 16 * ((parallels + 1) // 2) * (-1) ** parallels
    across = ((end[1] - start[1]) / length, (start[0] - end[0]) / length)
    return (start[0] + end[0]) / 2 + bow * across[0], (start[1] + end[1]) / 2 + bow * across[1]


def _stroke(orbit: int | None, *, is_dashed: bool, is_taken: bool) -> str:
    colour = FAINT if orbit is None else COLOURS[orbit % len(COLOURS)]
    weight = 'stroke-width="2.5"' if is_taken else 'stroke-opacity="0.25"'
    return f'fill="none" stroke="{colour}" {weight}' + ' stroke-dasharray="6 4"' * is_dashed


def _text(at: Point, words: str, *, is_centred: bool = False) -> str:
    style = ' text-anchor="middle" font-size="11"' * is_centred
    return f'<text x="{at[0]:.0f}" y="{at[1]:.0f}" fill="{INK}"{style}>{escape(words)}</text>'
