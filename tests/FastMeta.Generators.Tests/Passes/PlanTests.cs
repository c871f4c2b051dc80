namespace FastMeta.Generators.Tests.Passes;

/// <summary>The cost model's choices in clear cases.</summary>
public sealed class PlanTests
{
    [Fact]
    public void StepsThatWaitForEachOtherKeepFourVectorsInFlight()
    {
        var plan = Plan.For(Trees.Tidied("double y = 0; for (int i = 0; i < n; i++) y = (y + x[0]) / (1 + y * y); return y;"));

        Assert.Equal([2, 4], plan.Batches.Select(batch => batch.Vectors));
    }

    [Theory]
    [InlineData("Math.BitIncrement(v)", true)]
    [InlineData("Math.Exp(Math.BitIncrement(v))", false)]
    [InlineData("v * v", false)]
    public void LaneByLaneWorkThatDominatesRunsAsScalars(string term, bool asScalars) =>
        Assert.Equal(asScalars, Plan.For(Trees.Tidied($"double s = 0; foreach (double v in x) s += {term}; return s;")).Scalar is not null);

    [Theory]
    [InlineData("return x[0] * x[4] + x.Length;", 5)]
    [InlineData("return x[^1];", null)]
    public void OnlyTheNumbersThatAKernelCanReadArePutIntoLanes(string body, int? reach) => Assert.Equal(reach, Plan.For(Trees.Tidied(body)).Reach);
}
