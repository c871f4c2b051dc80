#include "twin.isph"

struct Node { double x, y; };
struct Bar { int from, to; };
struct Geometry { double length, cosine, sine; };

static inline uniform int freedom(uniform Bar bar, uniform int end) { return 2 * ((end < 2 ? bar.from : bar.to) - 2) + end % 2; }

static inline double at(Lanes u, uniform int index) {
    if (index < 0) {
        return 0;
    }
    return u[index];
}

static inline uniform Geometry measure(const uniform Node nodes[], uniform Bar bar) {
    uniform double dx = nodes[bar.to].x - nodes[bar.from].x, dy = nodes[bar.to].y - nodes[bar.from].y;
    uniform double length = sqrt(dx * dx + dy * dy);
    uniform Geometry geometry = {length, dx / length, dy / length};
    return geometry;
}

static inline void solve(Lanes a, Lanes b, uniform int n) {
    for (uniform int k = 0; k < n; k++) {
        for (uniform int i = k + 1; i < n; i++) {
            double factor = a[i * n + k] / a[k * n + k];
            for (uniform int j = k; j < n; j++) {
                a[i * n + j] -= factor * a[k * n + j];
            }
            b[i] -= factor * b[k];
        }
    }

    for (uniform int i = n - 1; i >= 0; i--) {
        double rest = b[i];
        for (uniform int j = i + 1; j < n; j++) {
            rest -= a[i * n + j] * b[j];
        }
        b[i] = rest / a[i * n + i];
    }
}

static inline double evaluate(Fields fields, Point x, uniform int dimension, Lanes g) {
    const uniform double Modulus = 70.0d9, Density = 2700, AllowedStress = 170.0d6, AllowedSag = 0.05d;
    const uniform Node *uniform nodes = ITEMS(Node, fields[0]);
    const uniform Bar *uniform bars = ITEMS(Bar, fields[1]);
    uniform int barCount = fields[1].count, n = fields[2].count;
    double stiffness[16 * 16], u[16];
    for (uniform int i = 0; i < n * n; i++) {
        stiffness[i] = 0;
    }
    for (uniform int i = 0; i < n; i++) {
        u[i] = ITEMS(double, fields[2])[i];
    }

    double mass = 0;
    for (uniform int b = 0; b < barCount; b++) {
        uniform Geometry bar = measure(nodes, bars[b]);
        mass += Density * x[b] * bar.length;
        uniform double direction[4] = {-bar.cosine, -bar.sine, bar.cosine, bar.sine};
        double axial = Modulus * x[b] / bar.length;
        for (uniform int i = 0; i < 4; i++) {
            for (uniform int j = 0; j < 4; j++) {
                uniform int row = freedom(bars[b], i), column = freedom(bars[b], j);
                if (row >= 0 && column >= 0) {
                    stiffness[row * n + column] += axial * direction[i] * direction[j];
                }
            }
        }
    }

    solve(stiffness, u, n);
    for (uniform int b = 0; b < barCount; b++) {
        uniform Geometry bar = measure(nodes, bars[b]);
        double dx = at(u, freedom(bars[b], 2)) - at(u, freedom(bars[b], 0));
        double dy = at(u, freedom(bars[b], 3)) - at(u, freedom(bars[b], 1));
        g[b] = abs(Modulus * (dx * bar.cosine + dy * bar.sine) / bar.length) / AllowedStress - 1;
    }

    g[barCount] = abs(u[n - 3]) / AllowedSag - 1;
    return mass;
}
