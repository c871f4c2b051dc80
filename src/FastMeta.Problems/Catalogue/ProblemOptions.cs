namespace FastMeta.Problems;

/// <summary>Which form of a catalogue problem to make.</summary>
public sealed record ProblemOptions
{
    /// <summary>The number of variables, if not the problem's default.</summary>
    public int? Dimension { get; init; }

    /// <summary>
    /// From -1 to 1. The problem becomes f(x - o) within the same bounds, where o[j] = Shift * (upper[j] - lower[j]) / 2,
    /// negated for odd j.
    /// </summary>
    public double Shift { get; init; }

    /// <summary>
    /// For BBOB, COCO's instance, 1 by default. For a CEC function, generates shifts and rotations from this number in place of
    /// the official data. Other problems ignore it.
    /// </summary>
    public int? Instance { get; init; }

    /// <summary>
    /// The official CEC data: a folder that holds 2005, 2014, 2017 or 2019, or one competition's input_data folder. The default is
    /// the environment variable FASTMETA_DATA. Other problems ignore it.
    /// </summary>
    public string? DataFolder { get; init; }

    /// <summary>Other bounds for every variable, to follow a paper that departs from the usual ones.</summary>
    public (double Lower, double Upper)? Bounds { get; init; }
}
