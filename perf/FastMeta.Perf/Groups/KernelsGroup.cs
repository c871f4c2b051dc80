using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>The classic functions' generated kernels beside their scalar source.</summary>
internal sealed class KernelsGroup() : Group("kernels", order: 47)
{
    private const int Dimension = 30;

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        // Powell's function takes only multiples of 4, and Langermann's and Fletcher-Powell's end at 10.
        Problem[] problems = [.. ProblemCatalogue.All
            .Where(info => info.Id.StartsWith("classic/", StringComparison.Ordinal) && info.Dimensions.Contains(Dimension))
            .Select(info => info.Create(new() { Dimension = Dimension }))];
        Figure[] ratios = bench.Ratios(problems.Select(ProblemPairs.BesideSource));
        yield return Figure.Median($"Kernels of {ratios.Length} cheap classic functions, beside their scalar source", ratios).AsHeadline();
    }
}

/// <summary>CEC2014 beside pagmo's. A generated instance does the same arithmetic as the official one, and needs no download.</summary>
internal sealed class CecGroup() : Group("cec2014", order: 50)
{
    private const int Dimension = 30;

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        IEnumerable<Pair> pairs = ProblemCatalogue.GetSuite("cec2014").Members
            .Select(member => ProblemPairs.BesideSource(member.Create(new() { Dimension = Dimension, Instance = 1 })))
            .Select(pair => pair with { Theirs = Peers.PagmoObjective(pair.Work, Dimension) });
        yield return Figure.GeometricMean("The 30 CEC2014 functions at D = 30, beside pagmo's", bench.Ratios(pairs));
    }
}

internal sealed class ProblemPairs(Problem problem) : IObjectiveVisitor<Pair>
{
    public static Pair BesideSource(Problem problem) => problem.Accept(new ProblemPairs(problem));

    public Pair Visit<TObjective>(TObjective objective)
        where TObjective : struct, IObjective =>
        Contender.KernelBesideSource(
            problem.Id, objective, [.. problem.Space.Variables.Select(v => v.Lower)], [.. problem.Space.Variables.Select(v => v.Upper)]);
}
