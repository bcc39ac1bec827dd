"""Make the ears nice: no ear ends inside a short ear, and no edge joins two short ears."""

from fgc_ref.subroutines.sebo_vygen.ears import Ear, Graph, inner, is_short


def make_nice(block: Graph, ears: list[Ear]) -> list[Ear]:
    ears = list(ears)
    while hanging := _first_hanging(ears):
        short, later = hanging
        ears[later] = _absorb(ears[short], ears[later])
        assert not is_short(ears[later])
        del ears[short]
    while touching := _first_touching(block, ears):
        (one, v), (other, w) = touching
        ears = [ear for ear in ears if ear not in (one, other)]
        ears.append(_cover(one, v) + _cover(other, w)[::-1])
        assert not is_short(ears[-1])
    return ears


def _cover(short: Ear, node: int) -> Ear:
    """The path from an end of the short ear to `node`, through all its inner nodes."""
    return short[:-1] if short[-2] == node else short[:0:-1]


def _first_hanging(ears: list[Ear]) -> tuple[int, int] | None:
    """The earliest short ear that an ear ends in, and the earliest such ear: order matters."""
    for i, short in enumerate(ears):
        if is_short(short):
            for j, ear in enumerate(ears):
                if ear[0] in inner(short) or ear[-1] in inner(short):
                    return i, j
    return None


def _absorb(short: Ear, ear: Ear) -> Ear:
    assert ear[0] != ear[-1]
    if ear[0] in inner(short) and ear[-1] in inner(short):
        return [short[0], *(ear if ear[0] == short[1] else ear[::-1]), short[-1]]
    outwards = ear if ear[0] in inner(short) else ear[::-1]
    return _cover(short, outwards[0]) + outwards[1:]


def _first_touching(
    block: Graph, ears: list[Ear]
) -> tuple[tuple[Ear, int], tuple[Ear, int]] | None:
    owner = {node: ear for ear in ears if is_short(ear) for node in inner(ear)}
    for v, w in block.edges:
        if v in owner and w in owner and owner[v] != owner[w]:
            return (owner[v], v), (owner[w], w)
    return None
