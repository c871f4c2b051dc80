"""Times SciPy's vectorized DE/rand/1/bin. Needs python3-scipy.

Usage: scipy_de.py sphere|rastrigin|rosenbrock DIM POPULATION EVALUATIONS SECONDS  ->  "ns-per-evaluation best"
"""
import statistics
import sys
import time

import numpy as np
from scipy.optimize import differential_evolution, rosen

# Each function takes one candidate per column.
PROBLEMS = {
    "sphere": (lambda x: np.sum(x * x, axis=0), -100, 100),
    "rastrigin": (lambda x: np.sum(x * x - 10 * np.cos(2 * np.pi * x) + 10, axis=0), -5.12, 5.12),
    "rosenbrock": (rosen, -5, 10),
}


def main(problem: str, dimension: int, size: int, budget: int, seconds: float) -> None:
    function, lower, upper = PROBLEMS[problem]
    costs, seed, end = [], 0, time.perf_counter() + seconds
    while seed == 0 or time.perf_counter() < end:
        seed += 1
        start = time.perf_counter()
        first = np.random.default_rng(seed).uniform(lower, upper, (size, dimension))
        result = differential_evolution(
            function, [(lower, upper)] * dimension, strategy="rand1bin", mutation=0.8, recombination=0.9, init=first,
            maxiter=budget // size - 1, tol=0, polish=False, seed=seed, vectorized=True, updating="deferred")
        costs.append(1e9 * (time.perf_counter() - start) / (size * (result.nit + 1)))
    print(f"{statistics.median_low(costs):.1f} {result.fun:.6g}")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]), float(sys.argv[5]))
