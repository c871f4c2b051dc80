using FsCheck;
using FsCheck.Fluent;

namespace FastMeta.Comparators.Tests.Engine;

/// <summary>A small random problem: variables of every kind and scale, awkward values, constraints and options.</summary>
internal sealed record Scenario(
    SearchSpace Space, Scenario.Surface Shape, int Constraints, int Equalities, bool Maximize, double? Penalty, bool HasStart, int Evaluations, long Seed)
{
    public enum Surface
    {
        Smooth,
        Terraced,
        Holed,
        Enormous,
        Bottomless,
    }

    private static readonly Func<string, Variable>[] Kinds =
    [
        name => Variable.Real(name, -5, 5),
        name => Variable.Real(name, 100, 100.5),
        name => Variable.Real(name, -1e300, 1e300),
        name => Variable.Real(name, 0, 1e-300),
        name => Variable.Real(name, 1, Math.BitIncrement(1)),
        name => Variable.LogScaled(name, 1e-9, 1e3),
        name => Variable.Integer(name, -2.5, 7),
        name => Variable.Stepped(name, 0.1, 0.75, 0.1),
        name => Variable.OneOf(name, 3, -1, 0.5),
        name => Variable.Fixed(name, 0.3),
    ];

    public static Arbitrary<Scenario> Any { get; } = (
        from dimension in Gen.Elements(1, 2, 3, 5, 8, 9, 17)
        from kinds in Gen.OneOf(Gen.Choose(0, 1).ArrayOf(dimension), Gen.Choose(0, Kinds.Length - 1).ArrayOf(dimension))
        from shape in Gen.Elements(Enum.GetValues<Surface>())
        from constraints in Gen.Elements(0, 0, 1, 3)
        from equalities in Gen.Choose(0, constraints)
        from maximize in Gen.Elements(false, true)
        from penalty in Gen.Elements<double?>(null, null, 1e6)
        from hasStart in Gen.Elements(false, true)
        from evaluations in Gen.Choose(1, 1200)
        from seed in Gen.Choose(-1_000_000, 1_000_000)
        let space = new SearchSpace(kinds.Select((kind, j) => Kinds[kind]($"v{j}")))
        select new Scenario(space, shape, constraints, equalities, maximize, penalty, hasStart, evaluations, seed)).ToArbitrary();

    public Budget Budget => new() { Evaluations = Evaluations };

    public SearchOptions Options => new() { Maximize = Maximize, Penalty = Penalty };

    public double[] Start => HasStart ? [.. Space.Variables.Select(variable => variable.Upper)] : null;

    public Optimizer Create(AnyAlgorithm algorithm, Func<ReadOnlySpan<double>, Span<double>, double> function = null, Action<SearchProgress> observer = null) =>
        Optimizer.Create(algorithm, new FunctionObjective(function ?? Evaluate, Constraints, Equalities), Space, Options with { Observer = observer });

    public Search Begin(AnyAlgorithm algorithm) => Optimizer.Start(algorithm, Space, Budget, Seed, Constraints, Equalities, Start, Options);

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double sum = 0, position = 0;
        for (int j = 0; j < x.Length; j++)
        {
            Variable variable = Space[j];
            position = variable.IsFixed ? 0.5 : (x[j] - variable.Lower) / (variable.Upper - variable.Lower);
            sum += (position - 0.3) * (position - 0.3);
        }

        for (int k = 0; k < g.Length; k++)
        {
            g[k] = Shape == Surface.Holed && position < 0.1 ? double.NaN : position - 0.4 - (0.1 * k * sum);
        }

        return (Maximize ? -1 : 1) * Shape switch
        {
            Surface.Terraced => Math.Floor(3 * sum),
            Surface.Holed => position > 0.8 ? double.NaN : position > 0.6 ? double.PositiveInfinity : sum,
            Surface.Enormous => double.MaxValue * Math.Clamp(sum - 1, -1, 1),
            Surface.Bottomless => position > 0.9 ? double.NegativeInfinity : -sum,
            _ => sum,
        };
    }

    /// <summary>Evaluates and tells batches, until the search ends or has made this many evaluations.</summary>
    public void Drive(Search search, long until = long.MaxValue)
    {
        while (search.Outcome.Evaluations < until && search.Ask() is { Count: > 0 } batch)
        {
            double[] values = new double[batch.Count], g = new double[batch.Count * Constraints];
            for (int i = 0; i < batch.Count; i++)
            {
                values[i] = Evaluate(batch[i], g.AsSpan(i * Constraints, Constraints));
            }

            search.Tell(values, g);
        }
    }

    public override string ToString() =>
        $"{Shape}, {Constraints} constraints ({Equalities} equalities), maximize {Maximize}, penalty {Penalty}, start {HasStart}, {Evaluations} evaluations, seed {Seed}, "
        + string.Join(", ", Space.Variables.Select(variable => $"{variable.Kind} {variable.Lower}..{variable.Upper}"));
}
