namespace FastMeta.Tests.Modern;

public class CurveFitTests
{
    public static TheoryData<string> Names => [.. CurveFits.Names];

    [SharedDataTheory, MemberData(nameof(Names))]
    public void TheDefaultReachesTheCertifiedSumInNineRunsOfTen(string name)
    {
        var (squares, space, certified) = CurveFits.Load(name);
        var budget = new Budget { Target = certified * (1 + 1e-7) };

        int reached = Enumerable.Range(0, 10).Count(seed => Math.Abs((Optimizer.Minimize(squares, space, budget, seed).Value / certified) - 1) <= 1e-7);

        Assert.InRange(reached, 9, 10);
    }
}
