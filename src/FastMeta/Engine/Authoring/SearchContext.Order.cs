using System.Runtime.CompilerServices;

namespace FastMeta;

// The order of scores: by relaxed violation first, then by value. With no equalities it is Deb's feasibility rules.
public sealed partial class SearchContext
{
    // Leaves room for sums over a population.
    private const double LargestFitness = 1e290;

    private double _relaxation;

    internal bool OrdersByViolation { get; }

    /// <summary>Populations need equalities relaxed at first. A method that can meet them by itself turns this off when it reserves.</summary>
    internal bool RelaxesEqualities { get; set; } = true;

    /// <summary>Whether <paramref name="a"/> is strictly better than <paramref name="b"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Better(Score a, Score b)
    {
        if (!OrdersByViolation)
        {
            return a.Value < b.Value;
        }

        double first = Relaxed(a), second = Relaxed(b);
        return first < second | (first == second & a.Value < b.Value);
    }

    /// <summary>Whether <paramref name="a"/> is better than <paramref name="b"/> or ties with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NoWorse(Score a, Score b) => !Better(b, a);

    /// <summary>
    /// The violation by which a score is ranked: 0 when it counts as feasible, and possibly infinite. Equalities are relaxed
    /// early in a run, so it can change from one iteration to the next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(Score score) => OrdersByViolation ? Relaxed(score) : 0;

    /// <summary>
    /// A finite number that keeps the order, for rules that do arithmetic on values. It is the value itself for a feasible
    /// point. Any other gets more than the worst feasible value seen, growing with its violation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Fitness(Score score) =>
        Violation(score) == 0 && Math.Abs(score.Value) <= LargestFitness ? score.Value : StandIn(score.Value, Violation(score));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal int BestOf(ReadOnlySpan<Score> scores)
    {
        int best = 0;
        if (!OrdersByViolation)
        {
            // Without a branch, since who leads is hard to predict.
            double least = scores[0].Value;
            for (int i = 1; i < scores.Length; i++)
            {
                best += (i - best) & -Unsafe.BitCast<bool, byte>(scores[i].Value < least);
                least = NativeMath.Min(least, scores[i].Value);
            }

            return best;
        }

        Score leader = scores[0];
        for (int i = 1; i < scores.Length; i++)
        {
            if (Better(scores[i], leader))
            {
                (best, leader) = (i, scores[i]);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Relaxed(Score score) =>
        score.InequalityViolation + (score.EqualityViolation <= _relaxation ? 0 : score.EqualityViolation);

    private double StandIn(double value, double violation)
    {
        if (violation == 0 && value < double.PositiveInfinity)
        {
            return Math.Clamp(value, -LargestFitness, LargestFitness);
        }

        // The logarithm of any finite violation is below this.
        const double Unusable = 710;
        double worst = _run.WorstValue == double.NegativeInfinity ? 0 : Math.Clamp(_run.WorstValue, -LargestFitness, LargestFitness);
        double excess = violation == double.PositiveInfinity ? Unusable : KernelMath.Log(1 + violation);
        return worst + (Math.Max(1, Math.Abs(worst)) * (1 + excess));
    }

    /// <summary>The rank schedule of CL-SRDE (2024), taken over the equalities alone.</summary>
    private void Relax(Population? population)
    {
        const double Until = 0.8;
        _relaxation = 0;
        if (Share > Until || population is not { Count: > 0 })
        {
            return;
        }

        ReadOnlySpan<Score> scores = population.Scores;
        int position = (int)(Until * scores.Length * (1 - Share) * (1 - Share));
        _relaxation = population.EqualityViolationAt(position);
    }
}
