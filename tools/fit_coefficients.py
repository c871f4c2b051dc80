"""Prints the polynomial coefficients and split constants of KernelMath. Needs mpmath."""

from mpmath import mp, mpf, asin, atan, atanh, cos, cosh, exp, floor, log, lu_solve, matrix, pi, sin, sinh, sqrt

mp.prec = 240


def minimax(samples, powers):
    """Remez exchange over (point, target, weight) samples; returns the coefficients and the weighted error."""
    count = len(powers) + 1
    nodes = [int((i + 0.75) * len(samples) / (count + 0.5)) for i in range(count)]
    for _ in range(8):
        chosen = [samples[i] for i in nodes]
        rows = [[x**p for p in powers] + [(-1) ** i / w] for i, (x, _, w) in enumerate(chosen)]
        solution = list(lu_solve(matrix(rows), matrix([y for _, y, _ in chosen])))[:-1]
        errors = [w * (sum(c * x**p for c, p in zip(solution, powers)) - y) for x, y, w in samples]
        peaks = [0]
        for i, error in enumerate(errors):
            if (error > 0) != (errors[peaks[-1]] > 0):
                peaks.append(i)
            elif abs(error) > abs(errors[peaks[-1]]):
                peaks[-1] = i
        while len(peaks) > count:
            peaks.pop(0 if abs(errors[peaks[0]]) < abs(errors[peaks[-1]]) else -1)
        if len(peaks) < count:
            break
        nodes = peaks
    return solution, max(map(abs, errors))


def fit(name, target, weight, low, high, terms):
    """Rounds the two leading coefficients to doubles one at a time, so that the others make up for it."""
    points = [low + (high - low) * (1 - cos(pi * (i + 0.5) / 400)) / 2 for i in range(400)]
    samples = [(x, target(x), weight(x)) for x in points]
    fixed = []
    for power in range(2 if low == 0 else 0):
        fixed.append(float(minimax(samples, range(power, terms))[0][0]))
        samples = [(x, y - fixed[-1] * x**power, w) for x, y, w in samples]
    rest, error = minimax(samples, range(len(fixed), terms))
    print(f"{name}, error 2^{float(log(error, 2)):.1f}:", *fixed, *map(float, rest))


def fit_odd(name, function, limit, terms):
    """function(x) = x + x z P(z) with z = x^2, by relative error."""
    fit(name, lambda z: (function(sqrt(z)) / sqrt(z) - 1) / z, lambda z: z * sqrt(z) / function(sqrt(z)), 0, limit**2, terms)


def fit_even(name, function, limit, terms):
    """function(x) = 1 + z P(z) with z = x^2, by relative error."""
    fit(name, lambda z: (function(sqrt(z)) - 1) / z, lambda z: z / function(sqrt(z)), 0, limit**2, terms)


def split(name, value, *grids):
    """Cuts value into multiples of 2^-grid and a rounded rest."""
    parts = []
    for grid in grids:
        parts.append(floor(value * 2**grid) / 2**grid)
        value -= parts[-1]
    print(f"{name}:", *map(float, parts), float(value))


slack = mpf("1.0001")
eighth_turn, half_ln2, log_limit = slack * pi / 4, slack * log(2) / 2, slack * (3 - 2 * sqrt(2))
fit_odd("sin", sin, eighth_turn, 6)
fit_even("cos", cos, eighth_turn, 6)
fit_even("cos for tan", cos, eighth_turn, 7)
fit("exp", lambda r: (exp(r) - 1 - r) / r**2, lambda r: (r**2 + mpf("1e-3")) / exp(r), -half_ln2, half_ln2, 10)
fit_odd("sinh", sinh, half_ln2, 5)
fit_even("cosh", cosh, half_ln2, 6)
fit_odd("log (doubled in the source)", atanh, log_limit, 7)
fit("log for pow", lambda z: (2 * (atanh(sqrt(z)) / sqrt(z) - 1) / z - mpf(171) / 256), lambda z: z / 2, 0, log_limit**2, 9)
fit_odd("atan", atan, mpf("0.5"), 12)
fit_odd("asin", asin, mpf("0.5"), 12)
split("pi/2, near", pi / 2, 36, 73)
split("pi/2, far", pi / 2, 23, 47, 71, 95, 119)
split("pi/2", pi / 2, 52)
split("ln 2", log(2), 40)
split("ln 10", log(10), 24)
split("1/ln 2", 1 / log(2), 25)
split("1/ln 10", 1 / log(10), 27)
split("log10 2", log(2, 10), 40)
mp.prec = 1400
print("2/pi:", *(f"0x{int(2 / pi * 2 ** (64 * i)) % 2**64:016X}," for i in range(20)))
