#include "twin.isph"
#include "elementary.isph"

static inline double evaluate(Fields fields, Point x, uniform int dimension, Lanes g) {
    const uniform double Ln10 = 2.302585092994046d;
    const uniform double *uniform fixes = ITEMS(double, fields[0]);
    uniform double dt = NUMBER(fields[1]);
    double q = lane_exp(Ln10 * x[0]), r = lane_exp(Ln10 * x[1]);
    uniform double f[3][3] = {{1, dt, dt * dt / 2}, {0, 1, dt}, {0, 0, 1}};
    double p[3][3] = {{100, 0, 0}, {0, 100, 0}, {0, 0, 100}};
    double state[3] = {0, 0, 0};
    double fp[3][3], gain[3];

    double deviance = 0;
    for (uniform int t = 0; t < fields[0].count; t++) {
        state[0] += dt * state[1] + dt * dt / 2 * state[2];
        state[1] += dt * state[2];
        for (uniform int i = 0; i < 3; i++) {
            for (uniform int j = 0; j < 3; j++) {
                fp[i][j] = f[i][0] * p[0][j] + f[i][1] * p[1][j] + f[i][2] * p[2][j];
            }
        }
        for (uniform int i = 0; i < 3; i++) {
            for (uniform int j = 0; j < 3; j++) {
                p[i][j] = fp[i][0] * f[j][0] + fp[i][1] * f[j][1] + fp[i][2] * f[j][2];
            }
        }

        p[2][2] += q * dt;
        if (!isnan(fixes[t])) {
            double innovation = fixes[t] - state[0];
            double variance = p[0][0] + r;
            for (uniform int i = 0; i < 3; i++) {
                gain[i] = p[i][0] / variance;
                state[i] += gain[i] * innovation;
            }
            for (uniform int i = 0; i < 3; i++) {
                for (uniform int j = 0; j < 3; j++) {
                    p[i][j] -= gain[i] * variance * gain[j];
                }
            }
            deviance += lane_log(variance) + innovation * innovation / variance;
        }
    }

    return deviance;
}
