using FastMeta.Shared;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Reports;

/// <summary>Marks the algorithms that are drawn to the origin, and the problems that reward it. Together they win ranks without searching.</summary>
internal static class OriginMarks
{
    public const string Drawn = "†";
    public const string Rewarding = "‡";

    // The verdicts of `fastmeta bias` with its defaults. Measuring again would take longer than most reports.
    private static readonly string[] Strong = ["aha", "boa", "eo", "gwo", "haft", "hho", "igwo", "sca", "sho", "sma", "soa", "tlbo", "woa"];

    private static readonly string[] MildOrNone =
    [
        "aam", "abc", "aco", "aft", "aft-pin", "alo", "auto", "bipop-cmaes", "caft-circle", "caft-iterative", "caft-logistic", "caft-piecewise",
        "cmaes", "cs", "csa", "da", "de", "ga", "goa", "gsa", "ipop-cmaes", "jso", "lshade", "lsrtde", "mfo", "mvo", "pso", "sa", "sa-mfo", "saft",
        "sep-cmaes", "shade", "ssa",
    ];

    public static bool IsAssessed(AlgorithmEntry algorithm) => Strong.Contains(algorithm.Id) || MildOrNone.Contains(algorithm.Id);

    public static bool IsDrawn(AlgorithmEntry algorithm)
    {
        string[] settings = algorithm.Settings.Split(", ");
        return algorithm.Id == "aam"
            ? settings.Contains("ants=printed")
            : Strong.Contains(algorithm.Id) && !settings.Contains("invariant=true");
    }

    /// <summary>Whether the origin is the optimum, or else beats the median run of the algorithms that are not drawn to it.</summary>
    public static bool Rewards(CellResults[] row)
    {
        if (row[0].Cell.Problem.Origin is not { } origin)
        {
            return false;
        }

        double usual = new Sample(row.Where(cell => !IsDrawn(cell.Cell.Algorithm)).SelectMany(cell => cell.Scores)).Median;
        return origin.IsOptimum || origin.Value + (1e-8 * Math.Abs(origin.Value)) < usual;
    }

    public static Entry Name(AlgorithmEntry algorithm) => new(algorithm.Label) { Mark = IsDrawn(algorithm) ? Drawn : null };

    public static Entry Name(CellResults[] row) => new(row[0].Cell.Problem.Label) { Mark = Rewards(row) ? Rewarding : null };

    /// <summary>What the marks in a comparison mean; empty if there is nothing to say.</summary>
    public static string Legend(Comparison comparison)
    {
        const int MostNamed = 30;
        string[] rewarding = [.. comparison.Complete.Where(Rewards).Select(row => row[0].Cell.Problem.Label).Distinct()];
        string[] unassessed =
            [.. comparison.Ranked.Where(algorithm => !IsAssessed(algorithm)).Select(algorithm => algorithm.Id).Distinct()];
        List<string> sentences = [];
        if (comparison.Ranked.Any(IsDrawn))
        {
            sentences.Add($"{Drawn} marks an algorithm that 'fastmeta bias' finds strongly drawn to the origin.");
        }

        if (rewarding.Length > 0)
        {
            string names = string.Join(", ", rewarding.Take(MostNamed)) + (rewarding.Length > MostNamed ? " and more" : "");
            sentences.Add($"{Rewarding} marks a problem that rewards a pull toward the origin, which is its optimum or beats the median run of the algorithms with no such pull: {names}.");
        }

        if (rewarding.Length > 0 && unassessed.Length > 0)
        {
            sentences.Add($"The pull of {string.Join(", ", unassessed)} is not known; OriginBias.Measure finds it.");
        }

        return string.Join(' ', sentences);
    }
}
