namespace FastMeta.Studies.Plans;

/// <summary>A table of a plan, with the tables around it: an entry, its experiment, the whole file. The innermost value of a key counts.</summary>
internal sealed record Scope(TomlValue Table, Scope? Outer = null)
{
    private const int LongestLabel = 100;

    public TomlValue? this[string key] => Own(key) ?? Outer?[key];

    /// <summary>The id of an entry, which is a table or the bare id.</summary>
    public TomlValue Id => !Table.IsTable ? Table : Table["id"] ?? throw Table.Mistake($"this entry of '{Table.Key}' has no id.");

    public string? Label => Name("label");

    public string? Group => Name("group");

    public TomlValue? Own(string key) => Table.IsTable ? Table[key] : null;

    public IEnumerable<Scope> Entries(string key, string example) =>
        (this[key]
            ?? throw Table.Mistake($"the plan names no {key}. Add a line such as {key} = {example}, above any [[table]].")).Items.Select(entry => new Scope(entry, this));

    /// <summary>The innermost of several keys that exclude one another.</summary>
    public TomlValue? OneOf(params string[] keys) => keys.Select(Own).OfType<TomlValue>().ToArray() switch
    {
        [] => Outer?.OneOf(keys),
        [var only] => only,
        var given => throw given[1].Mistake($"give either '{given[0].Key}' or '{given[1].Key}', not both."),
    };

    private string? Name(string key)
    {
        if (Own(key) is not { } given)
        {
            return null;
        }

        string text = given.Text.Trim();
        bool isOneLine = text.Length is > 0 and <= LongestLabel && !text.Any(char.IsControl);
        return isOneLine ? text : throw given.Mistake($"a {key} must be one line of 1 to {LongestLabel} characters.");
    }
}
