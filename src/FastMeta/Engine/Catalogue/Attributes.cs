namespace FastMeta;

/// <summary>
/// Marks a partial struct that implements <see cref="IAlgorithm"/>. The generator implements its settings, adds it to its
/// assembly's catalogue, and carries its fields into checkpoints.
/// </summary>
/// <param name="id">The short name for the command line and for study plans.</param>
/// <param name="name">The full name.</param>
/// <param name="citation">Where it was published.</param>
[AttributeUsage(AttributeTargets.Struct, AllowMultiple = true)]
public sealed class AlgorithmAttribute(string id, string name, string citation) : Attribute
{
    /// <summary>The short name.</summary>
    public string Id { get; } = id;

    /// <summary>The full name.</summary>
    public string Name { get; } = name;

    /// <summary>Where it was published.</summary>
    public string Citation { get; } = citation;

    /// <summary>
    /// Raise it whenever a seed would give another result, or a field changes its meaning. Checkpoints, studies and baselines
    /// record it, so that they never mix the work of two revisions. It is 1 by default.
    /// </summary>
    public int Revision { get; set; } = 1;

    /// <summary>For a struct with several ids: the setting that tells them apart.</summary>
    public string? When { get; set; }

    /// <summary>The value that <see cref="When"/> has under this id.</summary>
    public object? Is { get; set; }
}

/// <summary>
/// Marks a partial property of an algorithm, of type int, double, bool or an enum. It gets its default even in
/// <c>default(T)</c>, is validated, and can be set by name. Its summary is its description.
/// </summary>
/// <param name="defaultValue">The value when none is set.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class SettingAttribute(object defaultValue) : Attribute
{
    /// <summary>The value when none is set.</summary>
    public object DefaultValue { get; } = defaultValue;

    /// <summary>The least value allowed.</summary>
    public double Min { get; set; }

    /// <summary>The greatest value allowed.</summary>
    public double Max { get; set; }

    /// <summary>A lower limit that is not itself allowed.</summary>
    public double Above { get; set; }

    /// <summary>An upper limit that is not itself allowed.</summary>
    public double Below { get; set; }

    /// <summary>Words for a default that the algorithm works out itself. <see cref="DefaultValue"/> then only marks the setting as unset.</summary>
    public string? Automatic { get; set; }
}

/// <summary>Marks a partial struct that algorithms hold as a field, so that its own fields go into checkpoints too.</summary>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class AlgorithmStateAttribute : Attribute;

/// <summary>
/// Marks a partial class, which gets a static property <c>Catalogue</c> with every algorithm of its assembly. A public class
/// lists only the public ones.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class AlgorithmCatalogueAttribute : Attribute;
