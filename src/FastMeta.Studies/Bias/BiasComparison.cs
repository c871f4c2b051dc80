using System.Globalization;
using FastMeta.Shared;

namespace FastMeta.Studies;

/// <summary>An algorithm's errors on the three forms of one function. The tests count errors below 1e-8 as equal.</summary>
public sealed class BiasComparison
{
    /// <summary>The p-value below which a difference counts.</summary>
    public static double Significance => 0.001;

    // Doubles are denser near 0, so without a floor every precise algorithm would seem drawn to the origin.
    private const double Solved = 1e-8;

    internal BiasComparison(string problem, double[] centred, double[] shifted, double[] moved)
    {
        Problem = problem;
        Centred = new Sample(centred).Median;
        Shifted = new Sample(shifted).Median;
        Moved = new Sample(moved).Median;

        RankSumResult shift = Wilcoxon.RankSum(Comparable(centred), Comparable(shifted));
        ShiftedP = shift.P;
        SuffersFromShift = IsWorse(shift);

        RankSumResult move = Wilcoxon.RankSum(Comparable(centred), Comparable(moved));
        MovedP = move.P;
        if (IsWorse(move))
        {
            Pull = Moved >= 10 * Math.Max(Centred, Solved) ? OriginPull.Strong : OriginPull.Mild;
        }
    }

    /// <summary>The function's id.</summary>
    public string Problem { get; }

    /// <summary>The median error with the optimum at the origin, in the middle of the box.</summary>
    public double Centred { get; }

    /// <summary>The median error with the optimum shifted by a fifth of the box's width in every coordinate.</summary>
    public double Shifted { get; }

    /// <summary>The median error with the box shifted too, so that only the origin's place differs from the centred form.</summary>
    public double Moved { get; }

    /// <summary>The two-sided p-value of the rank-sum test of shifted against centred.</summary>
    public double ShiftedP { get; }

    /// <summary>The two-sided p-value of the rank-sum test of moved against centred.</summary>
    public double MovedP { get; }

    /// <summary>Whether, and by how much, moved is worse than centred at p &lt; 0.001.</summary>
    public OriginPull Pull { get; }

    internal bool SuffersFromShift { get; }

    internal bool IsSolved => Math.Max(Centred, Moved) <= Solved;

    private static bool IsWorse(RankSumResult test) => test.P < Significance && test.PLess < 0.5;

    // Six digits, so that runs which end in the same local minimum tie whatever their rounding errors.
    private static double[] Comparable(double[] errors) =>
        [.. errors.Select(error =>
            double.Parse(Math.Max(error, Solved).ToString("E5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))];
}
