"""From an answer as it was written, in ids, node pairs or a 0/1 vector, to edge ids from 0."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from fgc_check.answer import IF_A_COST, Answer, Edges, Pairs, Reading, Style, Unreadable, Vector
from fgc_check.errors import InputError, quoted
from fgc_check.oracle.answers.parallel_edges import Bundle, most_favourable
from fgc_check.oracle.feasibility import find_violation
from fgc_ref.instance import Edge, Instance, Name, added_links, bundles, ends

UNSTATED = Style()
COUNTS_FROM_ONE = "; if it counts from 1, add --one-based"


def read_answer(instance: Instance, answer: Answer, style: Style = UNSTATED) -> Answer:
    """Never Pairs or a Vector. What names no set of the instance's edges becomes Unreadable."""
    read = _read(instance, answer, style)
    if isinstance(read, Unreadable) and isinstance(answer, Edges) and answer.may_be_a_cost:
        return replace(read, problem=read.problem + IF_A_COST)
    return read


def _read(instance: Instance, answer: Answer, style: Style) -> Answer:
    match answer:
        case Edges(numbers, cost, bound):
            # Three or more 0s and 1s repeat themselves, so they are no list of ids.
            is_plainly_a_vector = len(numbers) > 2 and could_be_a_vector(instance, answer)
            if style.form == "vector" or (style.form is None and is_plainly_a_vector):
                if not set(numbers) <= {0, 1}:
                    return _invalid("no vector", "a vector holds only 0s and 1s", numbers)
                return _from_vector(instance, Vector(tuple(map(bool, numbers)), cost, bound))
            if style.form == "pairs" and answer.as_pairs:
                return _from_pairs(instance, answer.as_pairs, style.first)
            if style.form == "pairs":
                if len(numbers) % 2:
                    return _invalid("no pairs", "an odd number of nodes makes no pairs", numbers)
                pairs = tuple(zip(numbers[::2], numbers[1::2], strict=True))
                return _from_pairs(instance, Pairs(pairs, cost, bound), style.first)
            if style.first:  # A wrong id must be named now, as the solver wrote it.
                shifted = replace(answer, ids=tuple(e - style.first for e in numbers))
                return wrong_id(instance, numbers, style.first) or shifted
        case Vector():
            return _from_vector(instance, answer)
        case Pairs():
            return _from_pairs(instance, answer, style.first)
    return answer


def choose_reading(
    instance: Instance, readings: Sequence[Reading], style: Style, note: Callable[[str], None]
) -> Answer:
    """The one that names edges of the instance. Raises InputError if several do, and disagree."""
    read = [(x, read_answer(instance, x.answer, style)) for x in readings]
    if not any(_names_edges(instance, answer) for _, answer in read):
        from_one, said = style._replace(first=1), "its nodes were counted from 1"
        read += [
            (x._replace(notes=(*x.notes, said)), read_answer(instance, x.answer, from_one))
            for x in readings
            if x.may_count_from_one and isinstance(x.answer, Pairs)
        ]
    sound = [
        (x, each) for x, each in read if isinstance(each, Edges) and _names_edges(instance, each)
    ]
    sound.sort(key=lambda x: isinstance(x[0].answer, Pairs))
    reading, answer = (sound or read)[0]
    for rival, other in sound[1:]:
        _require_no_doubt(instance, sound[0], (rival, other))
    for message in reading.notes:
        note(message)
    return answer


def _names_edges(instance: Instance, answer: Answer) -> bool:
    return isinstance(answer, Edges) and wrong_id(instance, answer.ids) is None


def _require_no_doubt(
    instance: Instance, first: tuple[Reading, Edges], second: tuple[Reading, Edges]
) -> None:
    (reading, one), (rival, other) = first, second
    if set(added_links(instance, one.ids)) == set(added_links(instance, other.ids)):
        return
    remedy = "write each pair as A-B"
    if isinstance(reading.answer, Edges) and isinstance(rival.answer, Pairs):
        # Plain numbers are ids if only that makes them a solution, or if little speaks for pairs.
        wins_ties = len(rival.answer.ends) == 1 or could_be_a_vector(instance, reading.answer)
        as_ids, as_pairs = (find_violation(instance, x.ids) is None for x in (one, other))
        if as_ids > as_pairs or (as_ids == as_pairs and wins_ties):
            return
        remedy = "say --answer ids or --answer pairs"
    raise InputError(f"it may be {reading.title} or {rival.title}, and they differ; {remedy}")


def could_be_pairs(instance: Instance, answer: Edges) -> bool:
    return answer.as_pairs is not None and any(
        isinstance(_from_pairs(instance, answer.as_pairs, first), Edges) for first in (0, 1)
    )


def could_be_a_vector(instance: Instance, answer: Edges) -> bool:
    numbers = answer.ids
    return set(numbers) <= {0, 1} and len(numbers) in (
        len(instance.edges),
        len(added_links(instance)),
    )


def _invalid(kind: str, problem: str, written: Sequence[object] = ()) -> Unreadable:
    return Unreadable(problem, quoted(list(written)) if written else "", kind)


def wrong_id(instance: Instance, ids: Sequence[int], first: int = 0) -> Unreadable | None:
    m = len(instance.edges)
    for e, times in Counter(ids).items():
        if not 0 <= e - first < m:
            known = f"the ids are {first}..{m - 1 + first}" if m else "the instance has no edges"
            hint = COUNTS_FROM_ONE * (e == m > 0 and 0 not in ids)
            return _invalid("unknown id", f"there is no edge {e}: {known}{hint}")
        if times > 1:
            return _invalid("repeated id", f"edge {e} is listed {times} times")
    return None


def _from_vector(instance: Instance, answer: Vector) -> Answer:
    """It covers all the edges, or just those that do not exist yet."""
    for ids in (range(len(instance.edges)), added_links(instance)):
        if len(ids) == len(answer.chosen):
            chosen = tuple(e for e, is_chosen in zip(ids, answer.chosen, strict=True) if is_chosen)
            return Edges(chosen, answer.claimed_cost, answer.lower_bound)
    counts = f"{len(answer.chosen)} entries, and the instance {len(instance.edges)} edges"
    return _invalid("no vector", f"the vector has {counts}")


def _from_pairs(instance: Instance, answer: Pairs, first: int) -> Answer:
    """Nodes go by their names, or failing that by their positions."""
    positions: dict[Name, int] = {node + first: node for node in range(instance.n)}
    if instance.nodes == tuple(range(instance.n)):
        return _from_ends(instance, answer, positions, first)
    names = {name: node for node, name in enumerate(instance.nodes)}
    by_name = _from_ends(instance, answer, names, first)
    if isinstance(by_name, Edges):
        return by_name
    by_position = _from_ends(instance, answer, positions, first)
    return by_position if isinstance(by_position, Edges) else by_name


def _from_ends(instance: Instance, answer: Pairs, nodes: Mapping[Name, int], first: int) -> Answer:
    between, pairs = bundles(instance), []
    for u, v in answer.ends:
        if unknown := [end for end in (u, v) if end not in nodes]:
            hint = COUNTS_FROM_ONE * (not first and unknown[0] == instance.n)
            return _invalid("unknown pair", f"there is no node {quoted(unknown[0])}{hint}")
        pairs.append(ends(Edge(nodes[u], nodes[v])))
        if pairs[-1] not in between:
            return _invalid("unknown pair", f"no edge joins {quoted(u)} and {quoted(v)}")

    offers = [tuple(between[pair]) for pair in pairs]
    if answer.weights:  # They are believed only if all of them are costs of their edges.
        priced = [
            tuple(e for e in edges if instance.edges[e].cost == weight)
            for edges, weight in zip(offers, answer.weights, strict=True)
        ]
        if all(times <= len(edges) for edges, times in Counter(priced).items()):
            offers = priced

    ids = answer.rows or tuple(e - first for e in answer.ids or ())
    are_our_ids = all(e in edges for e, edges in zip(ids, offers, strict=False))
    if are_our_ids and len(set(ids)) == len(pairs):
        return Edges(ids, answer.claimed_cost, answer.lower_bound)

    times = Counter(pairs)
    for pair, (u, v) in zip(pairs, answer.ends, strict=True):
        if times[pair] > (count := len(between[pair])):
            offered = f"{count} edges join" if count > 1 else "1 edge joins"
            listed = f"the pair {quoted(u)}-{quoted(v)} is listed {times[pair]} times"
            return _invalid("repeated pair", f"{listed}, but only {offered} it")
    reading = most_favourable(instance, [Bundle(*each) for each in Counter(offers).items()])
    return replace(reading, claimed_cost=answer.claimed_cost, lower_bound=answer.lower_bound)
