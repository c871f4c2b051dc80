using FastMeta.Fitting.Models;

namespace FastMeta.Fitting.Solving;

/// <summary>The cost of a residual r. A robust one is r² for small residuals, and grows more slowly beyond the scale.</summary>
internal readonly partial record struct Loss(LossKind Kind, double Scale)
{
    public static Loss Squares => new(LossKind.Squares, 1);

    public bool IsRobust => Kind != LossKind.Squares;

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
        LossKind.Huber => Huber(r, Scale),
        LossKind.Cauchy => Cauchy(r, Scale),
        _ => r * r,
    };

    public double Sum(Row residuals) => Kind switch
    {
        LossKind.Huber => Huber(residuals, Scale),
        LossKind.Cauchy => Cauchy(residuals, Scale),
        _ => RowMath.Dot(residuals, residuals),
    };

    /// <summary>The loss's derivative by r², which is the row's weight in a reweighted least-squares step.</summary>
    public double Trust(double r) => IsRobust ? RobustTrust(r / Scale, Kind == LossKind.Huber) : 1;

    /// <summary>Half the loss's second derivative.</summary>
    public double Curvature(double r)
    {
        double trust = Trust(r);
        if (Kind == LossKind.Cauchy)
        {
            return trust * ((2 * trust) - 1);
        }

        return trust == 1 ? 1 : 0;
    }

    /// <summary>Writes the roots of the weights, each lessened by the distrust of its row's residual.</summary>
    public void Reweigh(Row result, Row rootWeights, Row residuals) =>
        Reweighed(result, rootWeights, residuals, Scale, Kind == LossKind.Huber);

    [SumRule]
    private static double Huber([Each] double r, double scale) => Math.Abs(r) <= scale ? r * r : scale * (2 * Math.Abs(r) - scale);

    [SumRule]
    private static double Cauchy([Each] double r, double scale) => scale * scale * KernelMath.LogP1(r * r / (scale * scale));

    [UpdateRule]
    private static double Reweighed([Each] double root, [Each] double r, double scale, bool isHuber) =>
        root * Math.Sqrt(RobustTrust(r / scale, isHuber));

    private static double RobustTrust(double scaled, bool isHuber) => 1 / (isHuber ? Math.Max(1, Math.Abs(scaled)) : 1 + scaled * scaled);
}
