namespace FastMeta.Generators.Tests;

/// <summary>Objectives that write several values.</summary>
public sealed class SeveralValuesTests
{
    [Theory]
    [InlineData("public int Objectives => 2; public void Evaluate(ReadOnlySpan<double> x, Span<double> f) { f[0] = x[0]; f[^1] = f.Length; }", 0)]
    [InlineData("const int Objectives = 2; static void Evaluate(ReadOnlySpan<double> x, Span<double> f, [Draw] double u) { f[0] = x[0] + u; f[1] = 2; }", 0)]
    [InlineData("int Objectives => 2; int Constraints => 3; void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g) { f[0] = x[0]; f[1] = 2; g.Fill(g.Length); }", 3)]
    [InlineData("int Objectives => 2; void Evaluate(ReadOnlySpan<double> x, Span<double> f) { double[] y = x.ToArray(); f[0] = y[0]; f[1] = 2; if (y[0] > 0) return; f[1] = 9; }", 0)]
    public void TheConstraintsAndThenTheValuesShareOneSpan(string members, int constraints)
    {
        var project = new UserProject($$"""
            [Objective] partial struct Pair { {{members}} }
            public static class Caller
            {
                public static double[] Run()
                {
                    double[] f = new double[4], g = new double[2 * {{constraints}}];
                    Kernel.EvaluateAll(new Pair(), [5, 7], dimension: 1, f, g);
                    return Kernel.IsVectorized<Pair>() && Kernel.Verify(new Pair(), SearchSpace.Box(1, -1, 1), points: 30).Error == 0 ? [.. f, .. g] : [];
                }
            }
            """);
        Assert.Empty(project.Complaints);
        Assert.Equal([5, 2, 7, 2, .. Enumerable.Repeat(3.0, 2 * constraints)], (double[])project.Assembly.GetType("Caller").GetMethod("Run").Invoke(null, null));
    }

    [Theory]
    [InlineData("void Evaluate(ReadOnlySpan<double> x, Span<double> f) { }", "'public int Objectives'")]
    [InlineData("int Objectives => 2; void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g) { }", "'public int Constraints'")]
    [InlineData("int Objectives => 2; int Constraints => 1; void Evaluate(ReadOnlySpan<double> x, Span<double> f) { }", "third parameter")]
    public void AMissingPartIsNamed(string members, string phrase) =>
        Assert.Contains(phrase, Assert.Single(new UserProject($"[Objective] partial struct Pair {{ {members} }}").Complaints).GetMessage());

    [Fact]
    public void AStructThatReturnsItsValueKeepsOneObjective()
    {
        var project = new UserProject("""
            [Objective] partial struct Sum
            {
                public int Objectives => 2;
                public void Evaluate(ReadOnlySpan<double> x, Span<double> parts) { }
                public double Evaluate(ReadOnlySpan<double> x) => x[0];
            }
            """);
        Assert.Equal((1, 0), (project.Objective("Sum").ObjectiveCount, project.Objective("Sum").ConstraintCount));
    }
}
