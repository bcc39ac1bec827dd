// An exact solver for small (p,q)-FGC instances on the text wire, by branch and bound.
//
//     c++ -O2 -o solver examples/solver.cpp
//     fgc test --suite fgc --command ./solver --wire text --stream --ratio 1 --nodes 1..8
//
// It answers until its input ends, so it works with and without --stream.

#include <algorithm>
#include <iostream>
#include <limits>
#include <string>
#include <vector>

struct Edge {
    int id, u, v, safe;
    double cost;  // generated costs and their sums are exact in a double
};

struct Search {
    int n, p, q;
    std::vector<Edge> edges;  // cheapest first
    enum State { open, taken, banned };
    std::vector<State> state;
    std::vector<int> best;
    double best_cost = std::numeric_limits<double>::infinity();

    // Finds the deficient cut with the dearest repair, and tries each way to strengthen it.
    void run(double cost) {
        std::vector<int> options;
        double dearest = -1;
        std::vector<double> at_node(n);
        for (unsigned side = 1; side < 1u << (n - 1); side++) {
            int safe = 0, total = 0;
            std::vector<int> across;
            for (size_t i = 0; i < edges.size(); i++) {
                if (!((side >> edges[i].u ^ side >> edges[i].v) & 1)) continue;
                if (state[i] == taken) safe += edges[i].safe, total++;
                if (state[i] == open) across.push_back(i);
            }
            if (safe >= p || total >= p + q) continue;
            double repair = std::min(cheapest(across, p - safe, 1), cheapest(across, p + q - total, 0));
            if (repair > dearest) dearest = repair, options = across;
            for (int v = 0; v < n; v++)
                if (side == 1u << v || side == (1u << n) - 1 - (1u << v)) at_node[v] = repair;
        }
        double halves = 0;
        for (double repair : at_node) halves += repair / 2;
        if (cost + std::max(dearest, halves) >= best_cost) return;
        if (dearest < 0) {
            best_cost = cost, best.clear();
            for (size_t i = 0; i < edges.size(); i++)
                if (state[i] == taken) best.push_back(edges[i].id);
            return;
        }
        for (int i : options) {
            state[i] = taken;
            run(cost + edges[i].cost);
            state[i] = banned;
        }
        for (int i : options) state[i] = open;
    }

    double cheapest(const std::vector<int>& across, int wanted, int must_be_safe) const {
        double sum = 0;
        for (int i : across)
            if (wanted > 0 && edges[i].safe >= must_be_safe) sum += edges[i].cost, wanted--;
        return wanted > 0 ? std::numeric_limits<double>::infinity() : sum;
    }
};

int main() {
    std::string problem;
    for (int n, m, p, q; std::cin >> problem >> n >> m >> p >> q;) {
        Search search{n, p, q};
        for (int id = 0; id < m; id++) {
            Edge edge{id};
            std::cin >> edge.u >> edge.v >> edge.cost >> edge.safe;
            search.edges.push_back(edge);
        }
        std::sort(search.edges.begin(), search.edges.end(),
                  [](const Edge& a, const Edge& b) { return a.cost < b.cost; });
        search.state.assign(m, Search::open);
        search.run(0);
        if (search.best_cost == std::numeric_limits<double>::infinity()) std::cout << "infeasible";
        for (int id : search.best) std::cout << id << ' ';
        std::cout << std::endl;  // a stream must flush each answer
    }
}
