namespace FastMeta.Algorithms;

/// <summary>
/// Chooses step lengths along a downhill direction, each the bottom of a parabola through the last one. It looks for the
/// bottom fairly closely, since a trial costs one evaluation and a gradient many. Where lanes or workers would be idle, a round
/// tries several lengths at once, and one round mostly does.
/// </summary>
internal struct LineSearch(double slope, double length, int width)
{
    public const int Widest = 4;

    private const int MostTrials = 10;
    private const double CloseEnough = 0.2;

    private double _length = length;
    private int _trials;

    /// <summary>The trials in each round.</summary>
    public readonly int Width => width;

    /// <summary>Whether any trial has improved on the start.</summary>
    public bool HasImproved { readonly get; private set; }

    // In rising order.
    private static ReadOnlySpan<double> Spread => [0.15, 0.45, 1, 2];

    /// <summary>The length of one of the round's trials.</summary>
    public readonly double Length(int trial) => width == 1 ? _length : _length * Spread[trial];

    /// <summary>Takes the round's best trial, and says whether to make another round.</summary>
    /// <param name="trial">Which it was.</param>
    /// <param name="rise">Its value less the start's.</param>
    /// <param name="isBest">Whether it beats the start and all the earlier ones.</param>
    public bool Continue(int trial, double rise, bool isBest)
    {
        _trials += width;
        if (_trials >= MostTrials || (HasImproved && !isBest) || rise == 0)
        {
            HasImproved |= isBest;
            return false;
        }

        double tried = Length(trial), bend = rise - (slope * tried);
        double ratio = bend > 0 ? -slope * tried / (2 * bend) : double.PositiveInfinity;
        HasImproved = isBest;
        double shortening = ratio > 0.01 ? Math.Min(ratio, 0.5) : 0.1;
        _length = tried * (isBest ? Math.Min(ratio, 100) : shortening);
        return !isBest || Math.Abs(ratio - 1) > (width == 1 ? CloseEnough : 0.4);
    }
}
