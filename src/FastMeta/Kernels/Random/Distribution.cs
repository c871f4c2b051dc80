namespace FastMeta;

/// <summary>The distribution of a random draw.</summary>
public enum Distribution
{
    /// <summary>Uniform on [0, 1).</summary>
    Uniform,

    /// <summary>Normal, with mean 0 and deviation 1.</summary>
    Normal,

    /// <summary>Cauchy, with location 0 and scale 1.</summary>
    Cauchy,
}
