namespace FastMeta;

/// <summary>
/// The members that a search takes over from a checkpoint's portable part. The best is the algorithm's start point, and all
/// go into the first population that it samples. Their scores are recalled, so that none is evaluated again.
/// </summary>
internal sealed class Inheritance
{
    private readonly List<Member> _members;
    private bool _isDealt;

    // How many of the members have been handed out, and how many of those have been proposed.
    private int _handedOut = 1;
    private int _recalled;

    private Inheritance(List<Member> members) => _members = members;

    public double[] Start => _members[0].Point;

    /// <summary>The members that are in no population yet.</summary>
    public IEnumerable<Member> Waiting => _members.Skip(_isDealt ? _recalled : 0);

    public double WorstValue => _members.Max(member => member.Score.Value);

    /// <summary>Null if no point has a usable value.</summary>
    public static Inheritance? From(PortablePart saved, SearchOptions options)
    {
        IEnumerable<Member> known = saved.Members.Where(member => !member.IsBlank).OrderBy(RankOf);

        // The algorithm sees scores with the penalty in them, and the best point's has none.
        if (options.Penalty is null)
        {
            // A slot that beats the best point is left over from an earlier run of the same optimizer.
            known = known.SkipWhile(member => RankOf(member).CompareTo(RankOf(saved.Best)) < 0).Prepend(saved.Best);
        }

        List<Member> members = [];
        foreach (Member member in known.Where(member => member.HasValue))
        {
            if (members.Count == 0 || !member.Point.AsSpan().SequenceEqual(members[^1].Point))
            {
                members.Add(member);
            }
        }

        return members.Count == 0 ? null : new Inheritance(members);
    }

    public static Inheritance Read(BinaryReader reader, int dimension) => new(reader.ReadList(() => Member.Read(reader, dimension)))
    {
        _isDealt = reader.ReadBoolean(),
        _handedOut = reader.ReadInt32(),
        _recalled = reader.ReadInt32(),
    };

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(_members, member => member.Write(writer));
        writer.Write(_isDealt);
        writer.Write(_handedOut);
        writer.Write(_recalled);
    }

    /// <summary>Fills the first places of the first population that is sampled, and returns how many.</summary>
    /// <param name="population">One of a single member holds only a start point, and does not count.</param>
    /// <param name="start">A point that the population must hold too.</param>
    public int Deal(Population population, Row? start)
    {
        if (_isDealt || population.Count < 2)
        {
            return 0;
        }

        int extra = start is { } point && !point.Span.SequenceEqual(Start) ? 1 : 0;
        _isDealt = true;
        _handedOut = Math.Min(_members.Count, population.Count - extra);
        _recalled = 0;
        for (int i = 0; i < _handedOut; i++)
        {
            _members[i].Point.CopyTo(population[i].Span);
        }

        if (extra > 0)
        {
            start!.Value.CopyTo(population[_handedOut]);
        }

        return _handedOut + extra;
    }

    /// <summary>Scores the first points of a batch as far as they are the members that were handed out, and returns how many.</summary>
    public int Recall(Batch batch)
    {
        int known = 0;
        while (known < batch.Count && _recalled < _handedOut)
        {
            Member expected = _members[_recalled];
            if (!batch.Population![batch.Start + known].Span.SequenceEqual(expected.Point))
            {
                break;
            }

            batch.Population.Scores[batch.Start + known] = expected.Score;
            known++;
            _recalled++;
        }

        return known;
    }

    private static (double Violation, double Value) RankOf(Member member) => (member.Score.Violation, member.Score.Value);
}
