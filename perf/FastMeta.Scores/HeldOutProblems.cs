using FastMeta.Problems;

namespace FastMeta.Scores;

/// <summary>Constrained problems whose least values come from the literature or a formula. HS is Hock and Schittkowski (1981).</summary>
internal static class HeldOutProblems
{
    private const int Periods = 12, Electrons = 12, Corners = 10, Degree = 9, Nodes = (2 * Degree) + 1, Stages = 13;

    public static IEnumerable<Problem> All =>
    [
        Make("sample-size", SampleSize, 2, 0, SearchSpace.Box([0.001, 0.001, 0.001, 0.001], [4e5, 3e5, 2e5, 1e5]), 727.67937),
        Make("reactor", Reactor, 6, 0, SearchSpace.Box(8, 0.1, 10), 3.9511634),
        Make(
            "alkylation",
            Alkylation,
            11,
            3,
            SearchSpace.Box([1e-5, 1e-5, 1e-5, 1e-5, 1e-5, 85, 90, 3, 1.2, 145], [2000, 16000, 120, 5000, 2000, 93, 95, 12, 4, 162]),
            -1768.80696),
        Make(
            "membranes",
            Membranes,
            15,
            0,
            SearchSpace.Box(
                [0.1, 0.1, 0.1, 1e-4, 0.1, 0.1, 0.1, 0.1, 500, 0.1, 1, 1e-4, 1e-4],
                [1, 1, 1, 0.1, 0.9, 0.9, 1000, 1000, 1000, 500, 150, 150, 150]),
            97.588409),
        Make(
            "ramps",
            Ramps,
            29,
            0,
            SearchSpace.Box([8, 43, 3, .. new double[12]], [21, 57, 16, 90, 120, 60, 90, 120, 60, 90, 120, 60, 90, 120, 60]),
            664.82045),
        Make("pooling", Pooling, 6, 2, SearchSpace.Box([0, 0, 0, 0, 0, 0, 1], [300, 300, 100, 200, 100, 200, 3]), -400),
        Make("polygon", Polygon, 44, 0, Joined(Reals(Corners - 1, 0, 1), Reals(Corners - 1, 0, Math.PI)), -0.749137),
        Make("electrons", Thomson, Electrons, Electrons, SearchSpace.Box(3 * Electrons, -1, 1), 49.165253),
        Make("minimax", Minimax, 2 * Nodes, 0, Joined(Reals(Degree, -1e4, 1e4), Reals(1, 0, 1e3)), 1000.0 / 256),
        Make("oscillator", Oscillator, 2 * Stages, 2 * Stages, Joined(Reals(2 * Stages, -5, 5), Reals(Stages, -0.75, 1)), 2.8836984),
        Make("lot-sizes", LotSizes, 2 * Periods, 0, Joined(Reals(Periods, 0, 630), Enumerable.Repeat(Variable.Binary, Periods)), 864),
        Make(
            "redundancy",
            Redundancy,
            3,
            0,
            Joined(Reals(5, 0.5, 1 - 1e-6), Enumerable.Repeat<Func<string, Variable>>(name => Variable.Integer(name, 1, 10), 5)),
            -0.9316824),
    ];

    private static Problem Make(
        string id, Func<ReadOnlySpan<double>, Span<double>, double> function, int constraints, int equalities, SearchSpace space,
        double optimum) =>
        Problem.From(id, new FunctionObjective(function, constraints, equalities), space, optimum);

    private static IEnumerable<Func<string, Variable>> Reals(int count, double lower, double upper) =>
        Enumerable.Repeat<Func<string, Variable>>(name => Variable.Real(name, lower, upper), count);

    private static SearchSpace Joined(IEnumerable<Func<string, Variable>> first, IEnumerable<Func<string, Variable>> second) =>
        new(first.Concat(second).Select((make, j) => make($"x{j}")));

    private static double Square(double x) => x * x;

    /// <summary>HS 72. The bounds are a thousand times too wide.</summary>
    private static double SampleSize(ReadOnlySpan<double> x, Span<double> g)
    {
        g[0] = (4 / x[0]) + (2.25 / x[1]) + (1 / x[2]) + (0.25 / x[3]) - 0.0401;
        g[1] = (0.16 / x[0]) + (0.36 / x[1]) + (0.64 / x[2]) + (0.64 / x[3]) - 0.010085;
        return 1 + x[0] + x[1] + x[2] + x[3];
    }

    /// <summary>HS 104.</summary>
    private static double Reactor(ReadOnlySpan<double> x, Span<double> g)
    {
        double value = (0.4 * Math.Pow(x[0] / x[6], 0.67)) + (0.4 * Math.Pow(x[1] / x[7], 0.67)) + 10 - x[0] - x[1];
        g[0] = (0.0588 * x[4] * x[6]) + (0.1 * x[0]) - 1;
        g[1] = (0.0588 * x[5] * x[7]) + (0.1 * x[0]) + (0.1 * x[1]) - 1;
        for (int i = 0; i < 2; i++)
        {
            g[2 + i] = (4 * x[2 + i] / x[4 + i]) + (2 * Math.Pow(x[2 + i], -0.71) / x[4 + i]) + (0.0588 * Math.Pow(x[2 + i], -1.3) * x[6 + i]) - 1;
        }

        g[4] = 1 - value;
        g[5] = value - 4.2;
        return value;
    }

    /// <summary>HS 114.</summary>
    private static double Alkylation(ReadOnlySpan<double> x, Span<double> g)
    {
        static void Within(Span<double> pair, double model, double actual, double share)
        {
            pair[0] = (share * actual) - model;
            pair[1] = model - (actual / share);
        }

        Within(g, 35.82 - (0.222 * x[9]), x[8], 0.9);
        Within(g[2..], (3 * x[6]) - 133, x[9], 0.99);
        Within(g[4..], x[0] * (1.12 + (0.13167 * x[7]) - (0.00667 * x[7] * x[7])), x[3], 0.99);
        Within(g[6..], 57.425 + (1.098 * x[7]) - (0.038 * x[7] * x[7]) + (0.325 * x[5]), x[6], 0.99);
        g[8] = (1.22 * x[3]) - x[0] - x[4];
        g[9] = (98000 * x[2] / ((x[3] * x[8]) + (1000 * x[2]))) - x[5];
        g[10] = ((x[1] + x[4]) / x[0]) - x[7];
        return (5.04 * x[0]) + (0.035 * x[1]) + (10 * x[2]) + (3.36 * x[4]) - (0.063 * x[3] * x[6]);
    }

    /// <summary>HS 116.</summary>
    private static double Membranes(ReadOnlySpan<double> x, Span<double> g)
    {
        double area = x[10] + x[11] + x[12];
        for (int i = 0; i < 3; i++)
        {
            g[i] = (1.262626 * x[7 + i]) - (1.231059 * x[i] * x[7 + i]) - x[10 + i];
            g[3 + i] = (0.03475 * x[i]) + (0.975 * x[i] * x[3 + i]) - (0.00975 * x[i] * x[i]) - x[3 + i];
        }

        g[6] = x[1] - x[2];
        g[7] = x[0] - x[1];
        g[8] = (0.002 * (x[6] - x[7])) - 1;
        g[9] = 50 - area;
        g[10] = area - 250;
        g[11] = (x[0] * x[7]) + (x[3] * x[6]) - (x[4] * x[6]) - (x[3] * x[7]);
        g[12] = (0.002 * ((x[1] * x[8]) + (x[4] * x[7]) - (x[0] * x[7]) - (x[5] * x[8]))) + x[4] + x[5] - 1;
        g[13] = (x[2] * x[9]) + (x[5] * x[8]) + (500 * x[1]) - (x[1] * x[8]) - (500 * x[5]) - (x[1] * x[9]);
        g[14] = 0.9 + (0.002 * x[9] * (x[1] - x[2])) - x[1];
        return area;
    }

    /// <summary>HS 118: three plants over five periods, with limits on how fast they change.</summary>
    private static double Ramps(ReadOnlySpan<double> x, Span<double> g)
    {
        ReadOnlySpan<double> demand = [60, 50, 70, 85, 100], price = [2.3, 1.7, 2.2], bend = [1e-4, 1e-4, 1.5e-4], rise = [6, 7, 6];
        double cost = 0;
        demand.CopyTo(g[24..]);
        for (int j = 0; j < 15; j++)
        {
            cost += x[j] * (price[j % 3] + (bend[j % 3] * x[j]));
            g[24 + (j / 3)] -= x[j];
        }

        for (int j = 0; j < 12; j++)
        {
            g[j] = x[j + 3] - x[j] - rise[j % 3];
            g[12 + j] = x[j] - x[j + 3] - 7;
        }

        return cost;
    }

    /// <summary>Haverly (1978): two feeds into a pool, its two outflows, two direct flows, and the pool's sulphur.</summary>
    private static double Pooling(ReadOnlySpan<double> x, Span<double> g)
    {
        double first = x[2] + x[4], second = x[3] + x[5], pooled = x[2] + x[3];
        g[0] = (x[6] * x[2]) + (2 * x[4]) - (2.5 * first);
        g[1] = (x[6] * x[3]) + (2 * x[5]) - (1.5 * second);
        g[2] = first - 100;
        g[3] = second - 200;
        g[4] = x[0] + x[1] - pooled;
        g[5] = (3 * x[0]) + x[1] - (x[6] * pooled);
        return (6 * x[0]) + (16 * x[1]) + (10 * (x[4] + x[5])) - (9 * first) - (15 * second);
    }

    /// <summary>The largest polygon of diameter 1, in polar coordinates around one corner (Dolan and Moré, 2001).</summary>
    private static double Polygon(ReadOnlySpan<double> x, Span<double> g)
    {
        ReadOnlySpan<double> radius = x[..(Corners - 1)], angle = x[(Corners - 1)..];
        double area = 0;
        for (int i = 1, k = 0; i < radius.Length; i++)
        {
            area += radius[i] * radius[i - 1] * Math.Sin(angle[i] - angle[i - 1]) / 2;
            g[k++] = angle[i - 1] - angle[i];
            for (int j = 0; j < i; j++)
            {
                g[k++] = Square(radius[i]) + Square(radius[j]) - (2 * radius[i] * radius[j] * Math.Cos(angle[i] - angle[j])) - 1;
            }
        }

        return -area;
    }

    /// <summary>Charges on a sphere, which settle at the corners of an icosahedron.</summary>
    private static double Thomson(ReadOnlySpan<double> x, Span<double> g)
    {
        double energy = 0;
        for (int i = 0; i < x.Length; i += 3)
        {
            g[i / 3] = Square(x[i]) + Square(x[i + 1]) + Square(x[i + 2]) - 1;
            for (int j = 0; j < i; j += 3)
            {
                energy += 1 / Math.Sqrt(Square(x[i] - x[j]) + Square(x[i + 1] - x[j + 1]) + Square(x[i + 2] - x[j + 2]));
            }
        }

        return energy;
    }

    /// <summary>The polynomial of lower degree that is nearest to 1000 t⁹, in powers of t. Chebyshev gives the error.</summary>
    private static double Minimax(ReadOnlySpan<double> x, Span<double> g)
    {
        for (int k = 0; k < Nodes; k++)
        {
            double t = Math.Cos(Math.PI * k / (Nodes - 1)), error = 1000;
            for (int power = Degree - 1; power >= 0; power--)
            {
                error = (error * t) - x[power];
            }

            g[k] = error - x[Degree];
            g[Nodes + k] = -error - x[Degree];
        }

        return x[Degree];
    }

    /// <summary>Control of Van der Pol's oscillator, with each step of the midpoint rule as two equalities.</summary>
    private static double Oscillator(ReadOnlySpan<double> x, Span<double> g)
    {
        const double Tick = 0.4;
        double position = 1, speed = 0, cost = 0;
        for (int i = 0; i < Stages; i++)
        {
            double p = (position + x[2 * i]) / 2, v = (speed + x[(2 * i) + 1]) / 2, force = x[(2 * Stages) + i];
            g[2 * i] = x[2 * i] - position - (Tick * v);
            g[(2 * i) + 1] = x[(2 * i) + 1] - speed - (Tick * (((1 - (p * p)) * v) - p + force));
            cost += Tick * ((p * p) + (v * v) + (force * force));
            position = x[2 * i];
            speed = x[(2 * i) + 1];
        }

        return cost;
    }

    /// <summary>Wagner and Whitin (1958): what to make in each month, and whether to pay for setting up.</summary>
    private static double LotSizes(ReadOnlySpan<double> x, Span<double> g)
    {
        ReadOnlySpan<double> demand = [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56], setup = [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114];
        double stock = 0, cost = 0;
        for (int t = 0; t < Periods; t++)
        {
            stock += x[t] - demand[t];
            cost += stock + (setup[t] * x[Periods + t]);
            g[t] = -stock;
            g[Periods + t] = x[t] - (630 * x[Periods + t]);
        }

        return cost;
    }

    /// <summary>Tillman, Hwang and Kuo (1977): the reliability and the number of the parts in each of five stages.</summary>
    private static double Redundancy(ReadOnlySpan<double> x, Span<double> g)
    {
        ReadOnlySpan<double> price = [2.33e-5, 1.45e-5, 0.541e-5, 8.05e-5, 1.95e-5], volume = [1, 2, 3, 4, 2], weight = [7, 8, 8, 6, 9], limits = [-110, -175, -200];
        double reliability = 1;
        limits.CopyTo(g);
        for (int i = 0; i < 5; i++)
        {
            double parts = x[5 + i], wiring = Math.Exp(parts / 4);
            reliability *= 1 - Math.Pow(1 - x[i], parts);
            g[0] += volume[i] * parts * parts;
            g[1] += price[i] * Math.Pow(-1000 / Math.Log(x[i]), 1.5) * (parts + wiring);
            g[2] += weight[i] * parts * wiring;
        }

        return -reliability;
    }
}
