"""Where nodes go in a picture, and how parallel edges bend apart."""

import cmath
import math
from collections.abc import Sequence

import networkx as nx

from fgc_check.cases.suites.structure import has_existing_tree
from fgc_check.errors import InputError
from fgc_check.formats.common.coordinates import fits_the_globe
from fgc_ref.instance import Instance, Position, bundles

MOST_UNPLACED = 3000
MOST_FOR_STRESS_LAYOUT = 300
CURVE_POINTS = 17
ARC = 0.9


def place_nodes(instance: Instance) -> list[Position]:
    """In a box whose longer side is 1: on the file's coordinates if it has them."""
    graph = nx.empty_graph(instance.n)
    edges = [x for x in instance.edges if x.existing] if _shows_tree(instance) else instance.edges
    graph.add_edges_from((edge.u, edge.v) for edge in edges if edge.u != edge.v)
    known = {node: place for node, place in enumerate(instance.positions) if place}
    if len(set(known.values())) > max(1, instance.n // 3):
        return _normalised(_on_map(graph, known))
    if instance.n > MOST_UNPLACED:
        raise InputError(
            f"more than {MOST_UNPLACED:,} nodes need coordinates to be drawn; add them"
        )
    if instance.n <= 2:
        return [(float(node), 0.0) for node in graph]
    # Tying the components together keeps them near each other.
    nx.add_star(
        graph, [min(part) for part in sorted(nx.connected_components(graph), key=len, reverse=True)]
    )
    if instance.n <= 4:
        layout = nx.circular_layout(nx.dfs_tree(graph))
    elif instance.n <= MOST_FOR_STRESS_LAYOUT:
        layout = nx.kamada_kawai_layout(graph, pos=nx.spring_layout(graph, seed=0))
    else:
        layout = nx.spring_layout(graph, pos=nx.spectral_layout(graph), seed=0)
    places = [(float(layout[node][0]), float(layout[node][1])) for node in graph]
    return _normalised(_levelled(places) if _shows_tree(instance) else places)


def _levelled(places: Sequence[Position]) -> list[Position]:
    """Turned so that the longest axis lies flat."""
    points = [complex(*place) for place in places]
    centre = sum(points) / len(points)
    turn = cmath.exp(-0.5j * cmath.phase(sum((point - centre) ** 2 for point in points)))
    return [((point * turn).real, (point * turn).imag) for point in points]


def _shows_tree(instance: Instance) -> bool:
    """An existing tree is easiest to read when it is laid out alone, with the links as arcs."""
    is_unplaced = instance.n > 4 and not any(instance.positions)
    return is_unplaced and has_existing_tree(instance.n, instance.edges)


def _on_map(graph: "nx.Graph[int]", known: dict[int, Position]) -> list[Position]:
    squeeze = 1.0
    if fits_the_globe(known.values()):
        squeeze = max(0.2, math.cos(math.radians(sum(y for _, y in known.values()) / len(known))))
    places = {node: (x * squeeze, y) for node, (x, y) in known.items()}
    span = _span(list(places.values()))
    taken: set[Position] = set()
    order = [node for layer in nx.bfs_layers(graph, list(known)) for node in layer]
    for node in (*order, *(set(graph) - set(order))):
        near = [places[node]] if node in known else [places[x] for x in graph[node] if x in places]
        near = near or [min(places.values())]
        x, y = (sum(place[axis] for place in near) / len(near) for axis in (0, 1))
        if node not in known or (x, y) in taken:  # beside its neighbours or its twin, not on them
            x, y = x + 0.025 * span * math.cos(2.4 * node), y + 0.025 * span * math.sin(2.4 * node)
        places[node] = (x, y)
        taken.add((x, y))
    return [places[node] for node in graph]


def _span(places: Sequence[Position]) -> float:
    return max(max(axis) - min(axis) for axis in zip(*places, strict=True)) or 1


def _normalised(places: Sequence[Position]) -> list[Position]:
    left, bottom = (min(axis) for axis in zip(*places, strict=True))
    span = _span(places)
    return [((x - left) / span, (y - bottom) / span) for x, y in places]


def edge_curves(instance: Instance, places: Sequence[Position]) -> list[list[Position]]:
    """The points of each edge, an odd number, so that there is a middle one for its label."""
    curves: list[list[Position]] = [[] for _ in instance.edges]
    steps = [i / (CURVE_POINTS - 1) for i in range(CURVE_POINTS)]
    shows_tree = _shows_tree(instance)
    for (u, v), ids in bundles(instance).items():
        (x, y), (dx, dy) = places[u], (places[v][0] - places[u][0], places[v][1] - places[u][1])
        step = min(0.6, 3 / len(ids))
        first = -step * (len(ids) - 1) / 2
        if shows_tree:  # The tree's edge is straight, and the links bend outwards.
            ids.sort(key=lambda e: not instance.edges[e].existing)
            step = ARC * _outwards(places, u, v) * min(1, 3 / len(ids))
            first = 0 if instance.edges[ids[0]].existing else step
        for rank, e in enumerate(ids):
            if u == v:
                radius = 0.015 * (1 + rank)
                turns = (2 * math.pi * t for t in steps)
                curves[e] = [
                    (x + radius * math.sin(a), y + radius * (1 - math.cos(a))) for a in turns
                ]
                continue
            bend = first + rank * step
            curves[e] = [
                (x + t * dx - bend * t * (1 - t) * dy, y + t * dy + bend * t * (1 - t) * dx)
                for t in steps
            ]
    return curves


def _outwards(places: Sequence[Position], u: int, v: int) -> int:
    """The sign of a bend away from the middle of the drawing."""
    (x, y), (dx, dy) = places[u], (places[v][0] - places[u][0], places[v][1] - places[u][1])
    mx, my = (sum(axis) / len(places) for axis in zip(*places, strict=True))
    return -1 if dx * (my - y) - dy * (mx - x) > 1e-3 else 1
