using FastMeta.Problems;

namespace FastMeta.Scores;

/// <summary>Process designs in which a binary variable switches a unit on or off.</summary>
internal static class MixedIntegerProblems
{
    public static IEnumerable<Problem> All =>
    [
        Make("synthesis-1", FirstSynthesis, constraints: 6, equalities: 0, upper: [2, 2, 1], switches: 3, optimum: 6.009759),
        Make("synthesis-2", SecondSynthesis, constraints: 14, equalities: 1, upper: [2, 2, 2, 10, 10, 3], switches: 5, optimum: 73.035313),
        Make("two-reactors", TwoReactors, constraints: 6, equalities: 2, upper: [20, 20, 10, 10], switches: 2, optimum: 99.239635),
        Make("yuan", Yuan, constraints: 9, equalities: 0, upper: [1.2, 1.8, 2.5], switches: 4, optimum: 4.579582),
    ];

    private static Problem Make(
        string id, Func<ReadOnlySpan<double>, Span<double>, double> function, int constraints, int equalities, double[] upper, int switches, double optimum)
    {
        IEnumerable<Variable> reals = upper.Select((bound, j) => Variable.Real($"x{j}", 0, bound));
        var space = new SearchSpace(reals.Concat(Enumerable.Range(0, switches).Select(j => Variable.Binary($"y{j}"))));
        return Problem.From(id, new FunctionObjective(function, constraints, equalities), space, optimum);
    }

    /// <summary>Duran and Grossmann (1986), problem 1.</summary>
    private static double FirstSynthesis(ReadOnlySpan<double> x, Span<double> g)
    {
        ReadOnlySpan<double> y = x[3..];
        double second = Math.Log(x[1] + 1), third = Math.Log(x[0] - x[1] + 1);
        g[0] = (0.8 * x[2]) - (0.8 * second) - (0.96 * third);
        g[1] = x[1] - x[0];
        g[2] = x[1] - (2 * y[0]);
        g[3] = x[0] - x[1] - (2 * y[1]);
        g[4] = x[2] + (2 * y[2]) - second - (1.2 * third) - 2;
        g[5] = y[0] + y[1] - 1;
        return (5 * y[0]) + (6 * y[1]) + (8 * y[2]) + (10 * x[0]) - (7 * x[2]) - (18 * second) - (19.2 * third) + 10;
    }

    /// <summary>Duran and Grossmann (1986), problem 2.</summary>
    private static double SecondSynthesis(ReadOnlySpan<double> x, Span<double> g)
    {
        ReadOnlySpan<double> y = x[6..];
        double first = Math.Exp(x[0]), second = Math.Exp(x[1] / 1.2), product = Math.Log(x[3] + x[4] + 1);
        g[0] = -product;
        g[1] = x[3] + (2 * x[5]) - x[0] - x[1] - (2 * x[2]);
        g[2] = x[3] + (2 * x[5]) - x[0] - x[1] - (0.75 * x[2]);
        g[3] = x[2] - x[5];
        g[4] = (2 * x[2]) - x[3] - (2 * x[5]);
        g[5] = x[4] - (0.5 * x[3]);
        g[6] = (0.2 * x[3]) - x[4];
        g[7] = first - (10 * y[0]) - 1;
        g[8] = second - (10 * y[1]) - 1;
        g[9] = (1.25 * x[2]) - (10 * y[2]);
        g[10] = x[3] + x[4] - (10 * y[3]);
        g[11] = (2 * x[5]) - (2 * x[2]) - (10 * y[4]);
        g[12] = y[3] + y[4] - 1;
        g[13] = y[0] + y[1] - 1;
        double units = (5 * y[0]) + (8 * y[1]) + (6 * y[2]) + (10 * y[3]) + (6 * y[4]);
        double flows = (15 * x[3]) + (5 * x[4]) - (10 * x[0]) - (15 * x[1]) - (15 * x[2]) - (20 * x[5]);
        return units + flows + first + second - (60 * product) + 140;
    }

    /// <summary>Kocis and Grossmann (1989): the feed and the volume of each of two reactors, of which one is built.</summary>
    private static double TwoReactors(ReadOnlySpan<double> x, Span<double> g)
    {
        ReadOnlySpan<double> feed = x[..2], volume = x[2..4], y = x[4..];
        for (int i = 0; i < 2; i++)
        {
            g[i] = volume[i] - (10 * y[i]);
            g[2 + i] = feed[i] - (20 * y[i]);
        }

        g[4] = y[0] + y[1] - 1;
        g[5] = (0.9 * (1 - Math.Exp(-0.5 * volume[0])) * feed[0]) + (0.8 * (1 - Math.Exp(-0.4 * volume[1])) * feed[1]) - 10;
        return (7.5 * y[0]) + (5.5 * y[1]) + (7 * volume[0]) + (6 * volume[1]) + (5 * (feed[0] + feed[1]));
    }

    /// <summary>Yuan, Zhang, Pibouleau and Domenech (1988).</summary>
    private static double Yuan(ReadOnlySpan<double> x, Span<double> g)
    {
        static double Square(double value) => value * value;
        ReadOnlySpan<double> y = x[3..];
        g[0] = y[0] + y[1] + y[2] + x[0] + x[1] + x[2] - 5;
        g[1] = Square(y[2]) + Square(x[0]) + Square(x[1]) + Square(x[2]) - 5.5;
        g[2] = y[0] + x[0] - 1.2;
        g[3] = y[1] + x[1] - 1.8;
        g[4] = y[2] + x[2] - 2.5;
        g[5] = y[3] + x[0] - 1.2;
        g[6] = Square(y[1]) + Square(x[1]) - 1.64;
        g[7] = Square(y[2]) + Square(x[2]) - 4.25;
        g[8] = Square(y[1]) + Square(x[2]) - 4.64;
        return Square(y[0] - 1) + Square(y[1] - 2) + Square(y[2] - 1) - Math.Log(y[3] + 1) + Square(x[0] - 1) + Square(x[1] - 2) + Square(x[2] - 3);
    }
}
