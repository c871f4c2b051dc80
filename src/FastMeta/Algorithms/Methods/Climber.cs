using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// Tries a batch of small changes to one point. When several succeed, the next batch begins with all of them made at once and
/// builds on that, so that a batch gains as much as its changes would one after another, if they act separately.
/// </summary>
[AlgorithmState]
internal partial struct Climber(Workspace workspace, int capacity)
{
    private readonly Row _merged = workspace.Row();
    private readonly Row _centre = workspace.Row();
    private Score _centreScore;
    private bool _hasMerged;

    public Population Probes { get; } = workspace.Population(capacity);

    /// <summary>Fills the probes with copies of the point to change, and returns the index of the first one to change.</summary>
    /// <param name="best">The best point so far.</param>
    /// <param name="score">Its score.</param>
    /// <param name="count">The size of the batch.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Begin(Row best, Score score, int count)
    {
        (_hasMerged ? _merged : best).CopyTo(_centre);
        _centreScore = score;
        Probes.Count = Math.Min(count, Probes.Capacity);
        for (int k = 0; k < Probes.Count; k++)
        {
            _centre.CopyTo(Probes[k]);
        }

        return _hasMerged ? 1 : 0;
    }

    /// <summary>Takes the probes' scores.</summary>
    /// <param name="search">Orders them.</param>
    /// <param name="record">The best score so far, theirs included.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accept(SearchContext search, Score record)
    {
        ReadOnlySpan<Score> scores = Probes.Scores;
        Score centre = _hasMerged ? scores[0] : _centreScore;
        bool holdsRecord = false;
        int successes = 0;
        _centre.CopyTo(_merged);
        for (int k = 0; k < scores.Length; k++)
        {
            if (search.Better(scores[k], centre))
            {
                bool isRecord = search.NoWorse(scores[k], record);
                Merge(_merged, _merged, Probes[k], _centre, isRecord ? 1 : 0);
                holdsRecord |= isRecord;
                successes++;
            }
        }

        _hasMerged = successes > 1 && holdsRecord;
    }

    /// <summary>Of two changes to one variable the first stays, unless the second set the record.</summary>
    [UpdateRule]
    private static double Merge([Each] double merged, [Each] double probe, [Each] double centre, double prevails) =>
        probe != centre & (merged == centre | prevails > 0) ? probe : merged;
}
