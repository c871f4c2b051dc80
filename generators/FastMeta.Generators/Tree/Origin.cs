namespace FastMeta.Generators.Tree;

/// <summary>Where in the source an operation comes from. It takes no part in any comparison of trees.</summary>
/// <param name="Syntax">The innermost expression of the user's.</param>
/// <param name="WaysOut">The calls around it that could be made as they stand, were it refused; the innermost first.</param>
/// <param name="Cause">The refusal that left it scalar code, if there was one.</param>
internal sealed record Origin(SyntaxNode Syntax, Site? WaysOut, Refusal? Cause = null);

/// <summary>One inlined copy of a piece of source. The same copy has an equal site each time that the method is bound.</summary>
/// <param name="Parent">The site of the call that it is in.</param>
/// <param name="Code">Its syntax, or the symbol that it declares.</param>
internal sealed record Site(Site? Parent, object Code)
{
    private readonly int _hash = unchecked(31 * (Parent?.GetHashCode() ?? 0) + Code.GetHashCode());

    public bool Equals(Site? other) => other is not null && _hash == other._hash && Code.Equals(other.Code) && Parent == other.Parent;

    public override int GetHashCode() => _hash;
}

/// <summary>Ends the lifting of a method. The message completes "will run without SIMD because", and says what to change.</summary>
internal sealed class Refusal(string reason) : Exception(reason)
{
    public Origin? Origin { get; set; }

    /// <summary>A site to try leaving as it stands, before those around the origin.</summary>
    public Site? WayOut { get; init; }
}
