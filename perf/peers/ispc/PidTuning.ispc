#include "twin.isph"

static inline double evaluate(Fields fields, Point x, uniform int dimension, Lanes g) {
    const uniform double Dt = 0.05d, Horizon = 30, ValveLimit = 2;
    uniform double gain = NUMBER(fields[0]), slowLag = NUMBER(fields[1]), fastLag = NUMBER(fields[2]);
    uniform int length = (int)round(NUMBER(fields[3]) / Dt);
    double pipe[64];
    for (uniform int i = 0; i < length; i++) {
        pipe[i] = 0;
    }

    double kp = x[0], ki = x[1], kd = x[2];
    double integral = 0, previous = 0, inner = 0, output = 0, itae = 0, peak = 0;
    for (uniform int step = 0; step * Dt < Horizon; step++) {
        double error = 1 - output;
        double demand = kp * error + ki * integral - kd * (output - previous) / Dt;
        double valve = clamp(demand, -ValveLimit, ValveLimit);
        integral = select(valve == demand, integral + error * Dt, integral);
        previous = output;

        double delayed = pipe[step % length];
        pipe[step % length] = valve;
        inner += Dt * (gain * delayed - inner) / slowLag;
        output += Dt * (inner - output) / fastLag;
        itae += step * Dt * abs(error) * Dt;
        peak = max(peak, output);
    }

    return select(peak > 1.05d, itae + 100 * (peak - 1.05d), itae);
}
