namespace FastMeta.Algorithms;

/// <summary>
/// Follows the median value of each generation of a noisy search, in windows, to tell progress from noise. While there is progress
/// the estimate of the optimum is the latest mean. After that it is the average of the means, in which their jitter cancels.
/// </summary>
[AlgorithmState]
internal partial struct Trend(Workspace workspace)
{
    private readonly Row _average = workspace.Row();
    private readonly Row _placed = workspace.Row();
    private readonly double[] _medians = workspace.Array<double>(4 + (workspace.Dimension / 2));
    private double _weight;
    private double _lastLevel = double.PositiveInfinity;
    private double _endedLevel = double.PositiveInfinity;
    private int _count;
    private bool _isAveraging;

    public Row Estimate { get; } = workspace.Row();

    public readonly void Start(Row estimate) => estimate.CopyTo(Estimate);

    /// <summary>The estimate now stands until another run does better than this one did.</summary>
    public void EndRun()
    {
        _endedLevel = Math.Min(_endedLevel, _lastLevel);
        _lastLevel = double.PositiveInfinity;
        _count = 0;
        _isAveraging = false;
    }

    /// <summary>Takes a ranked generation and the mean that it led to, and says whether that ends a window with no clear progress.</summary>
    public bool HasStalled(SearchContext search, Population samples, Row mean)
    {
        _medians[_count++] = search.Fitness(samples.Scores[samples.Ranks[samples.Count / 2]]);

        // Old means fade, since the later ones come from a larger population and a better place.
        _weight = _isAveraging ? (0.95 * _weight) + samples.Count : samples.Count;
        Follow(_average, _isAveraging ? _average : mean, mean, search.Steps, samples.Count / _weight);
        if (_lastLevel <= _endedLevel)
        {
            BoxMap.Place(Estimate, _average, _placed, _placed, search.Lower, search.Upper);
        }

        if (_count < _medians.Length)
        {
            return false;
        }

        double level = 0, jitter = 0;
        for (int i = 0; i < _count; i++)
        {
            level += _medians[i] / _count;
            jitter += i == 0 ? 0 : Math.Abs(_medians[i] - _medians[i - 1]) / (_count - 1);
        }

        _isAveraging = _lastLevel - level < jitter;
        _lastLevel = level;
        _count = 0;
        return _isAveraging;
    }

    /// <summary>A value between two good ones of a discrete variable need not be good.</summary>
    [UpdateRule]
    private static double Follow([Each] double average, [Each] double mean, [Each] double grid, double share) =>
        grid > 0 ? mean : average + (share * (mean - average));
}
