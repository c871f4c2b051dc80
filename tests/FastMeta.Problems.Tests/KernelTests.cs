using FastMeta.Problems.Hydropower;
using FsCheck;
using FsCheck.Xunit;
using static FastMeta.Problems.Tests.TestData;

namespace FastMeta.Problems.Tests;

/// <summary>Each generated kernel against its scalar source, at both widths, with edge points and tail lanes.</summary>
[Properties(Replay = "5,7", MaxTest = 3, QuietOnSuccess = true)]
public class KernelTests
{
    private static readonly Problem[] Everything =
    [
        .. ProblemCatalogue.All.Select(info => Make(info.Id)),
        .. ProblemCatalogue.GetSuite("bbob").Members.Select(member => Make(member.Problem.Id, 13)),
        Make("classic/rastrigin", 7, shift: 0.3),
        Make("classic/quartic", 7, shift: -0.3),
        Make("cec2005/f24", 2, shift: 0.1),
        Make("cec2017/f30", shift: 0.1),
        Make("engineering/speed-reducer", shift: 0.1),
        ReservoirTests.Example("periods.csv").Problem,
        FinelyTabulatedReservoir(),
    ];

    [Fact]
    public void NoneFallsBackToScalarCode() =>
        Assert.All(Everything.Concat(ProblemCatalogue.All.Select(info => Make(info.Id, shift: 0.1))), problem => Assert.True(problem.Accept(new IsVectorized())));

    [Property]
    public void EachEqualsItsScalarSource(DoNotShrink<int> seed) => Assert.All(Everything, problem =>
    {
        // Only these call Math, which differs from KernelMath in the last place.
        bool callsMath = problem.Id.Split('/')[0] is "classic" or "engineering" || problem.Id == "cec2005/f12";
        Verification worst = problem.Accept(new Verify(problem.Space, seed.Item));
        Assert.True(worst.Error <= (callsMath ? 1e-10 : 0), $"{problem}: {worst}");
    });

    [Property]
    public void APointsValueDoesNotDependOnItsNeighbours(DoNotShrink<int> seed) => Assert.All(Everything, problem =>
    {
        double[] neighbours = [double.NaN, double.PositiveInfinity, -1e300, 1e9, 0];
        double[] point = problem.RandomPoints(1, seed.Item), values = new double[1 + neighbours.Length];
        problem.Evaluate([.. point, .. neighbours.SelectMany(x => Enumerable.Repeat(x, problem.Dimension))], values);
        Assert.Equal(problem.ValueAt(point), values[0]);
        Assert.True(double.IsNaN(values[1]), $"{problem} gives {values[1]} for NaN");
    });

    [Fact]
    public void NoneAllocates() => Assert.All(Everything, problem =>
    {
        double[] points = problem.RandomPoints(11, seed: 1), values = new double[11], g = new double[11 * problem.Constraints];
        problem.Evaluate(points, values, g);
        long before = Allocations.StartCounting();
        problem.Evaluate(points, values, g);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    });

    /// <summary>Its storage curve is long enough to be searched by bisection.</summary>
    private static Problem FinelyTabulatedReservoir() => new Reservoir(
        new Plant(8.5, 272, 1.2, 620, 450),
        Enumerable.Range(0, 301).Select(i => new StoragePoint(250 + 0.1 * i, 850 + 5 * i + 0.01 * i * i)),
        [new TailwaterPoint(0, 180)],
        Enumerable.Repeat(new Period("month", 30, 400, 250, 280, 90, 140), 5)).Problem;

    private sealed class IsVectorized : IObjectiveVisitor<bool>
    {
        public bool Visit<TObjective>(TObjective objective)
            where TObjective : struct, IObjective => Kernel.IsVectorized<TObjective>();
    }

    private sealed class Verify(SearchSpace space, int seed) : IObjectiveVisitor<Verification>
    {
        public Verification Visit<TObjective>(TObjective objective)
            where TObjective : struct, IObjective => Kernel.Verify(objective, space, points: 30, seed);
    }
}
