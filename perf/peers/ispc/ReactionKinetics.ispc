#include "twin.isph"
#include "elementary.isph"

typedef double<4> Mixture;

static inline Mixture rates(Mixture c, const double k[3]) {
    double first = k[0] * c[0], second = k[1] * c[1], side = k[2] * c[1] * c[1];
    Mixture rate = {-first, first - second - 2 * side, second, side};
    return rate;
}

static inline Mixture runge_kutta(Mixture c, const double k[3], uniform double h) {
    Mixture k1 = rates(c, k);
    Mixture k2 = rates(c + h / 2 * k1, k);
    Mixture k3 = rates(c + h / 2 * k2, k);
    Mixture k4 = rates(c + h * k3, k);
    return c + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
}

static inline double evaluate(Fields fields, Point x, uniform int dimension, Lanes g) {
    const uniform double GasConstant = 8.314d-3, Reference = 330, Interval = 2;

    // A run is its temperature, followed by its measurements.
    uniform int length = fields[0].bytes / fields[0].count / sizeof(uniform double);
    double squares = 0;
    for (uniform int r = 0; r < fields[0].count; r++) {
        const uniform double *uniform run = ITEMS(double, fields[0]) + r * length;
        double k[3];
        for (uniform int i = 0; i < 3; i++) {
            k[i] = lane_exp(x[2 * i] - x[2 * i + 1] / GasConstant * (1 / run[0] - 1 / Reference));
        }

        Mixture c = {1, 0, 0, 0};
        for (uniform int i = 1; i < length; i++) {
            for (uniform int step = 0; step < 4; step++) {
                c = runge_kutta(c, k, Interval / 4);
            }
            squares += (c[1] - run[i]) * (c[1] - run[i]);
        }
    }

    return squares;
}
