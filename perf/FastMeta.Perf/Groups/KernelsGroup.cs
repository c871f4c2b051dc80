using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>The classic functions' generated kernels beside their scalar source.</summary>
internal sealed class KernelsGroup() : Group("kernels", order: 40)
{
    private const int Dimension = 30;

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        // Powell's function takes only multiples of 4, and Langermann's and Fletcher-Powell's end at 10.
        Problem[] problems = [.. ProblemCatalogue.All
            .Where(info => info.Id.StartsWith("classic/", StringComparison.Ordinal) && info.Dimensions.Contains(Dimension))
            .Select(info => info.Create(new() { Dimension = Dimension }))];
        Figure[] ratios = bench.Ratios(problems.Select(ProblemPairs.BesideSource));
        yield return ratios.Single(ratio => ratio.Work == "classic/rastrigin") with { Work = "The Rastrigin kernel beside its scalar source, D=30", AtLeast = 8 };
        yield return Figure.Median($"Kernels of the {ratios.Length} classic functions beside their scalar source, D=30, median", ratios) with { AtLeast = 8 };

        if (Vector512.IsHardwareAccelerated)
        {
            IEnumerable<Pair> pairs = problems.Select(problem => ProblemPairs.BesideSource(problem) with { Ours = problem.Accept(new LanesAlone(problem.Space[0])) });
            yield return Figure.Median("The same, on points that are already in lanes", bench.Ratios(pairs));
        }
    }

    /// <summary>A kernel without the transposes that feed it, which shows how much of a cheap function's time they take.</summary>
    private sealed class LanesAlone(Variable range) : IObjectiveVisitor<Contender>
    {
        private const int Blocks = 32, Lanes = 8;

        public Contender Visit<TObjective>(TObjective objective)
            where TObjective : struct, IObjective
        {
            var random = new RandomSource(1);
            var points = new Row(Blocks * Dimension * Lanes);
            foreach (ref double x in points.Span)
            {
                x = double.Lerp(range.Lower, range.Upper, random.Uniform());
            }

            Vector512<double>[] values = new Vector512<double>[Blocks], draws = new Vector512<double>[TObjective.Draws.Length];
            return Contender.Of(_ =>
            {
                Span<Vector512<double>> lanes = MemoryMarshal.Cast<double, Vector512<double>>(points.Span);
                for (int block = 0; block < Blocks; block++)
                {
                    values[block] = objective.EvaluateLanes(lanes.Slice(block * Dimension, Dimension), g: default, draws, scratch: null!);
                }

                return Blocks * Lanes;
            });
        }
    }
}

/// <summary>CEC2014 beside pagmo's. A generated instance does the same arithmetic as the official one, and needs no download.</summary>
internal sealed class CecGroup() : Group("cec2014", order: 41)
{
    private const int Dimension = 30;

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        IEnumerable<Pair> pairs = ProblemCatalogue.GetSuite("cec2014").Members
            .Select(member => ProblemPairs.BesideSource(member.Create(new() { Dimension = Dimension, Instance = 1 })))
            .Select(pair => pair with { Theirs = Peers.PagmoObjective(pair.Work, Dimension) });
        yield return Figure.GeometricMean("The 30 CEC2014 functions beside pagmo's, D=30, geometric mean", bench.Ratios(pairs)) with { AtLeast = 6 };
    }
}

internal sealed class ProblemPairs(Problem problem) : IObjectiveVisitor<Pair>
{
    public static Pair BesideSource(Problem problem) => problem.Accept(new ProblemPairs(problem));

    public Pair Visit<TObjective>(TObjective objective)
        where TObjective : struct, IObjective =>
        Contender.KernelBesideSource(problem.Id, objective, [.. problem.Space.Variables.Select(v => v.Lower)], [.. problem.Space.Variables.Select(v => v.Upper)]);
}
