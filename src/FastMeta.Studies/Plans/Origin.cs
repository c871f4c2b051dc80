using System.Globalization;
using FastMeta.Problems;

namespace FastMeta.Studies.Plans;

/// <summary>What a problem gives for guessing the point whose coordinates are all 0.</summary>
/// <param name="Value">The value there, to nine digits.</param>
/// <param name="IsOptimum">Whether that is the optimum.</param>
internal sealed record Origin(double Value, bool IsOptimum)
{
    private const double Solved = 1e-8;

    /// <summary>Null unless the origin is a feasible point with a value that repeats.</summary>
    public static Origin? Of(Problem problem)
    {
        if (problem.Objectives > 1 || !problem.Space.Variables.All(variable => variable.Snap(0) == 0))
        {
            return null;
        }

        double value = ValueThere(problem);
        if (!double.IsFinite(value) || value != ValueThere(problem))
        {
            return null;
        }

        // Rounded as in a fingerprint, so that parts on different machines agree on study.json.
        double rounded = double.Parse(value.ToString("g9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return new Origin(rounded, value - problem.Optimum <= Solved);
    }

    private static double ValueThere(Problem problem)
    {
        double[] value = new double[1], constraints = new double[problem.Constraints];
        try
        {
            problem.Evaluate(new double[problem.Dimension], value, constraints);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A user's model may well be singular at 0, where no run need ever go.
            return double.NaN;
        }

        return constraints.All(excess => excess <= 0) ? value[0] : double.NaN;
    }
}
