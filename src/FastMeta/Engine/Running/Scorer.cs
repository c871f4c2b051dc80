using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>Turns raw values and constraints into scores, and keeps the best point under the strict feasibility rules.</summary>
internal sealed class Scorer(RunState run, SearchContext search, Storage storage)
{
    private const double Infinity = double.PositiveInfinity;

    private readonly double _sign = run.Goals[0].Sign();

    /// <summary>The best point, in the algorithm's coordinates. A context that mirrors the scorer has this very row.</summary>
    public Row Best { get; } = search.MirrorsScorer ? search.Best : storage.Rows(1, search.Dimension, "scorer.best")[0];

    public Score BestScore { get; private set; }

    public bool HasUsableValue => BestScore.Value < Infinity;

    public bool IsFeasible => HasUsableValue && BestScore.Violation == 0;

    /// <summary>Turns the user's value into the one that is minimized, or back.</summary>
    public double Signed(double value) => _sign * value;

    public void Begin()
    {
        search.Best.CopyTo(Best);
        BestScore = Score.Worst;
        run.Answer.Begin(isNoisy: false);
        run.WorstValue = double.NegativeInfinity;
    }

    /// <summary>Scores the members from <paramref name="start"/> on. <paramref name="g"/> holds one member's constraints after another's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(Population population, int start, ReadOnlySpan<double> values, ReadOnlySpan<double> g)
    {
        Span<Score> scores = population.Scores.Slice(start, values.Length);
        Score reported = BestScore;
        int winner = g.IsEmpty ? ScorePlain(values, scores) : ScoreConstrained(values, g, scores);
        if (population.ConstraintValues is { } rows)
        {
            for (int i = 0; i < values.Length; i++)
            {
                g.Slice(i * rows.Length, rows.Length).CopyTo(rows[start + i].Span);
            }
        }

        if (run.Answer.IsNoisy)
        {
            TakeNoisy(population, start, values, g, reported);
        }
        else if (winner >= 0 || run.Evaluations == 0)
        {
            population[start + Math.Max(0, winner)].CopyTo(Best);
            if (g.IsEmpty)
            {
                SetBestScore(scores[Math.Max(0, winner)]);
            }
        }

        run.Evaluations += values.Length;
    }

    public void Restore(Member best)
    {
        best.Point.CopyTo(Best.Span);
        SetBestScore(best.Score);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetBestScore(Score score)
    {
        BestScore = score;
        if (search.MirrorsScorer)
        {
            search.BestScore = score;
        }
    }

    private void TakeNoisy(Population population, int start, ReadOnlySpan<double> values, ReadOnlySpan<double> g, Score reported)
    {
        for (int i = 0; i < values.Length; i++)
        {
            Score score = Measure(_sign * values[i], g.Slice(i * run.Constraints, run.Constraints), out _);
            if (run.Answer.Take(population[start + i], score, population.MeasuresAnswer, reported))
            {
                reported = run.Answer.Mean;
            }
        }

        SetBestScore(reported);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ScorePlain(ReadOnlySpan<double> values, Span<Score> scores)
    {
        double sign = _sign, best = BestScore.Value, worst = run.WorstValue;
        int winner = -1;
        for (int i = 0; i < values.Length; i++)
        {
            // One rarely taken branch finds a new worst value, an infinity and a NaN.
            double value = sign * values[i];
            if (!(value <= worst))
            {
                if (value < Infinity)
                {
                    worst = value;
                }
                else
                {
                    value = Infinity;
                }
            }

            scores[i] = new Score(value, 0, 0);
            if (value < best)
            {
                (best, winner) = (value, i);
            }
        }

        run.WorstValue = worst;
        return winner;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ScoreConstrained(ReadOnlySpan<double> values, ReadOnlySpan<double> g, Span<Score> scores)
    {
        int winner = -1;
        double? penalty = run.Options.Penalty;
        for (int i = 0; i < values.Length; i++)
        {
            Score score = Measure(_sign * values[i], g.Slice(i * run.Constraints, run.Constraints), out double squares);
            if (score.Violation < BestScore.Violation || (score.Violation == BestScore.Violation && score.Value < BestScore.Value))
            {
                (BestScore, winner) = (score, i);
            }

            if (penalty is { } weight)
            {
                double penalized = score.Value + (weight * (score.InequalityViolation + squares));
                score = new Score(penalized < Infinity ? penalized : Infinity, 0, 0);
            }

            scores[i] = score;
            if (score.Value > run.WorstValue && score.Value < Infinity)
            {
                run.WorstValue = score.Value;
            }
        }

        return winner;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Score Measure(double value, ReadOnlySpan<double> g, out double squares)
    {
        double inequalities = 0, equalities = 0, tolerance = run.Options.EqualityTolerance;
        squares = 0;
        foreach (double excess in g[..^run.Equalities])
        {
            inequalities += Math.Max(0, excess);
        }

        foreach (double miss in g[^run.Equalities..])
        {
            equalities += Math.Max(0, Math.Abs(miss) - tolerance);
            squares += miss * miss;
        }

        // A point with no usable value comes last, however feasible it is.
        if (!(value < Infinity))
        {
            return Score.Worst;
        }

        // Max passes a NaN on.
        return inequalities + equalities < Infinity ? new Score(value, inequalities, equalities) : new Score(value, Infinity, 0);
    }
}
