using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// Finds the best few of a population whose members only improve. Only those no worse than the last generation's weakest leader
/// can be among them, which spares sorting the rest.
/// </summary>
[AlgorithmState]
internal partial struct Leaders(Workspace workspace, int capacity)
{
    private readonly int[] _members = workspace.Array<int>(capacity);
    private Standings _standings = new(workspace, capacity);
    private Score _bar = Score.Worst;

    /// <summary>The indices of the best members, as the first of <see cref="Population.Rank"/> would be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Find(SearchContext search, Population population, int count)
    {
        ReadOnlySpan<Score> scores = population.Scores;
        Span<int> members = _members;
        Score bar = _bar;
        int found = 0;
        for (int i = 0; i < scores.Length; i++)
        {
            members[found] = i;
            found += Unsafe.BitCast<bool, byte>(search.NoWorse(scores[i], bar));
        }

        // Too few pass when the relaxation of equalities has changed the order.
        _standings.Sort(search, scores, members[..found]);
        ReadOnlySpan<int> leaders = (found < count ? population.Rank() : members)[..count];
        _bar = scores[leaders[^1]];
        return leaders;
    }
}
