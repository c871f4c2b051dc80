using System.Globalization;
using FastMeta.Algorithms;
using FastMeta.Perf.Plain;
using FastMeta.Problems.Classic;

namespace FastMeta.Perf;

/// <summary>Whole runs of the papers' algorithms beside plain scalar C#, with default settings, on the same Rastrigin source.</summary>
internal sealed class PapersGroup() : Group("papers", order: 30)
{
    private const int Dimension = 30, Evaluations = 50_000;
    private const double Bound = 5.12;

    private static readonly (string Name, AnyAlgorithm Algorithm)[] Cases =
    [
        ("aft", AnyAlgorithm.From(new FortyThieves())),
        ("aam", AnyAlgorithm.From(new AphidAnt())),
        ("mfo", AnyAlgorithm.From(new MothFlame())),
        ("sa-mfo", AnyAlgorithm.From(new AnnealedMothFlame())),
        ("aha, deferred", AnyAlgorithm.From(new ArtificialHummingbird { Updating = Updating.Deferred })),
        ("aha", AnyAlgorithm.From(new ArtificialHummingbird())),
    ];

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        IEnumerable<Pair> pairs = Cases.Select(each => new Pair($"`{each.Name}`", Ours(each.Algorithm), Scalar(each.Name, each.Algorithm)));
        yield return Figure.GeometricMean("Runs of the papers' algorithms, beside plain scalar C#", bench.Ratios(pairs)).AsHeadline();
    }

    private static Contender Ours(AnyAlgorithm algorithm) =>
        Contender.Of(Optimizer.Create(algorithm, default(Rastrigin), SearchSpace.Box(Dimension, -Bound, Bound)), Evaluations);

    private static Contender Scalar(string name, AnyAlgorithm algorithm)
    {
        int population = int.Parse(algorithm.Get("population"), CultureInfo.InvariantCulture);
        return Contender.Of(seed =>
        {
            var search = new PlainSearch(x => default(Rastrigin).Evaluate(x), Dimension, -Bound, Bound, Evaluations, seed);
            PlainAlgorithms.ById[name](search, population);
            return search.Evaluations;
        });
    }
}
