"""Graphs with a structure that theorems and shortcuts speak of, on at most n nodes.

Each takes the degree that a solution will need. Random graphs have no twins, no blocks that look
alike and no small separators, so whatever leans on those goes untested by them.
"""

from itertools import combinations, pairwise, product

from fgc_check.cases.graphs.basic import PairList, cycle, harary, regular
from fgc_check.cases.randomness import RandomSource


def twins(rng: RandomSource, n: int, need: int) -> PairList:
    """A short path or cycle with each node many times over: bipartite and multipartite graphs."""
    parts = rng.pick((2, 2, 2, 3, 4, 5))
    size = min(n // parts, 8 if parts == 2 else max(need, 4))
    groups = [range(i * size, (i + 1) * size) for i in range(parts)]
    joined = cycle(range(parts)) if parts > 2 and rng.one_in(2) else pairwise(range(parts))
    return [pair for a, b in joined for pair in product(groups[a], groups[b])]


def lopsided(rng: RandomSource, n: int, need: int) -> PairList:
    """A few hubs that reach every node, and perhaps a ring round the rest: a wheel."""
    hubs = rng.integer(1, min(need + 1, 4))
    rim = cycle(range(hubs, n)) if hubs < need or rng.one_in(2) else []
    return [(u, v) for u in range(hubs) for v in range(hubs, n)] + rim


def lattice(rng: RandomSource, n: int, need: int) -> PairList:
    """A circulant, a grid, a torus, a hypercube or a generalised Petersen graph."""
    bits, half, step = n.bit_length() - 1, n // 2, rng.integer(1, 3)
    cube = [(v, v | 1 << bit) for v in range(2**bits) for bit in range(bits) if not v >> bit & 1]
    petersen = cycle(range(half)) + [(v, half + v) for v in range(half)]
    petersen += [(half + v, half + (v + step) % half) for v in range(half) if step % half]
    width, wraps = rng.integer(2, 5), rng.one_in(2)
    steps = [(v, v + width) for v in range(n)]
    steps += [(v, v + 1) for v in range(n) if wraps or (v + 1) % width]
    torus = [(u, v % n) for u, v in steps if (wraps or v < n) and u != v % n]
    return rng.pick((harary(n, min(need + rng.integer(0, 2), 6)), torus, cube, petersen))


def necklace(rng: RandomSource, n: int, need: int) -> PairList:
    """Cliques in a ring or a chain, with just enough edges between neighbours."""
    size = min(n // 2, rng.integer(need + 1, need + 3), 7)
    groups = [range(i * size, (i + 1) * size) for i in range(n // size)]
    is_ring = len(groups) > 2 and rng.one_in(2)
    joined = cycle(range(len(groups))) if is_ring else pairwise(range(len(groups)))
    count, shift = -(-need // (1 + is_ring)) + rng.one_in(3), rng.integer(0, size)
    pairs = [pair for group in groups for pair in combinations(group, 2)]
    return pairs + [
        (groups[a][i % size], groups[b][(i + shift) % size])
        for a, b in joined
        for i in range(count)
    ]


def blocks(rng: RandomSource, n: int, need: int) -> PairList:
    """Blocks that are alike in their counts but not in their order, joined at single nodes."""
    size = min(n // 2, rng.integer(need + 2, need + 4))
    model = [*harary(size, min(need, 4)), *regular(rng, size, 1)[: rng.integer(1, 3)]]
    pairs: PairList = []
    for first in range(0, n - size + 1, size - 1):
        place = rng.shuffled([rng.integer(0, first), *range(first + 1, first + size)])
        pairs += rng.shuffled((place[u], place[v]) for u, v in model)
    return pairs


STRUCTURES = (twins, twins, lopsided, lattice, lattice, necklace, blocks)
