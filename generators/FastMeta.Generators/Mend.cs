namespace FastMeta.Generators;

/// <summary>An edit to one declaration that follows a diagnostic's advice. The code fixes know each by its name.</summary>
internal enum Mend
{
    MakePartial,
    MakeInternal,
    MarkOverwritten,
}
