using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>What the default algorithm itself costs in a short run, and how well it fills the kernel's lanes.</summary>
internal sealed class AutoCostGroup() : Group("auto-cost", order: 71)
{
    private const int Lanes = 8, KernelPoints = 256;

    private static readonly int[] Dimensions = [2, 4, 8, 12, 16, 24];

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        // A noisy function would get another search.
        IEnumerable<ProblemInfo> classic = ProblemCatalogue.All.Where(info => info.Id.StartsWith("classic/", StringComparison.Ordinal));
        Problem[] problems = [.. classic.Where(info => info.Id != "classic/quartic").Select(Sized)];
        Figure[] times = bench.Times([.. problems.SelectMany(problem =>
            new[] { (NameOf(problem), RunsOf(problem)), ("kernel", KernelOf(problem)) })]);
        IEnumerable<Figure> own = times.Chunk(2)
            .Select(pair => Figure.Of(pair[0].Work, pair[0].Rounds.Zip(pair[1].Rounds, (run, kernel) => run - kernel), "ns"));
        yield return Figure.GeometricMean($"`auto`'s own time per evaluation, on {problems.Length} classic functions", own);
        yield return Figure.Lowest($"The share of its blocks of {Lanes} that it fills there, at least", problems.Select(FillOf));
    }

    /// <summary>Those that take any number of variables get the <see cref="Dimensions"/> by turns.</summary>
    private static Problem Sized(ProblemInfo info, int index)
    {
        int dimension = Dimensions[index % Dimensions.Length];
        bool isTaken = info.Dimensions.Contains(dimension);
        int? otherwise = info.Dimensions.Default > Dimensions[^1] ? Lanes : null;
        return info.Create(new ProblemOptions { Dimension = isTaken ? dimension : otherwise });
    }

    private static string NameOf(Problem problem) => $"{problem.Id}, D = {problem.Dimension}";

    private static Contender RunsOf(Problem problem) =>
        Contender.Of(problem.CreateOptimizer(Optimizer.DefaultAlgorithm), AutoGroup.Evaluations);

    private static Contender KernelOf(Problem problem)
    {
        var random = new RandomSource(1);
        IEnumerable<Variable> variables = Enumerable.Repeat(problem.Space.Variables, KernelPoints).SelectMany(point => point);
        double[] points = [.. variables.Select(variable => double.Lerp(variable.Lower, variable.Upper, random.Uniform()))];
        double[] values = new double[KernelPoints];
        return Contender.Of(_ =>
        {
            problem.Evaluate(points, values);
            return KernelPoints;
        });
    }

    private static Figure FillOf(Problem problem)
    {
        Search search = Optimizer.Start(
            Optimizer.DefaultAlgorithm, problem.Space, new Budget { Evaluations = AutoGroup.Evaluations }, seed: 1);
        double places = 0;
        while (search.Ask() is { Count: > 0 } batch)
        {
            double[] values = new double[batch.Count];
            for (int i = 0; i < batch.Count; i++)
            {
                problem.Evaluate(batch[i], values.AsSpan(i, 1));
            }

            places += (batch.Count + Lanes - 1) / Lanes * Lanes;
            search.Tell(values);
        }

        return new Figure(NameOf(problem), 100 * search.Outcome.Evaluations / places, "%");
    }
}
