"""The source `small`: graphs of up to 7 nodes, each asked many times, in reply to its answers.

One table of all the subsets of a graph's links gives the optimum for any costs, so a case costs
almost nothing to make and to judge. The table also knows which subsets only just fail.
"""

from collections import deque
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from fgc_check.answer import Answer, CostOnly, Edges
from fgc_check.cases.case import Case, Listener
from fgc_check.cases.costs.replies import Pricing, first_prices, tempting, widened
from fgc_check.cases.edits import (
    priced,
    rebuilt,
    renumbered,
    reordered,
    repriced,
    without_edges,
    without_parallels,
)
from fgc_check.cases.making.edge_maker import EdgeMaker
from fgc_check.cases.making.instances import feasible, finished, near_twin
from fgc_check.cases.randomness import RandomSource
from fgc_check.cases.search.parents import score
from fgc_check.cases.suites import Scope
from fgc_check.oracle.cuts.arrays import MOST_CHOICES, MOST_NODES, Subsets
from fgc_check.oracle.network import Network
from fgc_check.oracle.rule import Rule, rule_of
from fgc_check.oracle.verdicts import Judgement, Known
from fgc_ref.instance import Cost, Instance, existing_edges, whole_costs

SIZES = (3, 4, 4, 5, 5, 5, 6, 6, 7)
SWAPS = ((1, 0), (1, 1), (2, 1), (2, 2), (2, 2), (2, 2), (3, 2), (3, 3))  # edges out, and in
# In each round, at most: pricings of a new graph, infeasible parts of it, replies to recent
# answers, and steps to widen a gap.
PRICINGS, INFEASIBLE, REPLIES, STEPS = 6, 2, 12, 6
FAR_SOLUTIONS = 3  # One reply in so many favours another solution, which no small step leads to.
MOST_GAPS = 24  # graphs that are remembered; only the best of them gets a round's steps
PATIENCE = 15  # After so many fruitless steps, a gap counts for half.


class _Board(NamedTuple):
    """A graph whose links, but for free ones, are the choices of a table."""

    instance: Instance
    rule: Rule
    choices: Sequence[int]  # the id of the edge for each bit of a subset
    table: Subsets
    taken: frozenset[int]  # the free links that are no choices


@dataclass(eq=False, slots=True)
class _Asked(Listener):
    game: "_Game"
    board: _Board
    best: int
    answer: int = 0
    score: float = 0
    fruitless: int = 0

    def hear(self, answer: Answer, judgement: Judgement, bound: Cost | None) -> None:
        if judgement.verdict != "pass" or not isinstance(answer, Edges | CostOnly):
            return
        # The optimum stands in for a solver that names no edges.
        self.answer = self._subset(answer.ids) if isinstance(answer, Edges) else self.best
        self.game.recent.append(self)
        if bound is not None and judgement.ratio not in (None, 1):
            self.score = score(float(judgement.ratio or 1), float(bound))
            self.game.note_gap(self)

    def is_solution(self, ids: set[int]) -> bool:
        return self.board.taken <= ids and not self.board.table.misses[self._subset(ids)]

    def _subset(self, ids: Container[int]) -> int:
        return sum([1 << i for i, e in enumerate(self.board.choices) if e in ids])

    @property
    def pricing(self) -> Pricing:
        edges = self.board.instance.edges
        return Pricing([int(edges[e].cost) for e in self.board.choices], self.answer, self.best)

    @property
    def promise(self) -> float:
        return self.score / (PATIENCE + self.fruitless)


@dataclass
class _Game:
    rng: RandomSource
    scope: Scope
    recent: deque[_Asked] = field(default_factory=lambda: deque(maxlen=64))
    gaps: dict[Subsets, _Asked] = field(default_factory=dict)  # the widest on each graph

    def note_gap(self, asked: _Asked) -> None:
        """A tie wins too, so that the search drifts across plateaus."""
        if rival := self.gaps.get(asked.board.table):
            if asked.score < rival.score:
                return
            asked.fruitless = rival.fruitless * (asked.score < 1.01 * rival.score)
        self.gaps[asked.board.table] = asked
        if len(self.gaps) > MOST_GAPS:
            del self.gaps[min(self.gaps.values(), key=lambda x: x.promise).board.table]

    def round(self) -> Iterator[Case | None]:
        rng = self.rng
        yield from self._new_graph()
        for _ in range(min(REPLIES, len(self.recent))):
            yield self._tempted(self.recent.pop())
        if gap := max(self.gaps.values(), key=lambda x: x.promise, default=None):
            gap.fruitless += STEPS
            for _ in range(STEPS):
                costs = None if rng.one_in(STEPS) else widened(rng, gap.pricing)
                yield self._asked(self._varied(gap.board, costs))

    def _new_graph(self) -> Iterator[Case | None]:
        rng, scope = self.rng, self.scope
        maker = EdgeMaker.draw(rng, scope)
        n = min(max(rng.pick(SIZES), scope.fewest_nodes), scope.nodes[1])
        if not 1 < n <= MOST_NODES:
            yield None
            return
        maker = replace(maker, costs=[scope.fit_cost(1)])
        edges = maker.edges([rng.pair(n) for _ in range(rng.integer(n - 1, n + 3))])
        if rng.one_in(6):  # As it fell, and so mostly infeasible.
            yield self._unsolved(scope.build(n, edges, maker.rule))
        is_shaped = scope.augments or rng.one_in(4)
        instance = feasible(maker, n) if is_shaped else finished(maker, n, edges)
        room = max(2, MOST_CHOICES - len(instance.edges) + len(existing_edges(instance)))
        spare = maker.edges([rng.pair(n) for _ in range(rng.integer(0, min(room, 4)))])
        instance = rebuilt(instance, rng.shuffled([*instance.edges, *spare]))
        if scope.simple:
            instance = without_parallels(instance)
        if not (board := self._board(instance)):
            yield None
            return
        for turn in range(PRICINGS):
            board = self._varied(board, first_prices(rng, len(board.choices)))
            if not turn and rng.one_in(2):  # A near twin first, for a solver that remembers.
                twin = self._board(near_twin(maker, board.instance), keeps_costs=True)
                yield twin and self._asked(twin)
            yield self._asked(board)
        hidden = board.table.hidden_misses()
        for _ in range(0 if scope.feasible_only else min(len(hidden), INFEASIBLE)):
            subset = int(hidden[rng.integer(0, len(hidden) - 1)])
            gone = {e for i, e in enumerate(board.choices) if not subset >> i & 1}
            yield self._unsolved(without_edges(board.instance, gone))

    def _unsolved(self, instance: Instance) -> Case | None:
        return Case(instance, probe=Listener()) if self.scope.admits(instance) else None

    def _board(self, instance: Instance, *, keeps_costs: bool = False) -> _Board | None:
        """Links beyond those that a table can hold are made free, where the class allows."""
        if not self.scope.admits(instance):
            return None
        network, rule = Network.of(instance), rule_of(instance)
        links = self.rng.shuffled(x for x in network.edges if x.id not in network.existing)
        links.sort(key=lambda x: not x.cost)
        choices, taken = links[:MOST_CHOICES], frozenset(x.id for x in links[MOST_CHOICES:])
        if taken and (self.scope.cheapest or self.scope.metric):
            return None
        if any(instance.edges[e].cost for e in taken):
            if keeps_costs:
                return None
            instance = repriced(instance, dict.fromkeys(taken, 0))
        table = Subsets(network, choices)
        board = _Board(instance, rule, [x.id for x in choices], table, taken)
        return board if len(table.minimal) else None

    def _tempted(self, asked: _Asked) -> Case | None:
        """A cheaper swap in its own answer that only just fails; or a far one that does not."""
        rng, board = self.rng, asked.board
        if self.scope.unit_costs or (asked.score and rng.one_in(4)):
            return self._asked(self._varied(board, None)) if asked.score else None
        if rng.one_in(FAR_SOLUTIONS):
            swaps = board.table.far_solutions(asked.answer)
        else:
            swaps = board.table.near_misses(asked.answer, *rng.pick(SWAPS))
        if not len(swaps):
            return None
        swap = int(swaps[rng.integer(0, len(swaps) - 1)])
        return self._asked(self._varied(board, tempting(rng, asked.pricing, swap)))

    def _varied(self, board: _Board, costs: Sequence[int] | None) -> _Board:
        """With these costs; or, if there are none to change, in another order."""
        instance, rule, choices, table, taken = board
        if costs is None or self.scope.unit_costs:
            order = self.rng.shuffled(range(len(instance.edges)))
            instance = reordered(Case(instance), order, order[::2]).instance
            instance = renumbered(instance, dict(enumerate(self.rng.shuffled(range(instance.n)))))
            choices, taken = list(map(order.index, choices)), frozenset(map(order.index, taken))
            return _Board(instance, rule_of(instance), choices, table, taken)
        edges = list(instance.edges)
        for e, cost in zip(choices, map(self.scope.fit_cost, costs), strict=True):
            if cost != edges[e].cost:
                edges[e] = priced(edges[e], cost)
        n, is_metric = instance.n, self.scope.metric
        instance = self.scope.build(n, edges, rule) if is_metric else rule.instance(n, edges)
        return _Board(instance, rule, choices, table, taken)

    def _asked(self, board: _Board) -> Case:
        costs = [board.instance.edges[e].cost for e in board.choices]
        best = board.table.cheapest(whole_costs(costs)[0] if self.scope.dearest < 1 else costs)
        ids = sorted([*board.taken, *[e for i, e in enumerate(board.choices) if best >> i & 1]])
        return Case(board.instance, Known(tuple(ids), True), probe=_Asked(self, board, best))


def small_cases(rng: RandomSource, scope: Scope) -> Iterator[Case | None]:
    game = _Game(rng, scope)
    while True:
        yield from game.round()
