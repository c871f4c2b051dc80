namespace FastMeta;

/// <summary>What an observer sees of a run, in the user's coordinates. It is valid only during the call, and allocates nothing.</summary>
public sealed class SearchProgress
{
    private readonly SearchLoop _loop;
    private readonly Stage _stage;
    private readonly Scorer _scorer;
    private readonly double[] _member;
    private readonly double[] _column;
    private Batch _members;

    internal SearchProgress(SearchLoop loop, Stage stage, Scorer scorer, int capacity)
    {
        (_loop, _stage, _scorer) = (loop, stage, scorer);
        _member = new double[loop.Run.Box.Variables.Length];
        _column = new double[capacity];
    }

    /// <summary>The iteration just made, from 1; or 0 for a first population that comes before the iterations.</summary>
    public long Iteration => _stage.Context.Iteration;

    /// <summary>The share of the budget spent, from 0 to 1.</summary>
    public double Share => _loop.Run.Pacer.Share(_loop.Run.Evaluations);

    /// <summary>The best value so far and the count of evaluations.</summary>
    public Outcome Outcome => _loop.Outcome;

    /// <summary>The best point so far.</summary>
    public ReadOnlySpan<double> Best => _loop.Best;

    /// <summary>The number of members in the algorithm's current population.</summary>
    public int Count => _members.Count;

    /// <summary>A member's point. The next call overwrites it.</summary>
    public ReadOnlySpan<double> Member(int index)
    {
        _loop.Run.Box.Decode(_members.Population![Place(index)], _member);
        return _member;
    }

    /// <summary>A member's value, with the static penalty if there is one; infinite if it was not usable.</summary>
    public double Value(int index) => _scorer.Signed(_members.Population!.Scores[Place(index)].Value);

    /// <summary>The mean of the members' finite values, or NaN if there is none.</summary>
    public double MeanValue()
    {
        double mean = 0;
        int finite = 0;
        for (int i = 0; i < Count; i++)
        {
            double value = Value(i);
            if (double.IsFinite(value))
            {
                finite++;
                mean += (value / finite) - (mean / finite);
            }
        }

        return finite == 0 ? double.NaN : mean;
    }

    /// <summary>The members' mean distance from their median, averaged over the free variables (the AFT paper's eqs. 22 and 23).</summary>
    public double Diversity()
    {
        Span<double> column = _column.AsSpan(0, Count);
        double sum = 0;
        int free = 0;
        foreach (ref readonly Variable variable in _loop.Run.Box.Variables)
        {
            if (variable.IsFixed || column.IsEmpty)
            {
                continue;
            }

            for (int i = 0; i < column.Length; i++)
            {
                column[i] = variable.FromSearch(_members.Population![i][free]);
            }

            // The distances from the median add up to the upper half less the lower half.
            OrderStatistics.Select(column, column.Length / 2);
            for (int i = 0; i < column.Length / 2; i++)
            {
                sum += column[^(i + 1)] - column[i];
            }

            free++;
        }

        return sum == 0 ? 0 : sum / Count / free;
    }

    /// <summary>With several objectives: the front so far. It allocates, and costs as much as an iteration or more.</summary>
    /// <exception cref="InvalidOperationException">There is only one objective.</exception>
    public Front GetFront() => _loop.GetFront();

    /// <summary>Ends the run as soon as the observer returns.</summary>
    public void Stop() => _loop.End(StopReason.Observer);

    /// <param name="scored">How many points of the batch have been scored, if it is unfinished.</param>
    internal void Show(int? scored)
    {
        Batch batch = _stage.Pending;
        Population? current = _stage.Shown;
        if (current is null)
        {
            _members = default;
        }
        else if (scored is { } count && current == batch.Population)
        {
            _members = current.Slice(0, batch.Start + count);
        }
        else
        {
            _members = current;
        }

        _loop.Run.Options.Observer!(this);
    }

    private int Place(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
        return index;
    }
}
