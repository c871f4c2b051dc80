using System.Globalization;
using System.Text.Json;
using FastMeta.Problems;

namespace FastMeta.Studies.Tests.Papers;

/// <summary>The final values of 101 runs of an independent implementation, to 6 digits.</summary>
internal sealed record Fingerprint(string Algorithm, string Problem, int Dim, double Shift, int Population, int Evaluations, double[] Finals)
{
    public static Fingerprint[] All { get; } =
        [.. File.ReadLines(TestData.PathOf("fingerprints.jsonl")).Select(line => JsonSerializer.Deserialize<Fingerprint>(line, JsonSerializerOptions.Web)!)];

    public static Fingerprint Of(string algorithm, string problem, double shift) =>
        All.Single(line => (line.Algorithm, line.Problem, line.Shift) == (algorithm, problem, shift));

    public Problem CreateProblem() => ProblemCatalogue.Get(Problem).Create(new ProblemOptions { Dimension = Dim, Shift = Shift });

    public bool Matches(AnyAlgorithm algorithm)
    {
        Problem problem = CreateProblem();
        AnyAlgorithm sized = algorithm.With("population", Population.ToString(CultureInfo.InvariantCulture));
        using var optimizers = new ThreadLocal<Optimizer>(() => problem.CreateOptimizer(sized));
        return Matches(seed => optimizers.Value.Run(new Budget { Evaluations = Evaluations }, seed).Value);
    }

    /// <summary>Among so many lines one may fail by chance, so a line that fails gets one more set of seeds.</summary>
    public bool Matches(Func<int, double> run) => Agrees(run, firstSeed: 0) || Agrees(run, firstSeed: Finals.Length);

    private static double SixDigits(double value) => double.Parse(value.ToString("E5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // The lines are one test class, whose tests take turns, so the runs share the cores instead.
    private bool Agrees(Func<int, double> run, int firstSeed) =>
        Wilcoxon.RankSum([.. ParallelEnumerable.Range(firstSeed, Finals.Length).Select(run).Select(SixDigits)], Finals).P > 0.001;
}
