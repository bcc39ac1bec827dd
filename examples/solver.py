"""A Python solver for (1,1)-FGC: start with every edge, and drop the dearest ones that can go.

It is always feasible, but it has no constant ratio. So this passes:

    fgc test --suite fgc --solver examples/solver.py:solve --ratio none

and without `--ratio none` the kit finds an instance on which it costs more than twice the optimum.
"""


def solve(instance):
    chosen = set(range(len(instance.edges)))
    if not is_feasible(instance, chosen):
        return None
    for e in sorted(chosen, key=lambda e: -instance.edges[e].cost):
        if is_feasible(instance, chosen - {e}):
            chosen.remove(e)
    return chosen


def is_feasible(instance, chosen):
    """Connected, and no unsafe edge is a bridge: one depth-first search."""
    incident = [[] for _ in range(instance.n)]
    for e in chosen:
        edge = instance.edges[e]
        incident[edge.u].append((e, edge.v))
        incident[edge.v].append((e, edge.u))
    depth, unsafe_bridges = {0: 0}, []

    def highest_reach(node, came_by):
        highest = depth[node]
        for e, other in incident[node]:
            if other not in depth:
                depth[other] = depth[node] + 1
                reach = highest_reach(other, e)
                if reach > depth[node] and not instance.edges[e].safe:
                    unsafe_bridges.append(e)
                highest = min(highest, reach)
            elif e != came_by:
                highest = min(highest, depth[other])
        return highest

    highest_reach(0, None)
    return len(depth) == instance.n and not unsafe_bridges
