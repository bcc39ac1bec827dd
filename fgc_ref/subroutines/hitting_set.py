"""Proposition 5.2: greedy hitting set, within 1 + ln(number of sets) of the optimum.

Take the element with the least cost for each set that it newly hits, until all are hit.
Tested in tests/paper/test_section_5.py.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from fgc_ref.instance import Cost


def greedy_hitting_set(sets: Sequence[Collection[int]], costs: Mapping[int, Cost]) -> list[int]:
    """Elements, in the order taken, that meet every set. No set may be empty."""
    unhit = [set(members) for members in sets]
    hits = Counter(element for members in unhit for element in members)
    taken = []
    while unhit:
        _, best = min((Fraction(costs[e], count), e) for e, count in hits.items() if count)
        taken.append(best)
        hits.subtract(e for members in unhit if best in members for e in members)
        unhit = [members for members in unhit if best not in members]
    return taken
