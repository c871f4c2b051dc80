using static FastMeta.Problems.Tests.TestData;

namespace FastMeta.Problems.Tests;

public class CatalogueTests
{
    [Theory]
    [InlineData("classic", 45)]
    [InlineData("engineering", 12)]
    [InlineData("cec2005", 25)]
    [InlineData("cec2006", 24)]
    [InlineData("cec2014", 30)]
    [InlineData("cec2017", 30)]
    [InlineData("cec2019", 10)]
    [InlineData("bbob", 24)]
    public void EveryProblemOfAGroupIsListedAndHasReferenceValues(string group, int count)
    {
        string[] ids = [.. ProblemCatalogue.All.Select(problem => problem.Id).Where(id => id.StartsWith(group + "/", StringComparison.Ordinal))];
        Assert.Equal(count, ids.Length);
        Assert.Empty(ids.Except(Golden(group).Select(line => line.Problem)).Except(["classic/quartic"]));
    }

    [Fact]
    public void EveryMinimizerIsFeasibleAndHasTheOptimum() => Assert.All(ProblemCatalogue.All, info =>
    {
        Assert.All(new[] { 2, 5, 30, info.Dimensions.Default }.Distinct().Where(info.Dimensions.Contains), dimension =>
        {
            Problem problem = Make(info.Id, dimension);
            if (info.Id == "cec2006/g20" || (info.Id == "classic/michalewicz" && dimension == 30))
            {
                Assert.Null(problem.Optimum);
                return;
            }

            double[] x = problem.Minimizer.ToArray(), value = new double[1], g = new double[problem.Constraints];
            problem.Evaluate(x, value, g);
            AssertClose(problem.Optimum.Value, value[0], 1e-9, problem);

            // The competition's report rounds its points, some to the infeasible side.
            Assert.InRange(Excess(problem, g), double.NegativeInfinity, info.Id.StartsWith("cec2006/", StringComparison.Ordinal) ? 1e-11 : 0);
            Assert.Equal(x, x.Select((entry, j) => problem.Space[j].Snap(entry)));
        });
    });

    [Fact]
    public void NoFeasibleRandomPointBeatsTheOptimum() => Assert.All(ProblemCatalogue.All, info =>
    {
        Problem problem = Make(info.Id, info.Dimensions.Contains(2) ? 2 : null);
        double[] values = new double[64], g = new double[values.Length * problem.Constraints];
        problem.Evaluate(problem.RandomPoints(values.Length, seed: 1), values, g);
        IEnumerable<double> feasible = values.Where((_, i) => Excess(problem, g[(i * problem.Constraints)..((i + 1) * problem.Constraints)]) <= 0);
        Assert.All(feasible, value => Assert.True(value >= problem.Optimum));
    });

    [Theory]
    [InlineData("yao23", 23, "F9", "classic/rastrigin", 50)]
    [InlineData("yao23", 23, "F20", "classic/hartmann-6", 6)]
    [InlineData("karaboga50", 50, "F11", "classic/trid", 10)]
    [InlineData("karaboga50", 50, "F46", "classic/langermann", 5)]
    [InlineData("engineering", 12, "welded-beam", "engineering/welded-beam", 4)]
    [InlineData("cec2005", 25, "F25", "cec2005/f25", 50)]
    [InlineData("cec2006", 24, "g07", "cec2006/g07", 10)]
    [InlineData("cec2014", 30, "F30", "cec2014/f30", 50)]
    [InlineData("cec2017", 29, "F3", "cec2017/f3", 50)]
    [InlineData("cec2019", 10, "F2", "cec2019/f2", 16)]
    [InlineData("bbob", 24, "F24", "bbob/f24", 50)]
    public void ASuiteTakesADimensionOnlyWhereItLeavesAChoice(string id, int count, string label, string problemId, int dimension)
    {
        Suite suite = ProblemCatalogue.GetSuite(id);
        Problem problem = suite.Members.Single(member => member.Label == label).Create(new() { Dimension = 50, Instance = 1 });
        Assert.Equal((count, problemId, dimension), (suite.Members.Count, problem.Id, problem.Dimension));
    }

    [Theory]
    [InlineData("classic/rastrigen", "classic/rastrigin")]
    [InlineData("ackley", "classic/ackley")]
    [InlineData("welded_beam", "engineering/welded-beam")]
    [InlineData("yao23/f9", "classic/rastrigin")]
    [InlineData("cec2017/5", "cec2017/f5")]
    public void AnUnknownIdSuggestsTheNearest(string typed, string meant) =>
        Assert.Contains($"Did you mean '{meant}'?", Assert.Throws<ArgumentException>(() => ProblemCatalogue.Get(typed)).Message);

    [Theory]
    [InlineData("classic/sphere", 1, 0, 1, "2 to 100000")]
    [InlineData("classic/beale", 3, 0, 1, "must be 2")]
    [InlineData("classic/powell", 6, 0, 1, "multiple of 4")]
    [InlineData("classic/langermann", 11, 0, 1, "2 to 10")]
    [InlineData("cec2017/f11", 20, 0, 1, "10, 30, 50 or 100")]
    [InlineData("classic/sphere", 2, 1.5, 1, "shift is 1.5")]
    [InlineData("classic/sphere", 2, double.NaN, 1, "shift is NaN")]
    [InlineData("bbob/f1", 2, 0, 0, "instance is 0")]
    [InlineData("bbob/f1", 2, 0, int.MaxValue, "1 to 200000")]
    public void ABadOptionIsRefusedWithWhatIsAllowed(string id, int dimension, double shift, int instance, string told) =>
        Assert.Contains(told, Assert.Throws<ArgumentException>(() => ProblemCatalogue.Get(id).Create(new() { Dimension = dimension, Shift = shift, Instance = instance })).Message);

    [Fact]
    public void OtherBoundsKeepTheOptimumOnlyIfItStillHolds()
    {
        Assert.Equal(5 / (4 * Math.PI), Within("classic/branin", -5, 5).Optimum);
        Assert.Null(Within("classic/hartmann-3", 1, 3).Optimum);
        Assert.Null(Within("classic/schwefel-2-26", -1000, 1000).Optimum);
        Assert.Equal(-65, Within("classic/foxholes", -65, 65).Space[1].Lower);
        Assert.Throws<ArgumentException>(() => Within("engineering/clutch-brake", 0, 1));

        static Problem Within(string id, double lower, double upper) => ProblemCatalogue.Get(id).Create(new() { Bounds = (lower, upper) });
    }

    [Fact]
    public void EveryDesignExplainsItsVariablesAndConstraints() => Assert.All(ProblemCatalogue.GetSuite("engineering").Members, member =>
    {
        Problem design = member.Create();
        Assert.Equal((design.Dimension, design.Constraints), (design.VariableMeanings.Distinct().Count(), design.ConstraintMeanings.Distinct().Count()));
    });

    [Fact]
    public void AShiftKeepsTheEqualities() => Assert.Equal(3, Make("cec2006/g05", shift: 0.1).Equalities);

    [Fact]
    public void ASteppedVariableIsMovedToItsGrid()
    {
        Problem clutch = Make("engineering/clutch-brake"), vessel = Make("engineering/pressure-vessel-stepped");
        Assert.Equal(clutch.ValueAt([70, 90, 1.5, 840, 9]), clutch.ValueAt([69.5, 90.4, 1.25, 844, 12]));
        Assert.Equal(vessel.ValueAt([0.8125, 0.0625, 42, 176]), vessel.ValueAt([0.83, 0, 42, 176]));
    }

    [Fact]
    public void AnAlgorithmSolvesAProblemChosenById()
    {
        Problem truss = Make("engineering/three-bar-truss");
        var algorithm = AnyAlgorithm.From(new Algorithms.DifferentialEvolution());
        var budget = new Budget { Evaluations = 10_000 };
        Result result = truss.Minimize(budget, seed: 3, algorithm);
        Assert.True(result.Feasible);
        AssertClose(truss.Optimum.Value, result.Value, 1e-6, truss);
        Assert.Equal(result.Value, truss.CreateOptimizer(algorithm).Run(budget, seed: 3).Value);
    }

    /// <summary>The most by which a constraint is missed, with the usual tolerance for equalities.</summary>
    private static double Excess(Problem problem, double[] g) =>
        g.Select((limit, k) => k < g.Length - problem.Equalities ? limit : Math.Abs(limit) - 1e-4).DefaultIfEmpty(0).Max();
}
