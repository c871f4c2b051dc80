#include "twin.isph"

// Batcher's merge exchange, whose comparisons are the same in every lane.
static inline void sort(Lanes values, uniform int count) {
    uniform int top = 1 << (31 - count_leading_zeros(count - 1));
    for (uniform int p = top; p > 0; p /= 2) {
        for (uniform int q = top, r = 0, d = p; q >= p; d = q - p, q /= 2, r = p) {
            for (uniform int start = r; start < count - d; start += 2 * p) {
                for (uniform int i = start; i < min(start + p, count - d); i++) {
                    double a = values[i], b = values[i + d];
                    values[i] = min(a, b);
                    values[i + d] = max(a, b);
                }
            }
        }
    }
}

static inline double evaluate(Fields fields, Point x, uniform int dimension, Lanes g) {
    uniform int count = fields[0].count;
    double total = 0;
    for (uniform int asset = 0; asset < dimension; asset++) {
        total += x[asset];
    }

    double returns[256];
    double mean = 0;
    for (uniform int s = 0; s < count; s++) {
        const uniform double *uniform scenario = ITEMS(double, fields[0]) + s * dimension;
        double sum = 0;
        for (uniform int asset = 0; asset < dimension; asset++) {
            sum += x[asset] * scenario[asset];
        }
        returns[s] = sum / total;
        mean += returns[s] / count;
    }

    sort(returns, count);
    uniform int worst = count / 20;
    double shortfall = 0;
    for (uniform int s = 0; s < worst; s++) {
        shortfall -= returns[s] / worst;
    }

    return NUMBER(fields[1]) * shortfall - mean;
}
