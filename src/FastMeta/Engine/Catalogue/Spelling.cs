namespace FastMeta;

/// <summary>Finds what a mistyped name was meant to be, for error messages.</summary>
internal static class Spelling
{
    // No name is this long, and the comparison is quadratic.
    private const int LongestCompared = 100;

    /// <summary>The known name that takes the fewest edits, the first on a tie; null if none is known.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known) =>
        known.MinBy(name => Distance(Simplify(typed), Simplify(name)));

    /// <summary>" Did you mean 'x'?" if some name is close, else nothing.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        if (typed.Length > LongestCompared || Nearest(typed, known) is not { } nearest)
        {
            return "";
        }

        bool isClose = Distance(Simplify(typed), Simplify(nearest)) <= Math.Max(1, typed.Length / 2);
        return isClose ? $" Did you mean '{nearest}'?" : "";
    }

    private static string Simplify(string name) => name[..Math.Min(name.Length, LongestCompared)].ToUpperInvariant();

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours.</summary>
    public static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int insertedOrDeleted = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                int substituted = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(insertedOrDeleted, substituted);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
