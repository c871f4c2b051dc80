using System.Globalization;

namespace FastMeta.Studies.Storage;

/// <summary>A run's progress as steps: from each count of evaluations on, the best feasible value less the optimum, if that is known.</summary>
internal readonly record struct Curve((long Evaluations, double Error)[] Steps)
{
    /// <summary>The shares of the budget at which the best value is noted: dense at the start, for logarithmic axes, then even.</summary>
    public static IReadOnlyList<double> Marks { get; } =
        [1e-4, 2e-4, 4e-4, 7e-4, 0.001, 0.002, 0.003, 0.005, 0.007, 0.01, 0.014, 0.02, .. Enumerable.Range(1, 40).Select(step => step / 40.0)];

    /// <summary>COCO's 51 targets for the error: five to a decade, from 100 down to 1e-8.</summary>
    public static IReadOnlyList<double> Targets { get; } =
        [.. Enumerable.Range(0, 51).Select(step => AsStored(Math.Pow(10, (10 - step) / 5.0)))];

    public static long EvaluationsAt(double mark, long budget) => (long)Math.Round(mark * budget);

    public static Curve Parse(ReadOnlySpan<char> text)
    {
        var steps = new (long, double)[text.Count(':')];
        int count = 0;
        foreach (Range range in text.Split(' '))
        {
            if (text[range] is { IsEmpty: false } step && step.IndexOf(':') is int colon)
            {
                steps[count++] = (long.Parse(step[..colon], CultureInfo.InvariantCulture), RunLine.Number(step[(colon + 1)..]));
            }
        }

        return new Curve(steps);
    }

    /// <summary>Infinite until a feasible point has been noted.</summary>
    public double At(long evaluations)
    {
        double error = double.PositiveInfinity;
        for (int i = 0; i < Steps.Length && Steps[i].Evaluations <= evaluations; i++)
        {
            error = Steps[i].Error;
        }

        return error;
    }

    /// <summary>The evaluations after which the error was first noted at or below a target; null if it never was.</summary>
    public long? Reaching(double target)
    {
        int step = Array.FindIndex(Steps, step => step.Error <= target);
        return step < 0 ? null : Steps[step].Evaluations;
    }

    // Eight digits draw any chart, and halve the size of the file.
    public override string ToString() =>
        string.Join(' ', Steps.Select(step => FormattableString.Invariant($"{step.Evaluations}:{step.Error:g8}")));

    // An error within such a target is still within it once it has been rounded, on any machine.
    private static double AsStored(double error) => RunLine.Number(error.ToString("g8", CultureInfo.InvariantCulture));
}
