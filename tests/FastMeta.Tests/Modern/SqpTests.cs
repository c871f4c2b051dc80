using FastMeta.Algorithms;

namespace FastMeta.Tests.Modern;

public class SqpTests
{
    private static readonly SearchSpace Square = SearchSpace.Box(2, -2, 2);

    [Theory]
    [InlineData("auto"), InlineData("sqp")]
    public void ASwitchThatIsOffPutsItsVariableExactlyOnItsBound(string id)
    {
        var objective = new FunctionObjective((x, g) => (100 * x[1]) - x[0] + (0 * (g[0] = x[0] - (10 * x[1]))), constraints: 1);
        var space = new SearchSpace(Variable.Real("x", 0, 10), Variable.Binary("y"));

        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            Result result = Optimizer.Minimize(objective, space, Evaluations(100), seed, CoreAlgorithms.Catalogue.Get(id));
            Assert.Equal((true, 0.0, 0.0, 0.0), (result.Feasible, result.Value, result["x"], result["y"]));
        });
    }

    [Theory]
    [InlineData(1), InlineData(2), InlineData(3)]
    public void AnImpossibleChoiceOfSwitchesIsSoonGivenUp(int seed)
    {
        const int Units = 10, Spent = 3_000;
        double[] switches = new double[Units];
        int choices = 0;

        // The demand can be met only with every unit on.
        double Cost(ReadOnlySpan<double> x, Span<double> g)
        {
            choices += x[Units..].SequenceEqual(switches) ? 0 : 1;
            x[Units..].CopyTo(switches);
            double cost = 0;
            g[Units] = Units - 0.5;
            for (int i = 0; i < Units; i++)
            {
                g[i] = x[i] - switches[i];
                g[Units] -= x[i];
                cost += (i + 1) * x[i];
            }

            return cost;
        }

        var space = new SearchSpace(Enumerable.Range(0, 2 * Units).Select(j => j < Units ? Variable.Real($"x{j}", 0, 2) : Variable.Binary($"y{j}")));
        Result result = Optimizer.Minimize(new FunctionObjective(Cost, Units + 1), space, Evaluations(Spent), seed, new Sqp());

        Assert.Equal(50, result.Value, 1e-6);
        Assert.InRange(Spent / choices, Units, 3 * Units);
    }

    [Fact]
    public void SolvesAConvexPortfolio()
    {
        // With independent assets, the least variance holds each in inverse proportion to its own.
        static double Variance(ReadOnlySpan<double> x, Span<double> g)
        {
            double[] shares = x.ToArray();
            g[0] = shares.Sum() - 1;
            return shares.Select((share, i) => (i + 1) * share * share).Sum();
        }

        var options = new SearchOptions { EqualityTolerance = 1e-9 };
        Result result = Optimizer.Minimize(new FunctionObjective(Variance, 1, equalities: 1), SearchSpace.Box(30, 0, 1), Evaluations(3_000), options: options);

        Assert.True(result.Feasible);
        Assert.Equal(1 / Enumerable.Range(1, 30).Sum(i => 1.0 / i), result.Value, 1e-8);
    }

    [Theory]
    [InlineData(1, 1), InlineData(1e-30, 1e30), InlineData(1e30, 1e-30)]
    public void TheUnitsOfTheOutputsDoNotMatter(double valueUnit, double constraintUnit)
    {
        Result result = OnDisc(value => valueUnit * value, excess => constraintUnit * excess, Square);

        Assert.Equal(-Math.Sqrt(2), result.Value / valueUnit, 1e-8);
    }

    [Fact]
    public void CopesWithOutputsOfSixDigits() => Assert.Equal(-Math.Sqrt(2), OnDisc(Landscapes.SixDigits, excess => Landscapes.SixDigits(excess + 1) - 1, Square).Value, 1e-4);

    [Fact]
    public void CopesWithValuesThatAreMissingNearTheOptimum() => Assert.Equal(-Math.Sqrt(2), OnDisc(value => value < -1.42 ? double.NaN : value, excess => excess, Square).Value, 1e-7);

    [Fact]
    public void CopesWithLooseBounds() => Assert.Equal(-Math.Sqrt(2), OnDisc(value => value, excess => excess, SearchSpace.Box(2, -1e6, 1e6)).Value, 1e-7);

    [Fact]
    public void MeetsInequalitiesThatLeaveNoRoomBetweenThem()
    {
        static double Pinched(ReadOnlySpan<double> x, Span<double> g)
        {
            (g[0], g[1], g[2]) = (x[0] - x[1], x[1] - x[0], (x[0] * x[1]) + (x[2] * x[2]) - 1);
            return -x[0] - x[2];
        }

        double median = Landscapes.Median(5, seed =>
            Optimizer.Minimize(new FunctionObjective(Pinched, 3), SearchSpace.Box(3, 0, 2), Evaluations(600), seed) is { Feasible: true } result ? result.Value : 0);

        Assert.Equal(-Math.Sqrt(2), median, 1e-7);
    }

    [Fact]
    public void AutoFallsBackWhereSqpRefuses()
    {
        var objective = new FunctionObjective((x, g) => Landscapes.Sphere(x) + (0 * (g[0] = 1 - x[0])), constraints: 1);
        var space = SearchSpace.Box(129, -2, 2);

        Assert.Contains("at most 128 free variables", Assert.Throws<ArgumentException>(() => Optimizer.Create(new Sqp(), objective, space)).Message);
        Assert.True(Optimizer.Minimize(objective, space, Evaluations(2_000)).Feasible);
    }

    [Fact]
    public void AnAlgorithmCanSeeEachConstraint()
    {
        var objective = new FunctionObjective((x, g) => (g[0] = x[0]) + (g[1] = -3 * x[1]), constraints: 2, equalities: 1);

        // The reader stops at the first row that is not what the objective wrote.
        Assert.Equal(StopReason.Evaluations, Optimizer.Create(new ConstraintReader(), objective, Square).Run(Evaluations(50)).Stop);
    }

    private static Budget Evaluations(int count) => new() { Evaluations = count };

    private static Result OnDisc(Func<double, double> value, Func<double, double> excess, SearchSpace space)
    {
        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            g[0] = excess(Landscapes.Sphere(x) - 1);
            return value(x[0] + x[1]);
        }

        Result result = Optimizer.Minimize(new FunctionObjective(Evaluate, 1), space, Evaluations(400), seed: 1, new Sqp());
        Assert.True(result.Feasible);
        return result;
    }
}

[Algorithm("constraint-reader", "Checks the constraints that it is shown", "A test")]
internal partial struct ConstraintReader : IAlgorithm
{
    private Population _points;
    private Rows _constraints;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _points = workspace.Population(5);
        _constraints = workspace.ConstraintValues(_points);
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    readonly Batch IAlgorithm.Propose(SearchContext search)
    {
        search.Sample(_points);
        return _points.Slice(2, 3);
    }

    readonly Step IAlgorithm.Accept(SearchContext search) =>
        _constraints[2, 0] == _points[2][0] && _constraints[4, 1] == -3 * _points[4][1] ? Step.Complete : Step.Converged;
}
