using System.Globalization;

namespace FastMeta.Tests.Modern;

/// <summary>Small objectives whose least value is 0.</summary>
internal static class Landscapes
{
    public static double SixDigits(double value) => double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static double Sphere(ReadOnlySpan<double> x) => Ellipsoid(x, condition: 1);

    public static double Ellipsoid(ReadOnlySpan<double> x, double condition)
    {
        double sum = 0, weight = 1, growth = Math.Pow(condition, 1.0 / Math.Max(1, x.Length - 1));
        foreach (double coordinate in x)
        {
            sum += weight * coordinate * coordinate;
            weight *= growth;
        }

        return sum;
    }

    /// <summary>An ellipsoid around (1, ..., 1), reflected so that no axis follows a variable.</summary>
    public static double TiltedEllipsoid(ReadOnlySpan<double> x, double condition)
    {
        double along = 0, length = 0;
        for (int j = 0; j < x.Length; j++)
        {
            along += (j + 1) * (x[j] - 1);
            length += (j + 1) * (j + 1);
        }

        Span<double> z = stackalloc double[x.Length];
        for (int j = 0; j < x.Length; j++)
        {
            z[j] = x[j] - 1 - (2 * along / length * (j + 1));
        }

        return Ellipsoid(z, condition);
    }

    public static double Rosenbrock(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int j = 1; j < x.Length; j++)
        {
            double valley = x[j] - (x[j - 1] * x[j - 1]);
            sum += (100 * valley * valley) + ((x[j - 1] - 1) * (x[j - 1] - 1));
        }

        return sum;
    }

    /// <summary>Rastrigin's function around (1.5, ..., 1.5).</summary>
    public static double Rastrigin(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double coordinate in x)
        {
            double z = coordinate - 1.5;
            sum += (z * z) + 10 - (10 * Math.Cos(Math.Tau * z));
        }

        return sum;
    }

    public static double Median(int runs, Func<int, double> measure) => Enumerable.Range(0, runs).Select(measure).Order().ElementAt(runs / 2);
}
