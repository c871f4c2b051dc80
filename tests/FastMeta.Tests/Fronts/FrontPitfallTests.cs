using FastMeta.Algorithms;

namespace FastMeta.Tests.Fronts;

/// <summary>What users of other libraries have met with several objectives.</summary>
public sealed class FrontPitfallTests : FrontCase
{
    [Theory]
    [MemberData(nameof(Ids))]
    public void ThePointsAreFeasibleDistinctAndEachWithItsX(string id)
    {
        Front front = Optimizer.FindFront(new TwoWells(1), Cube, Spend(10_003), algorithm: Named(id));
        AssertIsFront(front);
        Assert.Equal((true, 10_003L, StopReason.Evaluations), (front.Feasible, front.Evaluations, front.Stop));

        // NSGA-II lets repeats take places in its population.
        Assert.InRange(front.Count, id == "nsga2" ? 90 : 100, 100);
        Assert.All(front, point =>
        {
            double[] f = new double[2], g = new double[1];
            new TwoWells(1).Evaluate(point.X, f, g);
            Assert.Equal(f, point.Values);
            Assert.True(g[0] <= 0);
        });
        Assert.Equal(0.0625, front.Best(0).Values[0], 0.02);
        Assert.Equal(0, front.Best(1).Values[1], 0.02);
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void WithNoFeasiblePointTheNearestIsReturnedAndSaidToBe(string id)
    {
        double least = double.MaxValue;
        Front front = Optimizer.FindFront(
            (x, f, g) =>
            {
                (f[0], f[1], g[0]) = (x[0], -x[0], 1 + (x[1] * x[1]));
                least = Math.Min(least, g[0]);
            },
            objectives: 2, constraints: 1, Cube, Spend(2000), algorithm: Named(id));
        Assert.Equal((false, least, 0.0), (front.Feasible, front.Violation, front.Hypervolume(9, 9)));
        Assert.Equal(least, 1 + Math.Pow(Assert.Single(front).X[1], 2));
        Assert.StartsWith("No feasible point", front.ToString());
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void EveryKindOfVariableWorksUnderConstraints(string id)
    {
        var space = new SearchSpace(
            Variable.Integer("n", 0, 9), Variable.Stepped("step", 0, 1, 0.25), Variable.OneOf("size", 1, 2.5, 4),
            Variable.Category("kind", 3), Variable.Binary("on"), Variable.Fixed("seven", 7), Variable.LogScaled("idle", 0.1, 10));
        Front front = Optimizer.FindFront(
            (x, f, g) => (f[0], f[1], g[0]) = (x[0], x[5] - x[0] + Math.Abs(x[1] - 0.5) + x[2] + (x[3] == 1 ? 0 : 1) - x[4], x[0] - 6),
            objectives: 2, constraints: 1, space, Spend(10_000), algorithm: Named(id));
        Assert.Equal(Enumerable.Range(0, 7).Select(n => new double[] { n, 0.5, 1, 1, 1, 7 }), front.Select(point => point.X[..6]));
        Assert.Equal(6, front.Best(1)["n"]);
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void EqualitiesAreMetWithinTheirTolerance(string id)
    {
        var objective = new MultiFunctionObjective((x, f, g) => (f[0], f[1], g[0]) = (x[0], x[1], x[0] + x[1] - 1), objectives: 2, constraints: 1, equalities: 1);
        Front front = Optimizer.FindFront(objective, SearchSpace.Box(2, 0, 1), Spend(20_000), algorithm: Named(id));
        AssertIsFront(front);
        Assert.True(front.Feasible);
        Assert.All(front, point => Assert.Equal(1, point.X.Sum(), 1.0001e-4));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void UnitsDoNotMatter(string id) => Assert.All([2, 3, 5], objectives =>
    {
        Front Find(double scale) => Optimizer.FindFront(new Ball(objectives, scale), SearchSpace.Box(7, 0, 1), Spend(2050), algorithm: Named(id));
        (Front plain, Front scaled) = (Find(1), Find(1024));
        Assert.Equal(plain.Select(point => point.X), scaled.Select(point => point.X));
        Assert.Equal(plain.Compromise.X, scaled.Compromise.X);
    });

    [Theory]
    [MemberData(nameof(Ids))]
    public void NaNInfinityHugeAndConstantValuesSpoilNothing(string id) => Assert.All([2, 3, 4], objectives =>
    {
        foreach (double odd in new[] { double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.MaxValue, -double.MaxValue })
        {
            // Any objective after the second is constant.
            Front front = Optimizer.FindFront(
                (x, f) => (f[0], f[1]) = (x[1] > 1 ? odd : x[0], x[2] > 1 ? odd : -x[0]), objectives, Cube, Spend(1500), algorithm: Named(id));
            AssertIsFront(front);
            Assert.Contains(front.Compromise, front);
            Assert.True(double.IsFinite(odd) || front.Count > 50);
        }

        Assert.Single(Optimizer.FindFront((_, f) => f.Fill(3), objectives, Cube, Spend(500), algorithm: Named(id)));
        Front none = Optimizer.FindFront((_, f) => f[^1] = double.NaN, objectives, Cube, Spend(500), algorithm: Named(id));
        Assert.Equal((0, false, StopReason.NoUsableValue), (none.Count, none.Feasible, none.Stop));
        Assert.Throws<InvalidOperationException>(() => none.Compromise);
    });

    [Theory]
    [InlineData("auto-front", null, 1)]
    [InlineData("auto-front", null, 7)]
    [InlineData("auto-front", null, 300)]
    [InlineData("nsga2", "10", 100)]
    [InlineData("nsga2", "200", 7)]
    [InlineData("moaha", "10", 150)]
    public void TheSizeOfTheFrontIsItsOwnOption(string id, string? population, int size)
    {
        AnyAlgorithm algorithm = population is null ? Named(id) : Named(id).With("population", population);
        Front front = Optimizer.FindFront(new TwoWells(1), Cube, Spend(10_000), algorithm: algorithm, options: new() { FrontSize = size });
        AssertIsFront(front);
        Assert.Equal(size, front.Count);
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void AnySizeAndBudgetWorksAndNoEarlyPointIsLost(string id)
    {
        AnyAlgorithm[] algorithms = id == "auto-front" ? [Named(id)] : [.. new[] { "2", "3", "5", "101" }.Select(size => Named(id).With("population", size))];
        foreach ((AnyAlgorithm algorithm, int budget) in algorithms.SelectMany(_ => new[] { 1, 2, 29, 99, 100, 101, 117, 333 }, (each, budget) => (each, budget)))
        {
            // Every point is on the front.
            HashSet<double> seen = [];
            int calls = 0;
            Front front = Optimizer.FindFront(
                (x, f) =>
                {
                    (f[0], f[1]) = (x[0], -x[0]);
                    seen.Add(x[0]);
                    calls++;
                },
                objectives: 2, SearchSpace.Box(1, -1, 1), Spend(budget), algorithm: algorithm);
            Assert.Equal((budget, budget), (calls, front.Evaluations));
            Assert.Equal(Math.Min(100, seen.Count), front.Count);
        }

        Assert.Single(Optimizer.FindFront(new TwoWells(1), new SearchSpace(Variable.Fixed("x", 1)), algorithm: Named(id)));
    }

    [Fact]
    public void EachBestAndACompromiseAreOfferedWhateverTheGoals()
    {
        Front front = Optimizer.FindFront(
            (x, f) => (f[0], f[1]) = (1000 * x[0] * x[0], 1 - Math.Pow(1 - x[0], 2)),
            objectives: 2, SearchSpace.Box(1, 0, 1), Spend(3000), options: new() { Goals = [Goal.Minimize, Goal.Maximize] });
        AssertIsFront(front);
        Assert.Equal(0, front.Best(0).X[0], 0.02);
        Assert.Equal(1, front.Best(1).X[0], 0.02);
        Assert.Equal(0.5, front.Compromise.X[0], 0.01);
        Assert.Equal(1000 * 5.0 / 6, front.Hypervolume(1000, 0), 5.0);
        Assert.Equal(1000 * 11.0 / 6, front.Hypervolume(1000, -1), 5.0);
    }

    [Fact]
    public void MaximizingMirrorsMinimizing()
    {
        Front least = Optimizer.FindFront((x, f) => (f[0], f[1]) = (x[0], x[1] - x[0]), objectives: 2, Cube, Spend(1000));
        Front most = Optimizer.FindFront((x, f) => (f[0], f[1]) = (-x[0], x[0] - x[1]), objectives: 2, Cube, Spend(1000), options: new() { Maximize = true });
        Assert.Equal(least.Select(point => point.X), most.Reverse().Select(point => point.X));
    }

    [Fact]
    public void WhatSuitsOnlyOneKindOfProblemIsRefusedForTheOther()
    {
        var wells = new TwoWells(1);
        Refused("'de' is for one objective, and this problem has 2", () => Optimizer.FindFront(wells, Cube, algorithm: new DifferentialEvolution()));
        Refused("'nsga2' is for several objectives", () => Optimizer.Minimize(x => x[0], Cube, algorithm: new Nsga2()));
        Refused("'nsga2' is for several objectives", () => Optimizer.Start(new Nsga2(), Cube));
        Refused("Call Optimizer.FindFront", () => Optimizer.Minimize(wells, Cube));
        Refused("Call Optimizer.Minimize", () => Optimizer.FindFront(new FunctionObjective(x => x[0]), Cube));
        Refused("from 2 to 16", () => Optimizer.FindFront(new Ball(1), Cube));
        Refused("from 2 to 16", () => Optimizer.FindFront(new Ball(17), Cube));
        Refused("target", () => Optimizer.FindFront(wells, Cube, new Budget { Target = 0 }));
        Refused("penalty", () => Optimizer.FindFront(wells, Cube, options: new() { Penalty = 1 }));
        Refused("noisy", () => Optimizer.FindFront(wells, Cube, options: new() { Noisy = true }));
        Refused("one for each of the 2", () => Optimizer.FindFront(wells, Cube, options: new() { Goals = [Goal.Maximize] }));
        Refused("FrontSize is 0", () => Optimizer.FindFront(wells, Cube, options: new() { FrontSize = 0 }));
        Refused("Use Maximize", () => Optimizer.Minimize(x => x[0], Cube, options: new() { Goals = [Goal.Maximize] }));
        Refused("warm start", () => Optimizer.Create(new Nsga2(), wells, Cube).Run(warmStart: true));
    }

    [Theory]
    [InlineData(5, 1.02)]
    [InlineData(16, 1.1)]
    public void TheDefaultConvergesWithManyObjectives(int objectives, double radius)
    {
        Front front = Optimizer.FindFront(new Ball(objectives), SearchSpace.Box(objectives + 9, 0, 1), Spend(10_000));
        AssertIsFront(front);
        Assert.InRange(front.Average(point => Math.Sqrt(point.Values.Sum(value => value * value))), 1, radius);
        Assert.All(Enumerable.Range(0, objectives), m => Assert.InRange(front.Max(point => point.Values[m]), 0.7, 1.5));
    }
}
