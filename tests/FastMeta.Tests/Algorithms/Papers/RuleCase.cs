using FsCheck;
using FsCheck.Fluent;

namespace FastMeta.Tests.Algorithms.Papers;

/// <summary>The inputs of one call of a rule: rows of any length up to five blocks, with special values among the ordinary ones.</summary>
public sealed partial record RuleCase(int Length, int Seed)
{
    private static readonly double[] Special =
        [0, -0.0, 1, -1, double.Epsilon, -1e-310, 1e-200, 1e300, -1e300, double.PositiveInfinity, double.NegativeInfinity, double.NaN];

    private readonly Random _inputs = new(Seed);

    /// <summary>Runs a check on a fixed series of cases.</summary>
    internal static void ForAll(Action<RuleCase> check)
    {
        Gen<RuleCase> cases = Gen.Choose(1, 40).SelectMany(_ => Gen.Choose(0, 1_000_000), (length, seed) => new RuleCase(length, seed));
        Prop.ForAll(cases.ToArbitrary(), check).Check(Config.QuickThrowOnFailure.WithMaxTest(300).WithReplay(20_22, 7).WithQuietOnSuccess(true));
    }

    internal double Between(double low, double high) => low + (_inputs.NextDouble() * (high - low));

    internal Row Point() => Filled(_ => _inputs.Next(8) == 0 ? Special[_inputs.Next(Special.Length)] : Between(-12, 12));

    internal Row Filled(Func<int, double> coordinate)
    {
        var row = new Row(Length);
        for (int j = 0; j < Length; j++)
        {
            row[j] = coordinate(j);
        }

        return row;
    }

    /// <summary>A box that ordinary points often leave, and that does not always hold the origin.</summary>
    internal (Row Lower, Row Upper) Box()
    {
        Row lower = Filled(_ => Between(-15, 2));
        return (lower, Filled(j => lower[j] + Between(0.1, 25)));
    }

    internal RandomSource Source() => new(Seed);

    /// <summary>What a rule with one draw gets from <see cref="Source"/>.</summary>
    internal Row OneDraw(Distribution distribution = Distribution.Uniform)
    {
        var draws = new Row(Length);
        Source().Fill(draws, distribution);
        return draws;
    }

    internal (Row, Row) TwoDraws()
    {
        Row first = new(Length), second = new(Length);
        Record(first, second, Source());
        return (first, second);
    }

    internal (Row, Row) NormalAndUniformDraws()
    {
        Row first = new(Length), second = new(Length);
        RecordNormalFirst(first, second, Source());
        return (first, second);
    }

    /// <summary>Holds a rule's row against the reference for each coordinate.</summary>
    internal void Expect(Action<Row> rule, Func<int, double> reference, Func<int, double>? tolerance = null)
    {
        Row result = Filled(_ => 123_456);
        rule(result);
        for (int j = 0; j < Length; j++)
        {
            double expected = reference(j), allowed = tolerance?.Invoke(j) ?? 0;
            Assert.True(
                expected.Equals(result[j]) || (double.IsFinite(allowed) && Math.Abs(expected - result[j]) <= allowed),
                $"Coordinate {j} is {result[j]:R}, not {expected:R}.");
        }
    }

    /// <summary>As <see cref="Expect"/>, for a rule that ends by clamping: NaN goes to the lower bound.</summary>
    internal void ExpectClamped(Action<Row, Row, Row> rule, Func<int, double, double, double> reference, Func<int, double>? tolerance = null)
    {
        (Row lower, Row upper) = Box();
        Expect(
            result => rule(result, lower, upper),
            j => reference(j, lower[j], upper[j]) is var value && double.IsNaN(value) ? lower[j] : Math.Clamp(value, lower[j], upper[j]),
            tolerance);
    }

    [UpdateRule]
    private static void Record([Each] out double first, [Each] out double second, [Draw] double u, [Draw] double v)
    {
        first = u;
        second = v;
    }

    [UpdateRule]
    private static void RecordNormalFirst([Each] out double first, [Each] out double second, [Draw(Distribution.Normal)] double z, [Draw] double u)
    {
        first = z;
        second = u;
    }
}
