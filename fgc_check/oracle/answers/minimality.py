"""Whether a feasible answer has an edge to spare."""

from fgc_check.answer import Edges
from fgc_check.errors import KitFault
from fgc_check.oracle.cuts.flows import Tick, never
from fgc_check.oracle.feasibility import find_violation
from fgc_check.oracle.heuristics import cheapest_first, spare_edges
from fgc_check.oracle.network import Network
from fgc_ref.instance import Instance, added_links, bundles


def spare_edge(instance: Instance, answer: Edges, tick: Tick = never) -> int | None:
    """A link without which the answer is still feasible, however it is read. It is checked."""
    network, meant = Network.of(instance), {e: e for e in answer.ids}
    if answer.readings:
        meant = _weakest_reading(instance, network, answer)
        if find_violation(instance, meant) is not None:
            return None
    edges = cheapest_first(network.with_ids(meant).edges)
    edges.sort(key=lambda edge: edge.id not in network.existing)
    # A network leaves out the edges that give no cut anything.
    spare = min(set(added_links(instance, meant)) - {edge.id for edge in edges}, default=None)
    if spare is None:
        found = (edge.id for edge in spare_edges(network, edges, tick))
        spare = next((e for e in found if e not in network.existing), None)
    if spare is None:
        return None
    if find_violation(instance, set(answer.ids) - {meant[spare]}) is not None:
        raise KitFault(f"edge {meant[spare]} was to be shown as spare, but is needed")
    return meant[spare]


def _weakest_reading(instance: Instance, network: Network, answer: Edges) -> dict[int, int]:
    """The weakest edges that the answer's node pairs can mean, each with the id that it replaces.

    What this reading can spare, every other can spare too.
    """
    gives = {edge.id: (edge.size, edge.safe) for edge in network.edges}
    chosen, reading = set(answer.ids), dict[int, int]()
    for parallel in bundles(instance).values():
        # An existing edge is there anyway, so naming it adds nothing.
        parallel.sort(key=lambda e: (e not in network.existing, gives.get(e, (0, 0))))
        reading.update(zip(parallel, (e for e in parallel if e in chosen), strict=False))
    return reading
