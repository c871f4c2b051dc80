using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using static System.FormattableString;

namespace FastMeta.Studies.Plans;

/// <summary>One algorithm on one problem: a place in the grid, less the run's number.</summary>
internal sealed class Cell(Experiment experiment, AlgorithmEntry algorithm, ProblemEntry problem)
{
    public Experiment Experiment { get; } = experiment;

    public AlgorithmEntry Algorithm { get; } = algorithm;

    public ProblemEntry Problem { get; } = problem;

    /// <summary>Names everything that decides the results. Each stored run carries it, so a run cannot pass for one of another plan.</summary>
    public string Key => field ??=
        "c" + Digest.Hex(
            string.Join('\n', [Experiment.Name, Algorithm.PlannedLabel, Problem.PlannedLabel, .. Facts.Select(fact => fact.Value)]), 8);

    /// <summary>Whether it keeps its finished runs and gets no more.</summary>
    public bool IsRetired => Algorithm.IsRetired || Problem.IsRetired;

    public bool IsPictured => Problem.Pictured && ReferenceEquals(Algorithm, Experiment.Algorithms[0]);

    /// <summary>What a cell is known by, even when its plan has changed.</summary>
    public (string Experiment, string Algorithm, string Problem, int Dimension) Place =>
        (Experiment.Name, Algorithm.Label, Problem.Label, Problem.Dimension);

    public (string Name, string Value)[] Facts =>
    [
        ("the seed", Invariant($"{Experiment.Seed}")),
        ("the budget", Budget + MeasureNote),
        ("the penalty", Experiment.Penalty is { } penalty ? Invariant($"{penalty}") : "none"),
        ("the algorithm", $"{Algorithm.Id}({Algorithm.Settings}){RevisionNote}"),
        ("the problem", Invariant($"{Problem.Id}, D={Problem.Dimension} {Problem.Variant}").TrimEnd()),
        ("the fingerprint of the problem's bounds and values", Problem.Fingerprint),
    ];

    private string Budget =>
        Problem.Seconds is { } seconds ? Invariant($"{seconds} seconds") : Invariant($"{Problem.Evaluations} evaluations");

    // The usual measure goes unnamed, so that the keys of runs from before there were others still hold.
    private string MeasureNote => Experiment.Measure switch
    {
        Measure.Fresh => " with the measure 'fresh'",
        Measure.CurveMean => " with the measure 'curve-mean'",
        _ => "",
    };

    // The first revision goes unnamed, so that the keys of runs from before there were revisions still hold.
    private string RevisionNote => Algorithm.Revision > 1 ? Invariant($", revision {Algorithm.Revision}") : "";

    /// <summary>
    /// Labels and settings are left out, so that variants of one algorithm meet the same draws. A seed has at most 15 digits,
    /// which a spreadsheet keeps.
    /// </summary>
    public long Seed(int run) =>
        (long)(BinaryPrimitives.ReadUInt64BigEndian(Digest.Of(Invariant($"{Experiment.Seed}\n{Algorithm.Id}\n{Problem.Id}\n{Problem.Dimension}\n{run}"))) >> 16);

    public override string ToString() => $"{Algorithm.Label} on {Problem.Name}";
}

/// <summary>SHA-256 of text.</summary>
internal static class Digest
{
    public static byte[] Of(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    public static string Hex(string text, int bytes) => Convert.ToHexStringLower(Of(text), 0, bytes);
}
