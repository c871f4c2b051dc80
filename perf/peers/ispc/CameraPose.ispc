#include "twin.isph"
#include "elementary.isph"

typedef double<3> Vec3;

struct Sighting { double x, y, z, u, v; };

static inline double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

static inline Vec3 cross(Vec3 a, Vec3 b) {
    Vec3 product = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    return product;
}

static inline double evaluate(Fields fields, Point x, uniform int dimension, Lanes g) {
    uniform double focalLength = NUMBER(fields[1]);
    Vec3 rotation = {x[0], x[1], x[2]}, shift = {x[3], x[4], x[5]}, axis = {0, 0, 1};
    double angle = sqrt(dot(rotation, rotation));
    if (angle > 1.0d-12) {
        axis = 1 / angle * rotation;
    }

    double sine, cosine;
    lane_sincos(angle, sine, cosine);
    double loss = 0;
    bool isBehind = false;
    for (uniform int i = 0; i < fields[0].count; i++) {
        uniform Sighting sighting = ITEMS(Sighting, fields[0])[i];
        Vec3 landmark = {sighting.x, sighting.y, sighting.z};
        Vec3 point = cosine * landmark + sine * cross(axis, landmark) + (1 - cosine) * dot(axis, landmark) * axis + shift;
        isBehind |= point.z <= 0.1d;

        double a = point.x / point.z, b = point.y / point.z;
        double scale = focalLength * (1 + x[dimension - 1] * (a * a + b * b));
        double du = scale * a - sighting.u, dv = scale * b - sighting.v;
        double miss = sqrt(du * du + dv * dv);
        loss += select(miss <= 3, miss * miss / 2, 3 * (miss - 1.5d));
    }

    return select(isBehind, 1.0d9, loss);
}
