using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>Points with their scores, in storage taken from a <see cref="Workspace"/>. No member allocates.</summary>
public sealed class Population
{
    private readonly SearchContext _search;
    private readonly Score[] _scores;
    private readonly int[] _ranks;
    private readonly Ranking _ranking;
    private readonly Row _spare;
    private int _count;

    internal Population(SearchContext search, Rows points, Score[] scores, int[] ranks, Ranking ranking, Row spare)
    {
        _search = search;
        _scores = scores;
        _ranks = ranks;
        _ranking = ranking;
        _spare = spare;
        Points = points;
        _count = scores.Length;
    }

    /// <summary>The most members that fit.</summary>
    public int Capacity => _scores.Length;

    /// <summary>The number of members. Each run begins with <see cref="Capacity"/>.</summary>
    public int Count
    {
        get => _count;
        set
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)value, (uint)_scores.Length, nameof(Count));
            _count = value;
        }
    }

    /// <summary>All <see cref="Capacity"/> rows, for a rule that reads other members by index.</summary>
    public Rows Points { get; }

    /// <summary>The scores of the <see cref="Count"/> members.</summary>
    public Span<Score> Scores => _scores.AsSpan(0, _count);

    /// <summary>Where the engine writes each evaluated member's constraints, if the algorithm has asked for them.</summary>
    internal Rows? ConstraintValues { get; set; }

    /// <summary>Whether its members are the algorithm's <see cref="Answer"/> to a noisy objective.</summary>
    internal bool MeasuresAnswer { get; set; }

    /// <summary>A member's point.</summary>
    public Row this[int member] => Points[member];

    /// <summary>With several objectives: a row for each, as it is minimized, and a column for each member.</summary>
    internal Rows? ObjectiveValues { get; set; }

    /// <summary>Some neighbouring members, as a batch to evaluate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Batch Slice(int start, int length)
    {
        _ = Scores.Slice(start, length);
        return new Batch(this, start, length);
    }

    /// <summary>Overwrites a member with a point and its score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int member, Row point, Score score)
    {
        _scores[member] = score;
        point.CopyTo(Points[member]);
    }

    /// <summary>Overwrites a member with a member of any population.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int member, Population source, int sourceMember) =>
        Set(member, source[sourceMember], source._scores[sourceMember]);

    /// <summary>Becomes a copy of another population, its count included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFrom(Population source)
    {
        Count = source._count;
        source.Scores.CopyTo(_scores);
        source.Points.All[..(_count * Points.Stride)].CopyTo(Points.All);
    }

    /// <summary>Greedy selection: each trial replaces the member of the same index if it is better.</summary>
    /// <param name="trials">No more trials than there are members.</param>
    /// <param name="acceptTies">Whether an equal score is enough.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepBetter(Population trials, bool acceptTies = false)
    {
        ReadOnlySpan<Score> offered = trials.Scores;
        Span<Score> held = Scores[..offered.Length];

        // Who wins is close to a coin toss, so list the winners without a branch and copy afterwards.
        Span<int> winners = _ranking.Scratch;
        int wins = 0;
        if (_search.OrdersByViolation)
        {
            for (int i = 0; i < offered.Length; i++)
            {
                winners[wins] = i;
                wins += Unsafe.BitCast<bool, byte>(acceptTies ? _search.NoWorse(offered[i], held[i]) : _search.Better(offered[i], held[i]));
            }
        }
        else
        {
            // No value is NaN, so "no worse" is the opposite of "better" with the sides swapped.
            ReadOnlySpan<Score> left = acceptTies ? held : offered;
            ReadOnlySpan<Score> right = (acceptTies ? offered : held)[..left.Length];
            int opposite = acceptTies ? 1 : 0;
            for (int i = 0; i < left.Length; i++)
            {
                winners[wins] = i;
                wins += opposite ^ Unsafe.BitCast<bool, byte>(left[i].Value < right[i].Value);
            }
        }

        foreach (int i in winners[..wins])
        {
            held[i] = offered[i];
        }

        trials.Points.CopyRows(winners[..wins], Points);
    }

    /// <summary>The index of the best member, the lowest on a tie.</summary>
    public int BestIndex() => _search.BestOf(Scores);

    /// <summary>The index of the worst member, the lowest on a tie.</summary>
    public int WorstIndex()
    {
        int worst = 0;
        for (int i = 1; i < _count; i++)
        {
            worst = _search.Better(_scores[worst], _scores[i]) ? i : worst;
        }

        return worst;
    }

    /// <summary>
    /// The members' indices, best first, ties in index order. They stay valid until this population is next ranked or sorted.
    /// </summary>
    public ReadOnlySpan<int> Rank()
    {
        _ranking.Order(_search, Scores, _ranks);
        return Ranks;
    }

    /// <summary>What <see cref="Rank"/> last returned.</summary>
    internal ReadOnlySpan<int> Ranks => _ranks.AsSpan(0, _count);

    /// <summary>Moves the members into rank order, best first. Lower <see cref="Count"/> afterwards to drop the worst.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort()
    {
        Rank();
        for (int first = 0; first < _count; first++)
        {
            if (_ranks[first] == first)
            {
                continue;
            }

            // Walk one cycle of the permutation, so that each row moves once.
            Score held = _scores[first];
            this[first].CopyTo(_spare);
            int slot = first;
            for (int source = _ranks[slot]; source != first; source = _ranks[slot])
            {
                Set(slot, this, source);
                _ranks[slot] = slot;
                slot = source;
            }

            Set(slot, _spare, held);
            _ranks[slot] = slot;
        }
    }

    /// <summary>The violation of equalities at a position in rising order, or the largest finite one below it.</summary>
    internal double EqualityViolationAt(int position)
    {
        Span<double> violations = _ranking.Keys[.._count];
        int finite = 0;
        foreach (Score score in Scores)
        {
            if (score.Violation < double.PositiveInfinity)
            {
                violations[finite++] = score.EqualityViolation;
            }
        }

        return finite == 0 ? 0 : OrderStatistics.Select(violations[..finite], Math.Min(position, finite - 1));
    }
}
