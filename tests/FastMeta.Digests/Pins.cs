namespace FastMeta.Digests;

/// <summary>The digests that every machine and every later release must reproduce. digests.txt has a name and a digest on each line.</summary>
public static class Pins
{
    public static IReadOnlyDictionary<string, string> ByName { get; } = Read();

    /// <summary>Computes the cases whose names begin with a prefix, and says what is wrong with each that fails.</summary>
    public static IEnumerable<string> Faults(string prefix)
    {
        Case[] cases = [.. Case.All.Where(each => each.Name.StartsWith(prefix, StringComparison.Ordinal))];
        foreach (Case each in cases)
        {
            string digest = each.Compute();
            if (!ByName.TryGetValue(each.Name, out string? pinned))
            {
                yield return $"{each.Name} {digest} is not pinned. Add it to digests.txt.";
            }
            else if (digest != pinned)
            {
                yield return $"{each.Name} {digest} differs from the pinned {pinned}.";
            }
        }

        // The lines of an earlier revision stay as a record, but nothing else may drop out of the check.
        HashSet<string> present = [.. cases.Select(each => WithoutRevision(each.Name))];
        foreach (string name in ByName.Keys.Where(name => name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            if (!present.Contains(WithoutRevision(name)))
            {
                yield return $"{name} is pinned, but no longer exists.";
            }
        }
    }

    private static string WithoutRevision(string name) => name.IndexOf('@') is >= 0 and int at ? name[..at] : name;

    private static Dictionary<string, string> Read()
    {
        using var reader = new StreamReader(typeof(Pins).Assembly.GetManifestResourceStream("digests.txt")!);
        return reader.ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => words[1]);
    }
}
