namespace FastMeta.Algorithms;

/// <summary>
/// Chooses step lengths along a downhill direction, each the bottom of a parabola through the last one. It looks for the
/// bottom fairly closely, since a trial costs one evaluation and a gradient many.
/// </summary>
internal struct LineSearch(double slope, double length)
{
    private const int MostTrials = 10;
    private const double CloseEnough = 0.2;

    private int _trials;

    /// <summary>The length to try next.</summary>
    public double Length { readonly get; private set; } = length;

    /// <summary>Whether any trial has improved on the start.</summary>
    public bool HasImproved { readonly get; private set; }

    /// <summary>Takes a trial's outcome, and says whether to make another.</summary>
    /// <param name="rise">The trial's value less the start's.</param>
    /// <param name="isBest">Whether the trial beats the start and all the earlier ones.</param>
    public bool Continue(double rise, bool isBest)
    {
        if (++_trials == MostTrials || (HasImproved && !isBest))
        {
            HasImproved |= isBest;
            return false;
        }

        double bend = rise - (slope * Length);
        double ratio = bend > 0 ? -slope * Length / (2 * bend) : double.PositiveInfinity;
        HasImproved = isBest;
        Length *= isBest ? Math.Min(ratio, 100) : ratio > 0.01 ? Math.Min(ratio, 0.5) : 0.1;
        return !isBest || Math.Abs(ratio - 1) > CloseEnough;
    }
}
