"""The source `critical`: every minimally feasible instance, smallest first; and those a step below.

Each rule of the class has its own list, and they take turns, so that a long one holds up no other.
"""

import heapq
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice, product
from operator import itemgetter

from fgc_check.answer import Answer
from fgc_check.cases.case import Case, Listener
from fgc_check.cases.costs.replies import first_prices
from fgc_check.cases.making.listing import Listed, TooMany, listing
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.search.pool import Pool
from fgc_check.cases.suites import Scope
from fgc_check.oracle.rule import Rule
from fgc_check.oracle.verdicts import Judgement, Known
from fgc_ref.instance import Cost, Edge

# The turn at which a list may go on to so many nodes. By then, most have finished the smaller ones.
FIRST_TURN = {1: 0, 2: 0, 3: 4, 4: 30, 5: 900, 6: 3000}
TURNS_FOR_ONE_BELOW = {1: 1, 2: 1, 3: 2, 4: 8, 5: 8, 6: 8}  # They are several times as many.
MOST_VALUE, MOST_RULES = 16, 64  # Beyond these, not even two nodes would be finished in a run.

Turns = Iterator[tuple[int, Case]]


def critical_cases(rng: RandomSource, scope: Scope, pool: Pool) -> Iterator[Case]:
    spans = (range(least, min(most, MOST_VALUE) + 1) for least, most in scope.spans.values())
    settings = list(islice(product(*spans), MOST_RULES + 1))
    rules = [scope.rule(dict(zip(scope.spans, values, strict=True))) for values in settings]
    has_every_rule = len(rules) <= MOST_RULES and all(
        most <= MOST_VALUE for _, most in scope.spans.values()
    )
    # In a complete graph each instance is filled up with dear edges, and is critical no more.
    account = _Account(pool, rules, counts=has_every_rule and not scope.complete)
    lists = [_list(rng, scope, rule, account) for rule in rules]
    lists += [] if scope.feasible_only else [_list(rng, scope, rule) for rule in rules]
    return map(itemgetter(1), heapq.merge(*lists, key=itemgetter(0)))


class _Account:
    """Tells the pool on how many nodes every critical instance has been listed and has passed."""

    def __init__(self, pool: Pool, rules: list[Rule], *, counts: bool) -> None:
        self.pool, self.counts = pool, counts
        self.listed = dict.fromkeys(rules, 0)  # the most nodes for which its list has ended
        self.owed = Counter[int]()  # by nodes, those that have not passed yet

    def debt(self, n: int, links: Known | None) -> "_Debt":
        self.owed[n] += 1
        return _Debt(self, n, links)

    def settle(self) -> None:
        unpaid = [n - 1 for n, count in self.owed.items() if count]
        n = min([*self.listed.values(), *unpaid])
        if self.counts and any(size <= n for size in self.owed):
            self.pool.exhausted = max(self.pool.exhausted, n)


@dataclass
class _Debt(Listener):
    account: _Account
    n: int
    links: Known | None  # its only solution

    def is_solution(self, ids: set[int]) -> bool:
        return self.links is not None and ids.issuperset(self.links.edges)

    def hear(self, answer: Answer, judgement: Judgement, bound: Cost | None) -> None:
        self.account.owed[self.n] -= judgement.verdict == "pass"
        if not self.account.owed[self.n]:
            self.account.settle()


def _list(rng: RandomSource, scope: Scope, rule: Rule, account: _Account | None = None) -> Turns:
    """The critical instances, which go into the account. With no account, those a step below."""
    turn = 0
    with suppress(TooMany):
        for n in range(scope.nodes[0], min(scope.nodes[1], max(FIRST_TURN)) + 1):
            turn = max(turn, FIRST_TURN[n])
            batches = map(rng.shuffled, listing(scope, rule, n, below=account is None))
            for listed in chain.from_iterable(batches):
                if case := _priced(rng, scope, listed, is_feasible=account is not None):
                    turn += 1 if account else TURNS_FOR_ONE_BELOW[n]
                    probe = account.debt(n, case.known) if account else Listener()
                    yield turn, Case(case.instance, case.known, probe=probe)
            if account:
                account.listed[rule] = n
                account.settle()


def _priced(rng: RandomSource, scope: Scope, listed: Listed, *, is_feasible: bool) -> Case | None:
    """With drawn costs, and its nodes and edges in any order. Its last edge makes it feasible."""
    rule, n, kinds = listed
    kinds = kinds if is_feasible else kinds[:-1]
    place, costs = rng.shuffled(range(n)), map(scope.fit_cost, first_prices(rng, len(kinds)))
    fields = {strength: rule.fields(strength) for strength in {kind.strength for kind in kinds}}
    edges = [
        Edge(place[u], place[v], cost, existing=existing, **fields[strength])
        for (u, v, strength, existing), cost in zip(rng.shuffled(kinds), costs, strict=True)
    ]
    instance = rule.renamed(place.__getitem__).instance(n, edges)
    links = tuple([e for e, edge in enumerate(edges) if not edge.existing])
    case = Case(instance, Known(links, is_optimal=True) if is_feasible else None)
    if scope.complete:
        return scope.fit(case)
    return case if scope.admits(instance) else None
