namespace FastMeta.Comparators.Tests.Engine;

/// <summary>A valley with many dips, in exact arithmetic, so that a lambda around it gives the kernel's bits.</summary>
[Objective]
internal readonly partial struct Dips(double centre)
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double offset = x[j] - centre;
            sum += (offset * offset) + Math.Abs(offset - Math.Round(offset));
        }

        return x[0] < -4 ? double.NaN : sum;
    }
}

/// <summary>Noise, elementary functions and both kinds of constraint.</summary>
[Objective]
internal readonly partial struct NoisyRing
{
    public int Constraints => 2;

    public int Equalities => 1;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g, [Draw(Distribution.Normal)] double noise)
    {
        g[0] = x[2] - x[3];
        g[1] = (x[0] * x[0]) + (x[1] * x[1]) - 4;
        return Math.Cos(3 * x[0]) + Math.Exp(0.1 * x[1]) + (x[2] * x[3]) + Math.Abs(x[4] - 2) + (0.01 * noise);
    }

    public static SearchSpace Space { get; } = new(
        Variable.Real("a", -3, 3), Variable.LogScaled("b", 0.01, 10), Variable.Integer("c", -5, 5),
        Variable.Stepped("d", 0, 2, 0.25), Variable.OneOf("e", 1, 1.5, 4), Variable.Fixed("f", 7));
}

/// <summary>Wraps a function, and keeps every point that it is given with its value.</summary>
internal sealed class Recorder(Func<ReadOnlySpan<double>, double> function)
{
    public List<(double[] X, double Value)> Calls { get; } = [];

    public static double Sphere(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double coordinate in x)
        {
            sum += coordinate * coordinate;
        }

        return sum;
    }

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double value = function(x);
        Calls.Add((x.ToArray(), value));
        return value;
    }

    public void AssertInside(SearchSpace space) => Assert.DoesNotContain(Calls, call => !space.Holds(call.X));
}

internal static class Checks
{
    /// <summary>Whether each coordinate is a value that its variable takes.</summary>
    public static bool Holds(this SearchSpace space, double[] point) => point.Length == space.Dimension && point.Zip(space.Variables).All(pair =>
    {
        (double x, Variable variable) = pair;
        return x >= variable.Lower && x <= variable.Upper && variable.Kind switch
        {
            VariableKind.Integer => double.IsInteger(x),
            VariableKind.Stepped => Math.Abs(Math.IEEERemainder(x - variable.Lower, variable.Step)) < 1e-12,
            VariableKind.OneOf => variable.Choices.Contains(x),
            _ => true,
        };
    });

    /// <summary>All that a run reports, in digits that tell any two doubles apart.</summary>
    public static string Bits(Outcome outcome, ReadOnlySpan<double> best) => FormattableString.Invariant(
        $"{outcome.Value} {outcome.Violation} {outcome.Evaluations} {outcome.Stop} at {string.Join(' ', best.ToArray().Select(x => FormattableString.Invariant($"{x}")))}");

    public static string RunToBits(this Optimizer optimizer, Budget budget, long seed, ReadOnlySpan<double> start = default) =>
        Bits(optimizer.Run(budget, seed, start), optimizer.Best);
}
