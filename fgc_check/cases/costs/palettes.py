"""Costs to draw from. A few extreme or nearly tied values expose the most."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from fgc_check.cases.randomness import RandomSource
from fgc_ref.instance import Cost, exact, whole_costs

Palette = Sequence[Cost]

# Where integers overflow, floats lose the last unit, and favourite "infinities" lie.
LIMITS = (2**7, 2**8, 2**15, 2**16, 10**6, 2**24, 10**9, 2**30, 2**31, 2**32, 10**12, 2**40 - 1)
# Exact in a double. A cast to an integer loses them all, and a tolerance the smallest.
FRACTIONS = tuple(Fraction(1, 2**bits) for bits in (1, 2, 3, 10, 24, 34))
PLAIN = (1, 0, 2, 3, 10, 100, 1000)
TINY, TINIEST = Fraction(1, 2**30), Fraction(1, 2**64)  # below the usual 1e-9 of tolerance
# Sums stay 4 bits short of a double's 53, so that a solver may also count each edge k times.
LARGEST_SUM = 2**49


def exact_in_doubles(costs: Iterable[Cost]) -> bool:
    """Whether any sum of these costs is."""
    costs = list(costs)
    whole, denominator = whole_costs(costs) if Fraction in map(type, costs) else (costs, 1)
    return denominator.bit_count() == 1 and sum(whole) <= LARGEST_SUM


def extreme(rng: RandomSource, dearest: Cost) -> Cost:
    groups: tuple[Palette, ...] = (PLAIN, PLAIN, LIMITS, FRACTIONS, (dearest,))
    return min(rng.pick(rng.pick(groups)), dearest)


def near_ties(cost: Cost, dearest: Cost) -> list[Cost]:
    """About this cost, a little more, and a little less."""
    step: Cost = 1 if cost >= 3 else Fraction(cost or 1, 64)
    middle = max(step, min(cost, dearest - step))
    return [middle, middle + step, middle - step]


def few_extremes(rng: RandomSource, dearest: Cost) -> Palette:
    return [extreme(rng, dearest) for _ in range(rng.integer(1, 3))]


def tied_extremes(rng: RandomSource, dearest: Cost) -> Palette:
    others = [extreme(rng, dearest) for _ in range(rng.integer(0, 1))]
    return [*near_ties(extreme(rng, dearest), dearest), *others]


def free_or_tied(rng: RandomSource, dearest: Cost) -> Palette:
    return [0, *near_ties(rng.pick((1000, 10**6, 2**32)), dearest)]


def small_numbers(rng: RandomSource, dearest: Cost) -> Palette:
    return range(1, min(rng.pick((4, 10, 100)), int(dearest)) + 1) or [dearest]


def powers(rng: RandomSource, dearest: Cost) -> Palette:
    base = rng.pick((2, 4, 30))
    return [base**i for i in range(8)]


def small_fractions(rng: RandomSource, dearest: Cost) -> Palette:
    step = rng.pick(FRACTIONS)
    return [step * i for i in (1, 2, 3, 7, 100, 101)]


def far_apart(rng: RandomSource, dearest: Cost) -> Palette:
    return [1, rng.pick(LIMITS), dearest]


def narrow_band(rng: RandomSource, dearest: Cost) -> Palette:
    """Within a tenth of each other, which leaves a solver little to go by."""
    least, count = rng.pick(((100, 11), (100, 11), (1000, 3), (10**6, 101), (1, 2)))
    return range(least, least + count)


def near_the_limit(rng: RandomSource, dearest: Cost) -> Palette:
    """Only their sums pass the limit."""
    top = math.ceil(dearest)
    return range(top - top // 100, top + 1)


PALETTES: tuple[Callable[[RandomSource, Cost], Palette], ...] = (
    *[few_extremes] * 3,
    *[tied_extremes] * 2,
    *(free_or_tied, small_numbers, powers, small_fractions, far_apart),
)


def machine_scale(rng: RandomSource, costs: Iterable[Cost], dearest: Cost) -> dict[Cost, Cost]:
    """New costs for these, all tiny or all huge. The factor is a power of two, to stay exact."""
    levels = sorted(set(costs) - {0})
    if not levels:
        return {}
    target, cost = rng.pick(((TINY, levels[-1]), (dearest, levels[-1]), (2**32, levels[0])))
    factor = Fraction(2) ** math.floor(math.log2(Fraction(target or 1, cost)))
    return {x: exact(x * factor) for x in levels} if levels[0] * factor >= TINIEST else {}
