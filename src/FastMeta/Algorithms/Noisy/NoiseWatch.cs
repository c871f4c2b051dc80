namespace FastMeta.Algorithms;

/// <summary>
/// Finds out whether the objective is noisy, by evaluating the best point again. It does so after the first batch, whenever the
/// evaluations have doubled, and near the end, since a rare outlier shows only once it has become the best point.
/// </summary>
internal struct NoiseWatch
{
    // Sums that are added in another order differ by far less than these shares of the value, and of the first value checked.
    private const double Rounding = 1e-9, Cancellation = 1e-12, SingleRounding = 1e-6;

    private long _nextCheck;
    private double _expected;
    private double _firstSize;
    private bool _isChecking;
    private bool _hasCheckedLast;

    /// <summary>Whether a search that has nothing else to do may end.</summary>
    public readonly bool IsSatisfied(SearchContext search) => _nextCheck > 0 || !CanCheck(search);

    /// <summary>Puts the best point in the batch, if a check is due.</summary>
    public void Offer(SearchContext search, ref Mixer mixer)
    {
        bool isLast = !_hasCheckedLast && IsNearEnd(search);
        _isChecking = (isLast || search.Evaluations >= _nextCheck) && CanCheck(search);
        if (_isChecking)
        {
            _expected = search.BestScore.Value;
            _firstSize = _nextCheck == 0 ? Math.Abs(_expected) : _firstSize;
            _nextCheck = (2 * search.Evaluations) + (20L * search.Dimension);
            _hasCheckedLast |= isLast;
            mixer.Lead(search.Best);
        }
    }

    /// <summary>An evaluation that fails now and then is not noise.</summary>
    public readonly bool HasFoundNoise(in Mixer mixer) =>
        _isChecking && double.IsFinite(mixer.LeadScore.Value) && Differs(mixer.LeadScore.Value);

    private static bool CanCheck(SearchContext search) => search.Options.Noisy is null && double.IsFinite(search.BestScore.Value);

    private static bool IsNearEnd(SearchContext search)
    {
        long budget = search.Budget;
        return budget >= 200 && budget - search.Evaluations <= Math.Max(32 + (2 * search.Grain), budget / 50);
    }

    private readonly bool Differs(double value)
    {
        bool areSingles = (float)value == value && (float)_expected == _expected;
        double allowed = ((areSingles ? SingleRounding : Rounding) * Math.Abs(value)) + (Cancellation * _firstSize);
        return Math.Abs(value - _expected) > allowed;
    }
}
