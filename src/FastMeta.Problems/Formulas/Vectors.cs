namespace FastMeta.Problems;

/// <summary>Arithmetic that many problems share.</summary>
internal static class Vectors
{
    public static double Square(double v) => v * v;

    public static double Cube(double v) => v * v * v;

    public static double Fourth(double v) => Square(v * v);

    public static void Subtract(ReadOnlySpan<double> x, double[] origin, Span<double> difference)
    {
        for (int i = 0; i < x.Length; i++)
        {
            difference[i] = x[i] - origin[i];
        }
    }

    public static void Multiply(Span<double> z, double[] factors)
    {
        for (int i = 0; i < z.Length; i++)
        {
            z[i] *= factors[i];
        }
    }

    public static double SquaredDistance(ReadOnlySpan<double> x, double[] origin)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += Square(x[i] - origin[i]);
        }

        return sum;
    }

    public static double[] Table(int length, Func<int, double> entry) => [.. Enumerable.Range(0, length).Select(entry)];

    public static double[] Filled(int length, double value) => Table(length, _ => value);
}
