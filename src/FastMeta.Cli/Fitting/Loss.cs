namespace FastMeta.Cli.Fitting;

internal enum LossKind
{
    Squares,
    Huber,
    Cauchy,
}

/// <summary>The cost of a residual r. A robust one is r² for small residuals, and grows more slowly beyond the scale.</summary>
internal readonly record struct Loss(LossKind Kind, double Scale)
{
    /// <summary>The same as <see cref="Of"/>, in terms of the variables <c>r</c> and <c>scale</c>.</summary>
    public static string CSharp(LossKind kind) => kind switch
    {
        LossKind.Huber => "Math.Abs(r) <= scale ? r * r : scale * (2 * Math.Abs(r) - scale)",
        LossKind.Cauchy => "scale * scale * double.LogP1(r * r / (scale * scale))",
        _ => "r * r",
    };

    /// <summary>The loss whose scale suits these residuals: it loses 5% of the efficiency of squares when the noise is normal.</summary>
    public static Loss Suiting(LossKind kind, IEnumerable<double> residuals)
    {
        const double MedianOfNormal = 0.6745;
        double[] sizes = [.. residuals.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
        Array.Sort(sizes);
        return new Loss(kind, (kind == LossKind.Huber ? 1.345 : 2.385) * sizes[sizes.Length / 2] / MedianOfNormal);
    }

    public double Of(double r) => Kind switch
    {
        LossKind.Huber => Math.Abs(r) <= Scale ? r * r : Scale * (2 * Math.Abs(r) - Scale),
        LossKind.Cauchy => Scale * Scale * KernelMath.LogP1(r * r / (Scale * Scale)),
        _ => r * r,
    };

    /// <summary>The loss's derivative by r², which is the row's weight in a reweighted least-squares step.</summary>
    public double Weight(double r) => Kind switch
    {
        LossKind.Huber => Math.Abs(r) <= Scale ? 1 : Scale / Math.Abs(r),
        LossKind.Cauchy => 1 / (1 + r * r / (Scale * Scale)),
        _ => 1,
    };
}
