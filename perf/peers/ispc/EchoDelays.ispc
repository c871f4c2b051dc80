#include "twin.isph"

static inline double sample(const uniform double sent[], uniform int length, double time) {
    int index = (int)floor(time);
    double value = 0;
    if (index >= 0 & index + 1 < length) {
        double fraction = time - index;
        value = sent[index] * (1 - fraction) + sent[index + 1] * fraction;
    }
    return value;
}

static inline double evaluate(Fields fields, Point x, uniform int dimension, Lanes g) {
    const uniform int16 *uniform received = ITEMS(int16, fields[1]);
    double energy = 0;
    for (uniform int n = 0; n < fields[1].count; n++) {
        double residual = received[n] / 32768.0d;
        for (uniform int echo = 0; echo < dimension / 2; echo++) {
            residual -= x[2 * echo] * sample(ITEMS(double, fields[0]), fields[0].count, n - x[2 * echo + 1]);
        }
        energy += residual * residual;
    }

    return energy;
}
