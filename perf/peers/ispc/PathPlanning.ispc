#include "twin.isph"
#include "elementary.isph"

struct Obstacle { double x, y, radius; };

static const uniform double Size = 10;

static inline double roughness_at(uniform Field map, double x, double y) {
    uniform int rows = map.count;
    uniform int columns = map.bytes / rows / sizeof(uniform float);
    int row = min((int)(x / Size * rows), rows - 1), column = min((int)(y / Size * columns), columns - 1);
    return ITEMS(float, map)[row * columns + column];
}

static inline double evaluate(Fields fields, Point x, uniform int dimension, Lanes g) {
    double fromX = 0, fromY = 0, cost = 0, heading = Pi / 4;
    for (uniform int i = 0; i <= dimension; i += 2) {
        double toX = Size, toY = Size;
        if (i < dimension) {
            toX = x[i];
            toY = x[i + 1];
        }

        double dx = toX - fromX, dy = toY - fromY;
        double length = sqrt(dx * dx + dy * dy);
        cif (length >= 1.0d-9) {
            double bearing = lane_atan2(dy, dx);
            double turn = bearing - heading;
            cost += length * roughness_at(fields[1], (fromX + toX) / 2, (fromY + toY) / 2);
            cost += 0.5d * abs(turn - 2 * Pi * round(turn / (2 * Pi)));
            for (uniform int k = 0; k < fields[0].count; k++) {
                uniform Obstacle obstacle = ITEMS(Obstacle, fields[0])[k];
                double t = clamp(((obstacle.x - fromX) * dx + (obstacle.y - fromY) * dy) / (dx * dx + dy * dy), 0.0d, 1.0d);
                double offX = fromX + t * dx - obstacle.x, offY = fromY + t * dy - obstacle.y;
                cost -= 50 * min(sqrt(offX * offX + offY * offY) - obstacle.radius, 0.0d);
            }

            fromX = toX;
            fromY = toY;
            heading = bearing;
        }
    }

    return cost;
}
