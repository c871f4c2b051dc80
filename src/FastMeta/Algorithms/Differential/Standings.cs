using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>Keeps lists of a population's members in rank order, without moving their rows or sorting those that have not changed.</summary>
[AlgorithmState]
internal partial struct Standings(Workspace workspace, int capacity)
{
    private readonly Score[] _scores = workspace.Array<Score>(capacity);
    private readonly int[] _order = workspace.Array<int>(capacity);

    /// <summary>Sorts a list of members, best first, whose first <paramref name="sorted"/> are in order already. Ties keep their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Sort(SearchContext search, ReadOnlySpan<Score> scores, Span<int> members, int sorted = 0)
    {
        // The order itself changes while equalities are relaxed.
        sorted = search.Equalities > 0 ? 0 : sorted;
        Span<int> added = _order.AsSpan(0, members.Length - sorted);
        for (int k = 0; k < added.Length; k++)
        {
            _scores[k] = scores[members[sorted + k]];
        }

        search.Ranking.Order(search, _scores.AsSpan(0, added.Length), added);
        foreach (ref int place in added)
        {
            place = members[sorted + place];
        }

        if (!search.OrdersByViolation)
        {
            MergeByValue(scores, members, added, sorted);
            return;
        }

        for (int next = added.Length - 1, old = sorted - 1; next >= 0; next--)
        {
            Score score = scores[added[next]];
            for (; old >= 0 && search.Better(score, scores[members[old]]); old--)
            {
                members[old + next + 1] = members[old];
            }

            members[old + next + 1] = added[next];
        }
    }

    /// <summary>Merges from the end, without a branch on the values, since their order is a coin toss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MergeByValue(ReadOnlySpan<Score> scores, Span<int> members, ReadOnlySpan<int> added, int sorted)
    {
        int next = added.Length - 1, old = sorted - 1;
        while (next >= 0 && old >= 0)
        {
            int newcomer = added[next], member = members[old];
            int takesOld = Unsafe.BitCast<bool, byte>(scores[newcomer].Value < scores[member].Value);
            members[old + next + 1] = newcomer ^ ((newcomer ^ member) & -takesOld);
            old -= takesOld;
            next -= 1 - takesOld;
        }

        added[..(next + 1)].CopyTo(members);
    }
}
