using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// Takes evaluations of several objectives. It writes their values beside the members, and leaves the first objective and the
/// constraints to the <see cref="Scorer"/>, so that the rest of the engine sees a search with one.
/// </summary>
internal sealed class FrontScorer(RunState run, Scorer scorer, Storage storage, int largestPiece)
{
    private readonly double[] _signs = [.. run.Goals.Select(goal => goal.Sign())];
    private readonly double[] _firstValues = new double[largestPiece];
    private readonly double[] _constraints = new double[largestPiece * run.Constraints];
    private readonly double[] _joined = new double[largestPiece * run.Shape.Outputs];

    // All the values of the scorer's best point; NaN until there is one.
    private readonly double[] _bestValues = storage.Array<double>(run.Shape.Objectives, "front.bestValues");

    /// <summary>The front of another revision's checkpoint, which stays part of the result.</summary>
    public List<FrontMember>? Inherited { get; set; }

    /// <summary>The point nearest to feasible, and of those the best in the first objective.</summary>
    public FrontMember? Best =>
        double.IsNaN(_bestValues[0]) ? null : new(scorer.Best.Span.ToArray(), [.. _bestValues], scorer.BestScore.Violation);

    public void Begin()
    {
        _bestValues[0] = double.NaN;
        Inherited = null;
    }

    /// <summary>Scores the members from <paramref name="start"/> on. Each has its constraints and then its objectives in <paramref name="outputs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(Population population, int start, ReadOnlySpan<double> outputs)
    {
        int constraints = run.Constraints;
        int each = run.Shape.Outputs;
        int count = outputs.Length / each;
        Rows values = population.ObjectiveValues!;
        Span<double> all = values.All;
        ReadOnlySpan<double> signs = _signs;
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<double> f = outputs.Slice((i * each) + constraints, signs.Length);
            bool isUsable = true;
            foreach (double value in f)
            {
                isUsable &= double.IsFinite(value);
            }

            // An unusable point ranks last by its score, and its zeros keep all arithmetic finite.
            for (int m = 0; m < f.Length; m++)
            {
                all[(m * values.Stride) + start + i] = isUsable ? signs[m] * f[m] : 0;
            }

            _firstValues[i] = isUsable ? f[0] : double.NaN;
            if (constraints > 0)
            {
                outputs.Slice(i * each, constraints).CopyTo(_constraints.AsSpan(i * constraints));
            }
        }

        Score before = scorer.BestScore;
        scorer.Take(population, start, _firstValues.AsSpan(0, count), _constraints.AsSpan(0, count * constraints));
        if (scorer.HasUsableValue && !IsSame(before, scorer.BestScore))
        {
            NoteBest(population, start);
        }
    }

    /// <summary>Lays values and constraints out as a kernel does. The next call overwrites them.</summary>
    public ReadOnlySpan<double> Join(ReadOnlySpan<double> values, ReadOnlySpan<double> constraints)
    {
        (int objectives, int each, _) = run.Shape;
        for (int i = 0; i < values.Length / objectives; i++)
        {
            Span<double> own = _joined.AsSpan(i * run.Shape.Outputs);
            constraints.Slice(i * each, each).CopyTo(own);
            values.Slice(i * objectives, objectives).CopyTo(own[each..]);
        }

        return _joined.AsSpan(0, values.Length + constraints.Length);
    }

    private static bool IsSame(Score a, Score b) => a.Value == b.Value && a.Violation == b.Violation;

    private void NoteBest(Population population, int member)
    {
        while (!IsSame(population.Scores[member], scorer.BestScore))
        {
            member++;
        }

        for (int m = 0; m < _bestValues.Length; m++)
        {
            _bestValues[m] = population.ObjectiveValues![m, member];
        }
    }
}
