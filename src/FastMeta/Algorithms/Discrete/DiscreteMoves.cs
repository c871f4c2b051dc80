namespace FastMeta.Algorithms;

/// <summary>Random changes to discrete variables.</summary>
internal static class DiscreteMoves
{
    /// <summary>Another value of a discrete variable: any for a category, and otherwise mostly a neighbour.</summary>
    public static double Other(SearchContext search, int j, double x)
    {
        SearchBox box = search.Box;
        RandomSource random = search.Random;
        double levels = box.Levels(j), level = box.LevelOf(j, x);
        if (box.IsCategory(j) || levels <= 2)
        {
            double other = Math.Floor(random.Uniform() * (levels - 1));
            return box.AtLevel(j, other >= level ? other + 1 : other);
        }

        // Half of the moves are one step long, and the others of any order of magnitude.
        double distance = random.Uniform() < 0.5 ? 1 : Math.Floor(KernelMath.Pow(levels, random.Uniform()));
        bool goesUp = level == 0 || (level < levels - 1 && random.Uniform() < 0.5);
        return box.AtLevel(j, Math.Clamp(goesUp ? level + distance : level - distance, 0, levels - 1));
    }

    public static void ChangeOneOrTwo(SearchContext search, Row point) => Change(search, point, both: search.Random.Uniform() < 0.5);

    /// <summary>Changes one discrete variable, or two different ones.</summary>
    public static void Change(SearchContext search, Row point, bool both)
    {
        ReadOnlySpan<int> discrete = search.Box.Discrete;
        int first = search.Random.Index(discrete.Length), j = discrete[first];
        if (both && discrete.Length > 1)
        {
            // Turning one switch on and another off keeps a count or a total, so a partner with another value is preferred.
            int partner = j;
            for (int tries = 0; tries < 3 && point[partner] == point[j]; tries++)
            {
                partner = discrete[(first + 1 + search.Random.Index(discrete.Length - 1)) % discrete.Length];
            }

            point[partner] = Other(search, partner, point[partner]);
        }

        point[j] = Other(search, j, point[j]);
    }
}
