namespace FastMeta.Json;

internal sealed class SpaceForm : IJsonForm<SearchSpace, SpaceForm>
{
    public required VariableForm?[] Variables { get; init; }

    public static SpaceForm Of(SearchSpace value) => new() { Variables = [.. value.Variables.Select(VariableForm.Of)] };

    // The space refuses the empty variable that a null becomes, and names its place.
    public SearchSpace Restore() => new(Variables.Select(variable => variable?.Restore() ?? default));
}
