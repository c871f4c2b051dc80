namespace FastMeta;

/// <summary>
/// What a run reports for a noisy objective, where the best sample is only the luckiest. The algorithm names a point by evaluating
/// it in a population that <see cref="Population.MeasuresAnswer"/>, and its score is the mean of those fresh evaluations.
/// </summary>
internal sealed class Answer(Row point, Storage storage)
{
    // A mean of fewer evaluations reaches no target.
    private const int ConvincingCount = 16;

    private readonly Tally[] _tally = storage.Array<Tally>(1, "answer.tally");

    /// <summary>The point that the run reports, noisy or not.</summary>
    public Row Point => point;

    public bool IsNoisy => _tally[0].IsNoisy;

    /// <summary>The value to reach, as it is minimized; or NaN.</summary>
    public double Target { get; set; }

    public bool IsConvincing => !IsNoisy || _tally[0].Count >= ConvincingCount;

    /// <summary>Whether more evaluations of the point might end the run.</summary>
    public bool MayHaveReachedTarget => _tally[0].Count > 0 && Mean.Value <= Target && Mean.Violation == 0 && !IsConvincing;

    public Score Mean => new(_tally[0].Value, _tally[0].Inequalities, _tally[0].Equalities);

    /// <summary>That of the mean value; NaN for fewer than two evaluations.</summary>
    public double StandardError => _tally[0].StandardError;

    public void Begin(bool isNoisy) => _tally[0] = new Tally { IsNoisy = isNoisy };

    /// <summary>Takes one evaluation, and says whether it has changed the <see cref="Mean"/>.</summary>
    /// <param name="sample">The point evaluated.</param>
    /// <param name="score">What was found.</param>
    /// <param name="isNamed">Whether the algorithm offers it as the answer. Any other point must be nearer to feasible than the answer is.</param>
    /// <param name="reported">The score that stands.</param>
    public bool Take(Row sample, Score score, bool isNamed, Score reported)
    {
        if (!double.IsFinite(score.Value))
        {
            return false;
        }

        if (!isNamed || !sample.Span.SequenceEqual(point.Span))
        {
            bool isNearEnough = isNamed ? score.Violation <= reported.Violation : score.Violation < reported.Violation;
            bool hasAnswer = reported.Value != double.PositiveInfinity;
            if (hasAnswer && !isNearEnough)
            {
                return false;
            }

            sample.CopyTo(point);
            Begin(isNoisy: true);
        }

        _tally[0].Add(score);
        return true;
    }

    /// <summary>Running means, and Welford's sum of squared deviations.</summary>
    private struct Tally
    {
        public bool IsNoisy;
        public long Count;
        public double Value;
        public double Squares;
        public double Inequalities;
        public double Equalities;

        public readonly double StandardError => Count < 2 ? double.NaN : Math.Sqrt(Squares / (Count - 1) / Count);

        public void Add(Score score)
        {
            double deviation = score.Value - Value;
            Count++;
            Value += deviation / Count;
            Squares += deviation * (score.Value - Value);
            Inequalities = ((Inequalities * (Count - 1)) + score.InequalityViolation) / Count;
            Equalities = ((Equalities * (Count - 1)) + score.EqualityViolation) / Count;
        }
    }
}
