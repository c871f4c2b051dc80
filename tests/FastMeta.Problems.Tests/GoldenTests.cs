using static FastMeta.Problems.Tests.TestData;

namespace FastMeta.Problems.Tests;

/// <summary>Values computed by the official codes, or for the classic and engineering problems by an independent program.</summary>
public class GoldenTests
{
    [Theory]
    [InlineData("classic", 1e-10)]
    [InlineData("engineering", 1e-9)]
    [InlineData("cec2006", 1e-9)]
    [InlineData("bbob", 1e-9)]
    public void MatchesTheReference(string file, double tolerance) => Check(Golden(file), tolerance, folder: null);

    [Fact]
    public void Cec2019sFirstThreeNeedNoData() => Check(Golden("cec2019").Where(line => !ProblemCatalogue.Get(line.Problem).NeedsData), 1e-9, folder: null);

    [SharedDataTheory]
    [InlineData("cec2005")]
    [InlineData("cec2014")]
    [InlineData("cec2017")]
    [InlineData("cec2019")]
    public void MatchesTheOrganisersCode(string file) => Check(Golden(file), 1e-9, SharedData.PathOf("cec"));

    private static void Check(IEnumerable<GoldenLine> lines, double tolerance, string folder)
    {
        Assert.NotEmpty(lines);
        Assert.All(lines.GroupBy(line => (line.Problem, line.Dim, line.Instance)), group =>
        {
            Problem problem = ProblemCatalogue.Get(group.Key.Problem).Create(new() { Dimension = group.Key.Dim, Instance = group.Key.Instance, DataFolder = folder });
            double[] values = new double[group.Count()], g = new double[values.Length * problem.Constraints];
            problem.Evaluate([.. group.SelectMany(line => line.X)], values, g);

            // These two take sines of very large arguments.
            double allowed = problem.Id is "cec2005/f22" or "bbob/f19" ? 1e-8 : tolerance;
            Assert.All(group.Zip(values), pair => AssertClose(pair.First.F, pair.Second, allowed, problem));
            double[] expected = [.. group.SelectMany(line => line.G ?? [])];
            Assert.Equal(expected.Length, g.Length);
            Assert.All(expected.Zip(g), pair => AssertClose(pair.First, pair.Second, 1e-7, $"a constraint of {problem}"));
        });
    }
}
