#include "twin.isph"

struct Sector { double degrees, speed, share; };

static inline double power_curve(double speed) {
    double rising = 3 * (speed * speed * speed - 27) / (1728 - 27);
    return select(speed < 3 | speed >= 25, 0.0d, select(speed < 12, rising, 3.0d));
}

static inline double evaluate(Fields fields, Point x, uniform int dimension, Lanes g) {
    const uniform double RotorRadius = 50, WakeDecay = 0.075d, Thrust = 0.8d;
    uniform int count = dimension / 2;
    Point east = x;
    Point north = x + count;
    double nearest = 1.0d308, megawatts = 0;
    for (uniform int s = 0; s < fields[0].count; s++) {
        uniform Sector sector = ITEMS(Sector, fields[0])[s];
        uniform double sine = sin(sector.degrees * Pi / 180), cosine = cos(sector.degrees * Pi / 180);
        for (uniform int i = 0; i < count; i++) {
            double deficit = 0;
            for (uniform int j = 0; j < count; j++) {
                if (j != i) {
                    double downwind = (east[i] - east[j]) * cosine + (north[i] - north[j]) * sine;
                    double across = (north[i] - north[j]) * cosine - (east[i] - east[j]) * sine;
                    nearest = min(nearest, downwind * downwind + across * across);
                    if (downwind > 0 & abs(across) < RotorRadius + WakeDecay * downwind) {
                        double spread = 1 + WakeDecay * downwind / RotorRadius;
                        double loss = (1 - sqrt(1 - Thrust)) / (spread * spread);
                        deficit += loss * loss;
                    }
                }
            }
            megawatts += sector.share * power_curve(sector.speed * (1 - sqrt(deficit)));
        }
    }

    g[0] = 4 * RotorRadius - sqrt(nearest);
    return -megawatts;
}
