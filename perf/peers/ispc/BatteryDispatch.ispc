#include "twin.isph"

#define LEVELS 6
static const uniform double ChargeLevels[LEVELS] = {0, 0.1d, 0.3d, 0.6d, 0.85d, 1};
static const uniform double Efficiencies[LEVELS] = {0.88d, 0.93d, 0.96d, 0.96d, 0.94d, 0.87d};

// The values of the C# dictionary, in its order.
struct Tariff { double night, day, peak, sold, demand; };

// In so short a table, selecting the segment is quicker than a search and gathers.
static inline double efficiency_at(double level) {
    double x0 = ChargeLevels[0], x1 = ChargeLevels[1], y0 = Efficiencies[0], y1 = Efficiencies[1];
    for (uniform int i = 1; i < LEVELS - 1; i++) {
        if (level > ChargeLevels[i]) {
            x0 = ChargeLevels[i];
            x1 = ChargeLevels[i + 1];
            y0 = Efficiencies[i];
            y1 = Efficiencies[i + 1];
        }
    }
    return y0 + (y1 - y0) * (level - x0) / (x1 - x0);
}

static inline double evaluate(Fields fields, Point x, uniform int dimension, Lanes g) {
    const uniform double Capacity = 200;
    const uniform double *uniform netLoad = ITEMS(double, fields[0]);
    uniform Tariff tariff = *ITEMS(Tariff, fields[1]);
    double stored = Capacity / 2, bill = 0, peak = 0;
    int reversals = 0;
    bool wasCharging = false;
    for (uniform int hour = 0; hour < dimension; hour++) {
        double efficiency = efficiency_at(stored / Capacity);
        bool charging = x[hour] > 0;
        double power = select(charging, min(x[hour], (Capacity - stored) / efficiency), max(x[hour], -stored * efficiency));
        stored += select(charging, power * efficiency, power / efficiency);
        if (hour > 0) {
            reversals += select(charging != wasCharging, 1, 0);
        }

        wasCharging = charging;
        uniform double price = hour < 7 || hour > 22 ? tariff.night : hour >= 17 && hour <= 20 ? tariff.peak : tariff.day;
        double grid = netLoad[hour] + power;
        bill += grid * select(grid >= 0, price, tariff.sold);
        peak = max(peak, grid);
    }

    return bill + tariff.demand * peak + 0.4d * reversals + 0.2d * max(0.0d, Capacity / 2 - stored);
}
