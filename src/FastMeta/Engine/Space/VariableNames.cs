using static System.FormattableString;

namespace FastMeta;

/// <summary>Finds and prints the coordinates of a point by their names.</summary>
internal static class VariableNames
{
    private const int MostShown = 10;

    /// <summary>The name of a variable that the user has not named.</summary>
    public static string Default(int index) => Invariant($"x{index}");

    /// <summary>The names of a point that was read from outside, which may have none.</summary>
    public static IReadOnlyList<string> For(double[] x, IReadOnlyList<string>? names)
    {
        names ??= [.. Enumerable.Range(0, x.Length).Select(Default)];
        if (names.Count != x.Length || names.Any(string.IsNullOrEmpty))
        {
            throw new ArgumentException($"A point has {x.Length} coordinates, and needs a name for each of them and no more.");
        }

        return names;
    }

    public static int IndexOf(IReadOnlyList<string> names, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        for (int j = 0; j < names.Count; j++)
        {
            if (names[j] == name)
            {
                return j;
            }
        }

        throw Unknown(name, names);
    }

    public static ArgumentException Unknown(string name, IEnumerable<string> names) =>
        new($"There is no variable '{name}'. Did you mean '{Spelling.Nearest(name, names)}'?", nameof(name));

    public static string Describe(IReadOnlyList<string> names, double[] x) =>
        Abridge(x.Select((value, j) => Invariant($"{names[j]} = {value}")));

    /// <summary>The first few items, with dots for the rest.</summary>
    public static string Abridge(IEnumerable<string> items, string separator = ", ")
    {
        string[] first = [.. items.Take(MostShown + 1)];
        if (first.Length > MostShown)
        {
            first[MostShown] = "...";
        }

        return string.Join(separator, first);
    }
}
