"""Shrinking an instance: delete, contract and simplify, for as long as the failure stays."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count, cycle, takewhile

from fgc_check.cases.search.pool import Pool
from fgc_check.cases.sources import cases_from
from fgc_check.cases.suites import Scope
from fgc_check.harness.failures.shrinking import graph, joins, numbers
from fgc_check.harness.failures.shrinking.state import Shrinking, complexity
from fgc_ref.instance import Instance, parameters

__all__ = ["complexity", "shrink", "shrink_with_restarts"]


LARGE = 20  # edges; more than a reader checks by eye
MOST_RIVALS = 1500  # about as many cases as a run gives these sources
RIVAL_SOURCES = ("families", "random", "hidden-cuts", "middle", "gadgets")

# The graph comes first, as simpler costs can take away the slack that a smaller graph would need.
_PASSES: tuple[Callable[[Shrinking], None], ...] = (
    graph.fewer_nodes,
    graph.fewer_edges,
    joins.fewer_joins,
    numbers.smaller_parameters,
    graph.fewer_copies,
    graph.fuse_edges,
    graph.split_off_nodes,
    numbers.simpler_costs,
    numbers.simpler_strengths,
    numbers.simpler_edges,
)


def shrink(instance: Instance, scope: Scope, still_fails: Callable[[Instance], bool]) -> Instance:
    """The simplest failing instance that the passes reach. Only those in the scope are tried."""
    state = Shrinking(instance, scope, still_fails)
    while True:
        start, size = state.best, state.size
        for each in _PASSES:
            each(state)
            # While the graph still shrinks, the passes after these would be wasted on it.
            if each in (numbers.smaller_parameters, graph.split_off_nodes) and state.size < size:
                break
        if state.best is start:
            graph.tidier(state)
            return state.best


def shrink_with_restarts(
    instance: Instance, scope: Scope, still_fails: Callable[[Instance], bool]
) -> Instance:
    """Where the passes leave a large case, a smaller one of another build may fail as well."""
    best, tries = shrink(instance, scope, still_fails), count()
    while len(best.edges) > LARGE:
        rivals = takewhile(lambda _: next(tries) < MOST_RIVALS, _rivals(best, scope))
        size = best.n + len(best.edges)
        smaller = (x for x in rivals if x.n + len(x.edges) < size)
        if (rival := next(filter(still_fails, smaller), None)) is None:
            break
        best = shrink(rival, scope, still_fails)
    return best


def _rivals(best: Instance, scope: Scope) -> Iterator[Instance]:
    """Generated cases with no more nodes, and no larger parameters."""
    spans = {name: (scope.spans[name][0], value) for name, value in parameters(best).items()}
    smaller = replace(scope, nodes=(scope.nodes[0], best.n), spans=spans)
    seed = best.n, len(best.edges)
    streams = [cases_from(source, seed, smaller, Pool()) for source in RIVAL_SOURCES]
    return (next(stream).instance for stream in cycle(streams))
