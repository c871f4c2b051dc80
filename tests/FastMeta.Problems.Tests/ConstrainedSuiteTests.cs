namespace FastMeta.Problems.Tests;

public class ConstrainedSuiteTests
{
    [Fact]
    public void AutoSolvesNineRunsOfTenOnASmallBudget()
    {
        bool[] solved =
        [
            .. from member in ProblemCatalogue.GetSuite("cec2006").Members
               let problem = member.Create()
               where problem.Optimum is not null
               let target = problem.Optimum + (1e-4 * Math.Max(1, Math.Abs(problem.Optimum.Value)))
               from seed in Enumerable.Range(1, 20)
               select problem.Minimize(new Budget { Evaluations = 200 * problem.Dimension, Target = target }, seed).Stop == StopReason.Target,
        ];

        Assert.InRange(solved.Count(success => success) / (double)solved.Length, 0.9, 1);
    }
}
