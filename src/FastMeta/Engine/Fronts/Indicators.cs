using static System.FormattableString;

namespace FastMeta;

/// <summary>Numbers that say how good a front is. All objectives are minimized here; <see cref="Front.Hypervolume"/> heeds a front's goals.</summary>
public static class Indicators
{
    /// <summary>
    /// The volume that the points dominate, up to a reference point. Larger is better. A point that is repeated, dominated or not
    /// below the reference in every objective adds nothing. It is exact, and its cost grows steeply beyond six objectives.
    /// </summary>
    /// <param name="points">The values of each point.</param>
    /// <param name="reference">Somewhat worse than the worst values of interest. Volumes compare only under one reference.</param>
    public static double Hypervolume(IEnumerable<double[]> points, ReadOnlySpan<double> reference)
    {
        ArgumentNullException.ThrowIfNull(points);
        double[] corner = reference.ToArray();
        if (corner.Length < 2 || !corner.All(double.IsFinite))
        {
            throw new ArgumentException(
                "The reference point must have a finite number for each of two or more objectives.", nameof(reference));
        }

        bool IsInside(double[] point) => point.Zip(corner).All(pair => pair.First < pair.Second);
        double[][] inside = Array.FindAll(Checked(points, corner.Length, nameof(points)), IsInside);
        return inside.Any(point => point.Contains(double.NegativeInfinity)) ? double.PositiveInfinity : Volume(inside, corner);
    }

    /// <summary>
    /// IGD+ (Ishibuchi and others, 2015): the mean distance from each sample of the true front to the region that the points
    /// dominate. Smaller is better, and no points give infinity.
    /// </summary>
    /// <param name="points">The values of each point.</param>
    /// <param name="trueFront">The values of points spread over the true front.</param>
    public static double IgdPlus(IEnumerable<double[]> points, IEnumerable<double[]> trueFront)
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentNullException.ThrowIfNull(trueFront);
        double[][] targets = [.. trueFront];
        if (targets.Length == 0)
        {
            throw new ArgumentException("The true front has no points.", nameof(trueFront));
        }

        int objectives = targets[0]?.Length ?? 0;
        double[][] found = Checked(points, objectives, nameof(points));
        return Checked(targets, objectives, nameof(trueFront)).Average(LeastShortfall);

        double LeastShortfall(double[] target) => found
            .Select(point => Shortfall(point, target))
            .Where(double.IsFinite)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
    }

    private static double[][] Checked(IEnumerable<double[]> points, int objectives, string name)
    {
        double[][] all = [.. points];
        int odd = Array.FindIndex(all, point => point?.Length != objectives);
        return odd < 0
            ? all
            : throw new ArgumentException(
                Invariant($"Point {odd} has {all[odd]?.Length ?? 0} values, and there are {objectives} objectives."), name);
    }

    private static double Shortfall(double[] point, double[] target) =>
        Math.Sqrt(point.Zip(target, (value, aim) => Math.Max(0, value - aim)).Sum(excess => excess * excess));

    /// <summary>Over as many objectives as the corner has, which may be fewer than the points have.</summary>
    private static double Volume(double[][] points, ReadOnlySpan<double> corner)
    {
        int last = corner.Length - 1;
        double[][] rising = [.. points.OrderBy(point => point[last])];
        return corner.Length <= 3 ? Sweep(rising, corner) : SumOfSlabs(rising, corner);
    }

    private static double Sweep(double[][] rising, ReadOnlySpan<double> corner)
    {
        var staircase = new Staircase(rising.Length);
        double volume = 0, area = 0, height = 0;
        foreach (double[] point in rising)
        {
            if (staircase.Add(point[0], point[1]) && corner.Length == 3)
            {
                volume += area * (point[2] - height);
                area = staircase.CoveredArea(corner[0], corner[1]);
                height = point[2];
            }
        }

        return corner.Length == 3 ? volume + (area * (corner[2] - height)) : staircase.CoveredArea(corner[0], corner[1]);
    }

    /// <summary>
    /// While, Bradstreet and Barone (2012): each point adds a slab whose base is its own box, less what the earlier points cover of it.
    /// </summary>
    private static double SumOfSlabs(double[][] rising, ReadOnlySpan<double> corner)
    {
        ReadOnlySpan<double> baseCorner = corner[..^1];
        double volume = 0;
        foreach (var (i, point) in rising.Index())
        {
            double box = 1;
            for (int m = 0; m < baseCorner.Length; m++)
            {
                box *= baseCorner[m] - point[m];
            }

            double covered = Volume(Overlaps(rising.AsSpan(0, i), point, baseCorner.Length), baseCorner);
            volume += (corner[^1] - point[baseCorner.Length]) * Math.Max(0, box - covered);
        }

        return volume;
    }

    /// <summary>The corners of the others' boxes within a point's own, short of those that another of them covers.</summary>
    private static double[][] Overlaps(ReadOnlySpan<double[]> others, double[] point, int objectives)
    {
        List<double[]> corners = [];
        foreach (double[] other in others)
        {
            double[] corner = new double[objectives];
            for (int m = 0; m < objectives; m++)
            {
                corner[m] = Math.Max(other[m], point[m]);
            }

            if (!corners.Exists(known => Covers(known, corner)))
            {
                corners.RemoveAll(known => Covers(corner, known));
                corners.Add(corner);
            }
        }

        return [.. corners];
    }

    private static bool Covers(double[] a, double[] b)
    {
        int m = 0;
        while (m < a.Length && a[m] <= b[m])
        {
            m++;
        }

        return m == a.Length;
    }
}
