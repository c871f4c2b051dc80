using FastMeta.Generators.Finding;

namespace FastMeta.Generators.Printing;

/// <summary>Hands out identifiers that stay close to the user's, and that nothing else in scope has.</summary>
internal sealed class Names(IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = [.. reserved, .. Dialect.ShortNames, "_", "var", "nameof", "scoped", "await", "field", "global", "with", "when", "and", "or", "not"];

    /// <summary>The names of an inner scope, which leave this one as it is.</summary>
    public Names Branch() => new(_taken);

    /// <summary>A name for a local. Generated members end in "Lanes", so locals never do.</summary>
    public string Local(string hint) => Member(hint.Replace("Lanes", "lanes"));

    public string Member(string hint)
    {
        string stem = new([.. hint.Where(letter => letter == '_' || char.IsLetterOrDigit(letter))]);
        stem = stem.Length == 0 || char.IsDigit(stem[0]) ? "value" + stem : stem;
        string name = stem;
        for (int number = 2; _taken.Contains(name + "512") || !_taken.Add(name); number++)
        {
            name = $"{stem}_{number}";
        }

        return SymbolText.Escape(name);
    }
}
