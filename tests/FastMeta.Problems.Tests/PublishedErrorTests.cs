using FastMeta.Algorithms;

namespace FastMeta.Problems.Tests;

/// <summary>The modern algorithms and the default one, on problems with published results.</summary>
public class PublishedErrorTests
{
    public static TheoryData<string> Designs => [.. ProblemCatalogue.All.Select(problem => problem.Id).Where(id => id.StartsWith("engineering/", StringComparison.Ordinal))];

    // Means and deviations on CEC2017 at D = 10 after 100,000 evaluations: the authors' for jSO and L-SRTDE, an independent program's for L-SHADE.
    [SharedDataTheory]
    [InlineData("lshade", 4, 0, 0), InlineData("lshade", 5, 2.908, 0.88), InlineData("lshade", 7, 12.27, 0.69), InlineData("lshade", 8, 2.675, 0.77)]
    [InlineData("jso", 4, 0, 0), InlineData("jso", 5, 1.756, 0.76), InlineData("jso", 7, 11.79, 0.61), InlineData("jso", 8, 1.951, 0.74)]
    [InlineData("lsrtde", 4, 0, 0), InlineData("lsrtde", 5, 0.597, 0.76), InlineData("lsrtde", 7, 11.46, 0.74), InlineData("lsrtde", 8, 0.2786, 0.54)]
    public void MeanErrorsAgreeWithThePublishedOnes(string algorithm, int function, double mean, double deviation)
    {
        const int Runs = 15;
        Problem problem = ProblemCatalogue.Get($"cec2017/f{function}").Create(new() { Dimension = 10, DataFolder = SharedData.PathOf("cec") });
        Optimizer optimizer = problem.CreateOptimizer(CoreAlgorithms.Catalogue.Get(algorithm));

        double ours = Enumerable.Range(1, Runs).Average(seed => optimizer.Run(seed: seed).Value - problem.Optimum!.Value);

        // About three standard errors of the difference between the two means.
        Assert.Equal(mean, ours, deviation + 1e-8);
    }

    [Theory, MemberData(nameof(Designs))]
    public void TheDefaultReachesTheBestKnownDesignIn27RunsOf30(string id)
    {
        Problem problem = ProblemCatalogue.Get(id).Create();
        Optimizer optimizer = problem.CreateOptimizer(Optimizer.DefaultAlgorithm);
        var budget = new Budget { Evaluations = 50_000, Target = problem.Optimum + (1e-6 * Math.Abs(problem.Optimum!.Value)) };

        Assert.InRange(Enumerable.Range(1, 30).Count(seed => optimizer.Run(budget, seed) is { Feasible: true, Stop: StopReason.Target }), 27, 30);
    }
}
