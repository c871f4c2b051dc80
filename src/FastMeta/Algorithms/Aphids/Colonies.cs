using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>AAM's division of the population: the first two thirds are aphids, the rest are ants, and each belongs to one colony.</summary>
[AlgorithmState]
internal partial struct Colonies
{
    private Grouping _aphids;
    private Grouping _ants;
    private int[] _deck;

    public Colonies(Workspace workspace, int size)
    {
        int aphidCount = (int)(((2L * size) + 1) / 3);
        Count = Math.Max(2, (aphidCount + 5) / 10);
        _aphids = new Grouping(workspace, aphidCount, Count);
        _ants = new Grouping(workspace, size - aphidCount, Count);
        _deck = workspace.Array<int>(aphidCount);
    }

    public int Count { get; private set; }

    /// <summary>The aphids, by their index in the population.</summary>
    public readonly Grouping Aphids => _aphids;

    /// <summary>The ants, counted from the first ant.</summary>
    public readonly Grouping Ants => _ants;

    public readonly int FirstAnt => _deck.Length;

    /// <summary>The best aphids found one colony each, and better colonies get more of the others (eqs. 2 to 4).</summary>
    public readonly void Found(ReadOnlySpan<int> bestFirst, double pressure, RandomSource random)
    {
        int ranked = 0;
        foreach (int member in bestFirst)
        {
            if (member < FirstAnt)
            {
                _deck[ranked++] = member;
            }
        }

        for (int colony = 0; colony < Count; colony++)
        {
            _aphids.GroupOf[_deck[colony]] = colony;
        }

        Deal(_deck.AsSpan(Count), _aphids, pressure, random);

        Span<int> allAnts = _deck.AsSpan(0, _ants.GroupOf.Length);
        for (int ant = 0; ant < allAnts.Length; ant++)
        {
            allAnts[ant] = ant;
        }

        Deal(allAnts, _ants, pressure, random);
    }

    /// <summary>A colony's best aphid, the lowest index on a tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int Leader(int colony, SearchContext search, ReadOnlySpan<Score> scores)
    {
        ReadOnlySpan<int> own = _aphids[colony];
        int leader = own[0];
        foreach (int aphid in own[1..])
        {
            leader = search.Better(scores[aphid], scores[leader]) ? aphid : leader;
        }

        return leader;
    }

    private readonly void Deal(Span<int> members, Grouping into, double pressure, RandomSource random)
    {
        random.Shuffle(members);
        int dealt = 0;
        for (int colony = 0; colony < Count; colony++)
        {
            // Linear ranking. Eq. 2 has this shape, but with an objective value where the rank belongs.
            double weight = (pressure - (2 * (pressure - 1) * colony / (Count - 1))) / Count;
            for (int share = 1 + (int)(weight * (members.Length - Count)); share > 0; share--)
            {
                into.GroupOf[members[dealt++]] = colony;
            }
        }

        for (int colony = 0; dealt < members.Length; colony++)
        {
            into.GroupOf[members[dealt++]] = colony;
        }

        into.List();
    }
}
