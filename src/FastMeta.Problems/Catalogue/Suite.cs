using static System.FormattableString;

namespace FastMeta.Problems;

/// <summary>A published list of problems.</summary>
public sealed class Suite
{
    internal Suite(string id, string name, string source, IEnumerable<SuiteMember> members)
    {
        Id = id;
        Name = name;
        Source = source;
        Members = [.. members];
    }

    /// <summary>The id, such as "yao23" or "cec2017".</summary>
    public string Id { get; }

    /// <summary>The name in words.</summary>
    public string Name { get; }

    /// <summary>Where it was published.</summary>
    public string Source { get; }

    /// <summary>The problems, in the published order.</summary>
    public IReadOnlyList<SuiteMember> Members { get; }

    /// <summary>The id.</summary>
    public override string ToString() => Id;

    /// <summary>A suite of the problems "id/f1", "id/f2" and so on.</summary>
    internal static Suite Numbered(string id, string name, string source, IEnumerable<int> numbers) =>
        new(id, name, source, numbers.Select(number => new SuiteMember(Invariant($"F{number}"), Invariant($"{id}/f{number}"))));
}

/// <summary>A problem's place in a <see cref="Suite"/>.</summary>
public sealed class SuiteMember
{
    private readonly int? _dimension;

    internal SuiteMember(string label, string id, int? dimension = null)
    {
        Label = label;
        Problem = ProblemCatalogue.Get(id);
        _dimension = dimension;
    }

    /// <summary>What the suite calls it, such as "F9".</summary>
    public string Label { get; }

    /// <summary>The problem.</summary>
    public ProblemInfo Problem { get; }

    /// <summary>The dimension, if the suite or the problem leaves no choice.</summary>
    public int? FixedDimension => _dimension ?? (Problem.Dimensions.IsFixed ? Problem.Dimensions.Default : null);

    /// <summary>Makes the problem. The options' dimension applies only if there is no <see cref="FixedDimension"/>.</summary>
    /// <inheritdoc cref="ProblemInfo.Create"/>
    public Problem Create(ProblemOptions? options = null) =>
        Problem.Create((options ?? new()) with { Dimension = FixedDimension ?? options?.Dimension });
}
