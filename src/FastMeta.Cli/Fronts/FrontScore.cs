using FastMeta.Problems;

namespace FastMeta.Cli.Fronts;

/// <summary>How the fronts of one command are scored: by their hypervolume, up to one reference point.</summary>
/// <param name="Reference">In the objectives' own units, unless they are scaled.</param>
/// <param name="ScaledBy">The problem whose ideal and nadir scale the objectives, if any.</param>
internal sealed record FrontScore(double[] Reference, Problem? ScaledBy)
{
    public string Method => $"up to the reference point {Show(Reference)}"
        + (ScaledBy is null ? "" : $", after scaling the ideal {Show(ScaledBy.Ideal)} to 0 and the nadir {Show(ScaledBy.Nadir)} to 1");

    /// <summary>Null if neither the user nor the catalogue gives a reference. One taken from the front could not compare two runs.</summary>
    public static FrontScore? Of(FrontSettings settings, Problem? known)
    {
        if (settings.Reference is { } reference)
        {
            return new(reference, ScaledBy: null);
        }

        return known is { Ideal.IsEmpty: false }
            ? new([.. Enumerable.Repeat(Problem.HypervolumeReference, known.Objectives)], known)
            : null;
    }

    public double Volume(Front front) => ScaledBy?.Hypervolume(front) ?? front.Hypervolume(Reference);

    public void AddTo(JsonLine line, Front front)
    {
        line.Add("hypervolume", Volume(front)).Add("reference", Reference);
        if (ScaledBy is not null)
        {
            line.Add("ideal", ScaledBy.Ideal).Add("nadir", ScaledBy.Nadir);
        }
    }

    private static string Show(ReadOnlySpan<double> point) =>
        $"({string.Join(", ", point.ToArray().Select(value => Numbers.Show(value)))})";
}
