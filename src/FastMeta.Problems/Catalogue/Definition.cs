namespace FastMeta.Problems;

/// <summary>What a <see cref="ProblemAttribute"/> method tells the catalogue.</summary>
internal sealed record Definition(
    string Name, string Source, Dimensions Dimensions, Func<Request, Landscape> Build, Instances Instances = Instances.None)
{
    /// <summary>What a reader of its results must be told.</summary>
    public string? Note { get; init; }
}

/// <summary>The checked options that a problem is built from.</summary>
internal sealed record Request(string Id, int Dimension, int? Instance, string? DataFolder);

/// <summary>What an instance number means to a problem.</summary>
internal enum Instances
{
    None,
    Official,
    InPlaceOfData,
}
