namespace FastMeta.Algorithms;

/// <summary>
/// Lets CMA-ES search without bounds: all of space is folded onto the box, smoothly, so that an optimum on a bound looks like
/// the bottom of a parabola.
/// </summary>
internal static partial class BoxMap
{
    private const double Margin = 1.0 / 40;

    /// <summary>The point in the box that stands for a step from the mean.</summary>
    [UpdateRule]
    public static double Place([Each] double mean, [Each] double reach, [Each] double step, [Each] double lower, [Each] double upper)
    {
        double x = mean + (reach * step), margin = Margin * (upper - lower);
        if (x >= lower + margin & x <= upper - margin)
        {
            return x;
        }

        double start = lower - margin, end = upper + margin;
        if (x < start | x > end)
        {
            double period = 2 * (end - start);
            double phase = x - start - (period * Math.Floor((x - start) / period));
            x = start + Math.Min(phase, period - phase);
        }

        double depth = Math.Min(x - start, end - x);
        double bent = depth * (depth / (4 * margin));
        x = x < lower + margin ? lower + bent : x > upper - margin ? upper - bent : x;
        return BoxRules.Clamp(x, lower, upper);
    }

    /// <summary>The mean that <see cref="Place(double, double, double, double, double)"/> maps to a point in the box.</summary>
    [UpdateRule]
    public static double Invert([Each] double x, [Each] double lower, [Each] double upper)
    {
        double margin = Margin * (upper - lower);
        return x < lower + margin ? lower + (margin * ((2 * Math.Sqrt((x - lower) / margin)) - 1))
            : x > upper - margin ? upper - (margin * ((2 * Math.Sqrt((upper - x) / margin)) - 1))
            : x;
    }
}
