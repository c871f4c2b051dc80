// Times NLopt's SLSQP on pagmo's CEC2006 problems: in the unit box, on forward differences, restarted at random points.
// Each run scales the outputs to gradients of length 1 at its start, without which it fails on g10 and g23.
// Each equality is a pair of inequalities at its tolerance, and every constraint has a margin, or no run would end feasible.
//
//   slsqp NUMBER TARGET EVALUATIONS SEEDS  ->  for each seed, the seconds until a feasible point reached the target, or Infinity
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <string>
#include <vector>
#include <nlopt.h>
#include <pagmo/problem.hpp>
#include <pagmo/problems/cec2006.hpp>
using Clock = std::chrono::steady_clock;
using Numbers = std::vector<double>;

constexpr double tolerance = 1e-4, margin = 1e-8, spacing = 1e-8;

struct Search {
    pagmo::problem problem;
    double target;
    long budget;
    Numbers lower = problem.get_lb(), upper = problem.get_ub();
    unsigned n = problem.get_nx(), equalities = problem.get_nec(), rows = 2 * equalities + problem.get_nic();
    nlopt_opt solver = nullptr;
    long evaluations = 0;
    bool solved = false;

    // NLopt asks for the objective and the constraints apart, so the last point's outputs are kept: f, then the rows.
    Numbers point, outputs, slopes, scales;

    Numbers evaluate(const Numbers &unit) {
        Numbers x(n), result(1 + rows);
        for (unsigned j = 0; j < n; j++) x[j] = std::clamp(lower[j] + unit[j] * (upper[j] - lower[j]), lower[j], upper[j]);
        Numbers f = problem.fitness(x);
        result[0] = f[0];
        for (unsigned k = 0; k < equalities; k++) {
            result[1 + 2 * k] = f[1 + k] - tolerance;
            result[2 + 2 * k] = -f[1 + k] - tolerance;
        }
        std::copy(f.begin() + 1 + equalities, f.end(), result.begin() + 1 + 2 * equalities);
        solved |= f[0] <= target && std::all_of(result.begin() + 1, result.end(), [](double row) { return row <= 0; });
        if (++evaluations >= budget || solved) nlopt_force_stop(solver);
        return result;
    }

    void moveTo(const double *unit, bool needsSlopes) {
        if (point.empty() || !std::equal(point.begin(), point.end(), unit)) {
            point.assign(unit, unit + n);
            outputs = evaluate(point);
            slopes.clear();
        }
        if (!needsSlopes || !slopes.empty()) return;
        slopes.resize((1 + rows) * n);
        for (unsigned j = 0; j < n && !solved; j++) {
            Numbers probe = point;
            double step = point[j] + spacing <= 1 ? spacing : -spacing;
            probe[j] += step;
            Numbers probed = evaluate(probe);
            for (unsigned k = 0; k <= rows; k++) slopes[k * n + j] = (probed[k] - outputs[k]) / step;
        }
    }

    static double objective(unsigned n, const double *unit, double *gradient, void *data) {
        auto &search = *(Search *)data;
        search.moveTo(unit, gradient);
        for (unsigned j = 0; gradient && j < n; j++) gradient[j] = search.scales[0] * search.slopes[j];
        return search.scales[0] * search.outputs[0];
    }

    static void constraints(unsigned rows, double *values, unsigned n, const double *unit, double *jacobian, void *data) {
        auto &search = *(Search *)data;
        search.moveTo(unit, jacobian);
        for (unsigned k = 1; k <= rows; k++) {
            values[k - 1] = search.scales[k] * (search.outputs[k] + margin);
            for (unsigned j = 0; jacobian && j < n; j++) jacobian[(k - 1) * n + j] = search.scales[k] * search.slopes[k * n + j];
        }
    }

    void scaleAt(const Numbers &unit) {
        moveTo(unit.data(), true);
        scales.assign(1 + rows, 1);
        for (unsigned k = 0; k <= rows; k++) {
            double square = 0;
            for (unsigned j = 0; j < n; j++) square += slopes[k * n + j] * slopes[k * n + j];
            if (std::isnormal(square)) scales[k] = 1 / std::sqrt(square);
        }
    }

    double secondsToSolve(unsigned seed) {
        std::mt19937_64 random(seed);
        solver = nlopt_create(NLOPT_LD_SLSQP, n);
        nlopt_set_lower_bounds1(solver, 0);
        nlopt_set_upper_bounds1(solver, 1);
        nlopt_set_min_objective(solver, objective, this);
        nlopt_add_inequality_mconstraint(solver, rows, constraints, this, Numbers(rows, margin).data());
        nlopt_set_xtol_abs1(solver, 1e-11);
        nlopt_set_maxeval(solver, 200 + 20 * n);
        auto start = Clock::now();
        while (!solved && evaluations < budget) {
            Numbers unit(n);
            for (double &u : unit) u = std::generate_canonical<double, 53>(random);
            scaleAt(unit);
            double value;
            if (!solved) nlopt_optimize(solver, unit.data(), &value);
        }
        double seconds = std::chrono::duration<double>(Clock::now() - start).count();
        nlopt_destroy(solver);
        return solved ? seconds : INFINITY;
    }
};

int main(int count, char **arguments) {
    if (count != 5) {
        std::fprintf(stderr, "slsqp: see the usage at the top of slsqp.cpp\n");
        return 2;
    }
    pagmo::problem problem{pagmo::cec2006{(unsigned)std::stoi(arguments[1])}};
    for (int seed = 1; seed <= std::stoi(arguments[4]); seed++) {
        double seconds = Search{problem, std::stod(arguments[2]), std::stol(arguments[3])}.secondsToSolve(seed);
        if (std::isinf(seconds)) std::printf("Infinity\n");
        else std::printf("%.9f\n", seconds);
    }
}
