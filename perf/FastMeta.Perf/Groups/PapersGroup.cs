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

    private static readonly (string Name, AnyAlgorithm Algorithm, double Target)[] Cases =
    [
        ("aft", AnyAlgorithm.From(new FortyThieves()), 6),
        ("aam", AnyAlgorithm.From(new AphidAnt()), 6),
        ("mfo", AnyAlgorithm.From(new MothFlame()), 6),
        ("sa-mfo", AnyAlgorithm.From(new AnnealedMothFlame()), 6),
        ("aha, deferred", AnyAlgorithm.From(new ArtificialHummingbird { Updating = Updating.Deferred }), 6),
        ("aha", AnyAlgorithm.From(new ArtificialHummingbird()), 2),
    ];

    public override IEnumerable<Figure> Measure(Bench bench) => bench
        .Ratios(Cases.Select(each => new Pair($"{each.Name} on Rastrigin at D=30, beside plain scalar C#", Ours(each.Algorithm), Scalar(each.Name, each.Algorithm))))
        .Zip(Cases, (figure, each) => figure with { AtLeast = each.Target });

    private static Contender Ours(AnyAlgorithm algorithm)
    {
        Optimizer optimizer = Optimizer.Create(algorithm, default(Rastrigin), SearchSpace.Box(Dimension, -Bound, Bound));
        return Contender.Of(seed => optimizer.Run(new Budget { Evaluations = Evaluations }, seed).Evaluations);
    }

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
