using System.Text.Json;
using FastMeta.Algorithms;

namespace FastMeta.Problems.Tests;

public sealed class FrontProblemTests
{
    private static readonly Line[] Golden =
        [.. File.ReadLines(TestData.PathOf("golden", "multi.jsonl")).Select(line => JsonSerializer.Deserialize<Line>(line, JsonSerializerOptions.Web))];

    [Fact]
    public void ValuesMatchPagmo()
    {
        Line[] lines = [.. Golden.Where(line => line.Problem is not null)];
        Assert.Equal(27, lines.Length);
        Assert.All(lines, line =>
        {
            Problem problem = TestData.Make(line.Problem);
            double[] f = new double[problem.Objectives];
            problem.Evaluate(line.X, f);
            Assert.Equal(line.F.Length, f.Length);
            Assert.All(line.F.Zip(f), pair => TestData.AssertClose(pair.First, pair.Second, 1e-12, line.Problem));
        });
    }

    [Fact]
    public void HypervolumesMatchPagmo()
    {
        Line[] lines = [.. Golden.Where(line => line.Points is not null)];
        Assert.Equal(9, lines.Length);
        Assert.All(lines, line => Assert.Equal(line.Hypervolume, Indicators.Hypervolume(line.Points, line.Reference), 1e-12));
    }

    [Fact]
    public void EveryProblemIsLiftedAndAgreesWithItsSource() => Assert.All(ProblemCatalogue.FrontProblems, info =>
    {
        Problem problem = info.Create();
        Assert.InRange(problem.Objectives, 2, 3);
        Assert.Equal(0, problem.Constraints);
        Assert.InRange(problem.Accept(new KernelError(problem.Space)), 0, 1e-9);
    });

    /// <summary>This checks the stated ideal and nadir too, and the problems that have no reference values.</summary>
    [Fact]
    public void TheDefaultSpansEveryTrueFront() => Assert.All(ProblemCatalogue.FrontProblems.Where(info => info.Id != "dtlz/dtlz3"), info =>
    {
        Problem problem = info.Create();
        Front front = problem.FindFront(new Budget { Evaluations = 25_000 }, seed: 1);
        for (int m = 0; m < problem.Objectives; m++)
        {
            double range = problem.Nadir[m] - problem.Ideal[m];
            Assert.InRange((front.Best(m).Values[m] - problem.Ideal[m]) / range, -0.001, 0.05);
            Assert.InRange((front.Max(point => point.Values[m]) - problem.Ideal[m]) / range, 0.9, 1.1);
        }
    });

    [Theory]
    [InlineData("auto-front", "zdt/zdt3", 5_000, 0.715, 0.01)]
    [InlineData("auto-front", "turned/zdt1", 25_000, 0.8713, 0.002)]
    [InlineData("auto-front", "dtlz/dtlz2", 5_000, 0.754, 0.002)]
    [InlineData("nsga2", "zdt/zdt1", 5_000, 0.693, 0.05)]
    [InlineData("nsga2", "zdt/zdt1", 25_000, 0.8693, 0.001)]
    [InlineData("nsga2", "dtlz/dtlz2", 25_000, 0.7058, 0.01)]
    [InlineData("moaha", "zdt/zdt4", 25_000, 0.8705, 0.001)]
    [InlineData("moaha", "dtlz/dtlz2", 25_000, 0.6119, 0.03)]
    public void ScoresAreThoseOfIndependentImplementations(string algorithm, string id, long budget, double expected, double tolerance)
    {
        Problem problem = TestData.Make(id);
        IEnumerable<double> scores = Enumerable.Range(1, 5)
            .Select(seed => problem.Hypervolume(problem.FindFront(new Budget { Evaluations = budget }, seed, FrontAlgorithms.Catalogue.Get(algorithm))));
        Assert.Equal(expected, scores.Order().ElementAt(2), tolerance);
    }

    [Fact]
    public void AProgramThatRunsTheWholeCatalogueMeetsOnlyOneObjective()
    {
        Assert.DoesNotContain(CoreAlgorithms.Catalogue, algorithm => algorithm.FindsFronts);
        Assert.Empty(ProblemCatalogue.All.Intersect(ProblemCatalogue.FrontProblems));
        Assert.Empty(ProblemCatalogue.Suites.SelectMany(suite => suite.Members).Select(member => member.Problem).Intersect(ProblemCatalogue.FrontProblems));
    }

    [Fact]
    public void OtherBoundsLoseTheScaleAndAShiftIsRefused()
    {
        ProblemInfo info = ProblemCatalogue.Get("zdt/zdt1");
        Assert.True(info.Create(new() { Bounds = (0.5, 1) }).Ideal.IsEmpty);
        Assert.Contains("cannot be shifted", Assert.Throws<ArgumentException>(() => info.Create(new() { Shift = 0.1 })).Message);
    }

    private sealed record Line(string Problem, double[] X, double[] F, double[][] Points, double[] Reference, double Hypervolume);

    private sealed class KernelError(SearchSpace space) : IObjectiveVisitor<double>
    {
        public double Visit<TObjective>(TObjective objective)
            where TObjective : struct, IObjective => Kernel.IsVectorized<TObjective>() ? Kernel.Verify(objective, space, points: 100).Error : double.NaN;
    }
}
