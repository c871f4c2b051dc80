namespace FastMeta.Comparators;

/// <summary>Ways to choose survivors that several algorithms use.</summary>
internal static class Selection
{
    /// <summary>Keeps the best of a sorted population and its offspring, in order. On a tie the older comes first.</summary>
    public static void KeepBest(this SearchContext search, Population sorted, Population offspring)
    {
        if (search.Equalities > 0)
        {
            // The order of scores shifts while equalities are relaxed.
            sorted.Sort();
        }

        // Merging from the worst end needs no second population.
        ReadOnlySpan<int> ranks = offspring.Rank();
        int old = sorted.Count - 1, young = ranks.Length - 1;
        while (young >= 0)
        {
            int slot = old + young + 1;
            bool oldIsWorse = old >= 0 && search.Better(offspring.Scores[ranks[young]], sorted.Scores[old]);
            var (source, member) = oldIsWorse ? (sorted, old--) : (offspring, ranks[young--]);
            if (slot < sorted.Count)
            {
                sorted.Set(slot, source, member);
            }
        }
    }

    /// <summary>
    /// Offers each member to the leaders, as the grey wolf's authors do: it overwrites the first leader that is worse, who
    /// is not moved down, and is dropped on a tie. Set the leaders' count to 0 when a run starts.
    /// </summary>
    public static void UpdateLeaders(this SearchContext search, Population leaders, Population members)
    {
        ReadOnlySpan<Score> scores = members.Scores;
        for (int i = 0; i < scores.Length; i++)
        {
            ReadOnlySpan<Score> held = leaders.Scores;
            int slot = 0;
            while (slot < held.Length && search.Better(held[slot], scores[i]))
            {
                slot++;
            }

            if (slot < held.Length ? search.Better(scores[i], held[slot]) : slot < leaders.Capacity)
            {
                leaders.Count = Math.Max(held.Length, slot + 1);
                leaders.Set(slot, members, i);
            }
        }
    }

    /// <summary>A leader's point. A slot that is still empty borrows the one above it.</summary>
    public static Row Leader(this Population leaders, int slot) => leaders[Math.Min(slot, leaders.Count - 1)];

    /// <summary>Greedy selection of one member. Returns whether the trial was strictly better, and so took its place.</summary>
    public static bool KeepIfBetter(this SearchContext search, Population members, int member, Population trials, int trial)
    {
        bool better = search.Better(trials.Scores[trial], members.Scores[member]);
        if (better)
        {
            members.Set(member, trials, trial);
        }

        return better;
    }
}
