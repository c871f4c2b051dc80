// Times Debian's pagmo (de, sade, pso, gwo, cmaes, nsga2) and NLopt (crs2).
// Needs libpagmo-dev libnlopt-cxx-dev libeigen3-dev libboost-serialization-dev libtbb-dev. No -march=native: the build with it crashed.
//
//   peers time ALGORITHM PROBLEM DIM POPULATION EVALUATIONS SECONDS  ->  "ns-per-evaluation best", of the median whole run
//   peers trace ALGORITHM PROBLEM DIM POPULATION EVALUATIONS SEED    ->  "seconds best" at each improvement, and at the end
//   peers evaluate PROBLEM DIM SECONDS                               ->  "ns-per-evaluation sum", of the objective alone
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>
#include <nlopt.hpp>
#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/algorithms/de.hpp>
#include <pagmo/algorithms/gwo.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/algorithms/pso.hpp>
#include <pagmo/algorithms/sade.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problems/cec2014.hpp>
#include <pagmo/problems/dtlz.hpp>
#include <pagmo/problems/rastrigin.hpp>
#include <pagmo/problems/rosenbrock.hpp>
#include <pagmo/problems/zdt.hpp>
using namespace pagmo;
using Clock = std::chrono::steady_clock;

static double secondsSince(Clock::time_point start) { return std::chrono::duration<double>(Clock::now() - start).count(); }

struct sphere {
    unsigned n = 1;
    vector_double fitness(const vector_double &x) const { double s = 0; for (double v : x) s += v * v; return {s}; }
    std::pair<vector_double, vector_double> get_bounds() const { return {vector_double(n, -100), vector_double(n, 100)}; }
};

// pagmo copies its problems, so the record of a traced run lives outside them.
static std::vector<std::pair<double, double>> improvements;
static Clock::time_point traceStart;

struct traced {
    problem inner;
    vector_double fitness(const vector_double &x) const {
        vector_double f = inner.fitness(x);
        if (improvements.empty() || f[0] < improvements.back().second) improvements.emplace_back(secondsSince(traceStart), f[0]);
        return f;
    }
    std::pair<vector_double, vector_double> get_bounds() const { return inner.get_bounds(); }
};

static problem makeProblem(const std::string &name, unsigned dim) {
    if (name == "sphere") return problem{sphere{dim}};
    if (name == "rastrigin") return problem{rastrigin{dim}};
    if (name == "rosenbrock") return problem{rosenbrock{dim}};
    if (name.rfind("cec2014/f", 0) == 0) return problem{cec2014{(unsigned)std::stoi(name.substr(9)), dim}};
    if (name.rfind("zdt/zdt", 0) == 0) return problem{zdt{(unsigned)std::stoi(name.substr(7)), dim}};
    if (name.rfind("dtlz/dtlz", 0) == 0) return problem{dtlz{(unsigned)std::stoi(name.substr(9)), dim, 3}};
    throw std::invalid_argument("unknown problem " + name);
}

static algorithm makeAlgorithm(const std::string &id, unsigned generations, unsigned seed) {
    if (id == "de") return algorithm{de{generations, 0.8, 0.9, 7, 0, 0, seed}};
    if (id == "sade") return algorithm{sade{generations, 7, 1, 0, 0, false, seed}};
    if (id == "pso") return algorithm{pso{generations, 0.7298, 2.05, 2.05, 0.5, 5, 1, 4, false, seed}};
    if (id == "gwo") return algorithm{gwo{generations, seed}};
    if (id == "cmaes") return algorithm{cmaes{generations, -1, -1, -1, -1, 0.3, 0, 0, false, true, seed}};
    if (id == "nsga2") return algorithm{nsga2{generations, 0.95, 10, 0.01, 50, seed}};
    throw std::invalid_argument("unknown algorithm " + id);
}

static double nloptObjective(const std::vector<double> &x, std::vector<double> &, void *p) { return ((problem *)p)->fitness(x)[0]; }

struct Outcome { double best, evaluations; };

static Outcome run(const std::string &id, const problem &p, unsigned size, unsigned budget, unsigned seed) {
    if (id != "crs2") {
        population pop = makeAlgorithm(id, budget / size - 1, seed).evolve(population{p, size, seed});
        return {p.get_nobj() == 1 ? pop.champion_f()[0] : 0, (double)pop.get_problem().get_fevals()};
    }
    problem counted = p;
    nlopt::opt o(nlopt::GN_CRS2_LM, p.get_nx());
    o.set_lower_bounds(p.get_lb());
    o.set_upper_bounds(p.get_ub());
    o.set_min_objective(nloptObjective, &counted);
    o.set_maxeval(budget);
    o.set_population(size);
    nlopt::srand(seed);
    vector_double x = p.get_ub();
    for (double &v : x) v *= 0.7;
    double best;
    o.optimize(x, best);
    return {best, (double)counted.get_fevals()};
}

// Prints the median cost of as many repeats as fit in the time, and at least one.
template <class Work> static void printMedian(double seconds, Work work) {
    std::vector<double> costs;
    double best = 0;
    auto begin = Clock::now();
    for (unsigned seed = 1; seed == 1 || secondsSince(begin) < seconds; seed++) {
        auto start = Clock::now();
        Outcome outcome = work(seed);
        costs.push_back(1e9 * secondsSince(start) / outcome.evaluations);
        best = outcome.best;
    }
    std::sort(costs.begin(), costs.end());
    std::printf("%.2f %.6g\n", costs[(costs.size() - 1) / 2], best);
}

int main(int count, char **arguments) try {
    std::vector<std::string> a(arguments + 1, arguments + count);
    if (a.size() == 4 && a[0] == "evaluate") {
        problem p = makeProblem(a[1], std::stoi(a[2]));
        const auto points = population{p, 256, 1}.get_x();
        printMedian(std::stod(a[3]), [&](unsigned) {
            double sum = 0;
            for (const auto &x : points) sum += p.fitness(x)[0];
            return Outcome{sum, (double)points.size()};
        });
        return 0;
    }
    if (a.size() != 7 || (a[0] != "time" && a[0] != "trace")) throw std::invalid_argument("see the usage at the top of peers.cpp");
    problem p = makeProblem(a[2], std::stoi(a[3]));
    unsigned size = std::stoi(a[4]), budget = std::stoi(a[5]);
    if (a[0] == "time") {
        printMedian(std::stod(a[6]), [&](unsigned seed) { return run(a[1], p, size, budget, seed); });
        return 0;
    }
    problem recorded{traced{p}};
    traceStart = Clock::now();
    run(a[1], recorded, size, budget, std::stoi(a[6]));
    improvements.emplace_back(secondsSince(traceStart), improvements.back().second);
    for (auto [seconds, best] : improvements) std::printf("%.9f %.17g\n", seconds, best);
} catch (const std::exception &error) {
    std::fprintf(stderr, "peers: %s\n", error.what());
    return 2;
}
