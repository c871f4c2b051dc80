using FastMeta.Algorithms;
using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Engine;

/// <summary>The problems are from the CEC 2006 suite (Liang and others).</summary>
public sealed class ConstraintTests
{
    [Fact]
    public void InequalitiesAreNeverRelaxed() => AssertSolved(default(G06), SearchSpace.Box([13, 0], [100, 100]), -6961.81387558);

    [Fact]
    public void RelaxedEqualitiesLetTheSearchTravelAlongThem()
    {
        AssertSolved(default(G11), SearchSpace.Box(2, -1, 1), 0.7499);
        AssertSolved(default(G13), SearchSpace.Box([-2.3, -2.3, -3.2, -3.2, -3.2], [2.3, 2.3, 3.2, 3.2, 3.2]), 0.053941514);
    }

    [Fact]
    public void TheViolationCountsEqualitiesBeyondTheirTolerance()
    {
        Search search = Optimizer.Start(
            new DifferentialEvolution(), SearchSpace.Box(1, 0, 1), Evaluations(1), constraints: 4, equalities: 2, options: new() { EqualityTolerance = 0.25 });
        search.Ask();
        search.Tell([7], [2, -100, -1, 0.125]);
        Assert.Equal((7, 2.75, false), (search.Outcome.Value, search.Outcome.Violation, search.Outcome.Feasible));
    }

    [Fact]
    public void AStaticPenaltySteersTheSearchButNotTheReport()
    {
        // The penalty x + 0.25 (x - 1)² is least at x = -1, far from the one feasible place.
        double last = 0;
        var objective = new FunctionObjective((x, g) => (last = x[0]) + (0 * (g[0] = x[0] - 1)), constraints: 1, equalities: 1);
        Outcome outcome = Optimizer.Create(new DifferentialEvolution { Population = 30 }, objective, SearchSpace.Box(1, -5, 5), new() { Penalty = 0.25 })
            .Run(Evaluations(3000), start: [1]);
        Assert.Equal(-1, last, 1e-3);
        Assert.Equal((1, true), (outcome.Value, outcome.Feasible));
    }

    [Fact]
    public void ImpossibleCountsAreRefused()
    {
        var space = SearchSpace.Box(1, 0, 1);
        Assert.Throws<ArgumentException>("constraints", () => Optimizer.Minimize(new FunctionObjective((_, _) => 0, -1), space));
        Assert.Throws<ArgumentException>("equalities", () => Optimizer.Minimize(new FunctionObjective((_, _) => 0, 1, equalities: 2), space));
    }

    private static void AssertSolved<TObjective>(TObjective objective, SearchSpace space, double optimum)
        where TObjective : struct, IObjective
    {
        var optimizer = Optimizer.Create(new LShade(), objective, space);
        int solved = Enumerable.Range(0, 10).Count(seed =>
            optimizer.Run(Evaluations(20_000 * space.Dimension), seed) is { Feasible: true } outcome && Math.Abs((outcome.Value / optimum) - 1) < 1e-3);
        Assert.InRange(solved, 9, 10);
        Assert.True(Kernel.IsVectorized<TObjective>());
    }
}

[Objective]
internal readonly partial struct G06
{
    public int Constraints => 2;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        g[0] = 100 - Math.Pow(x[0] - 5, 2) - Math.Pow(x[1] - 5, 2);
        g[1] = Math.Pow(x[0] - 6, 2) + Math.Pow(x[1] - 5, 2) - 82.81;
        return Math.Pow(x[0] - 10, 3) + Math.Pow(x[1] - 20, 3);
    }
}

[Objective]
internal readonly partial struct G11
{
    public int Constraints => 1;

    public int Equalities => 1;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        g[0] = x[1] - (x[0] * x[0]);
        return (x[0] * x[0]) + ((x[1] - 1) * (x[1] - 1));
    }
}

[Objective]
internal readonly partial struct G13
{
    public int Constraints => 3;

    public int Equalities => 3;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        g[0] = (x[0] * x[0]) + (x[1] * x[1]) + (x[2] * x[2]) + (x[3] * x[3]) + (x[4] * x[4]) - 10;
        g[1] = (x[1] * x[2]) - (5 * x[3] * x[4]);
        g[2] = (x[0] * x[0] * x[0]) + (x[1] * x[1] * x[1]) + 1;
        return Math.Exp(x[0] * x[1] * x[2] * x[3] * x[4]);
    }
}
