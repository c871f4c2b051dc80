namespace FastMeta.Scores;

/// <summary>The functions of the hard cases. Those of z are least at an offset that the golden ratio spreads over ±3.</summary>
internal static class Landscapes
{
    private const double Golden = 0.6180339887498949;

    public static double SixDigits(double value)
    {
        double scale = Math.Pow(10, 5 - Math.Floor(Math.Log10(Math.Abs(value))));
        return double.IsNormal(scale) ? Math.Round(value * scale) / scale : value;
    }

    public static double Sphere(ReadOnlySpan<double> x) => Ellipsoid(x, 1);

    /// <summary>The offsets of the first <paramref name="whole"/> variables are whole numbers.</summary>
    public static double Ellipsoid(ReadOnlySpan<double> x, double condition, int whole = 0)
    {
        double sum = 0, weight = 1, growth = Math.Pow(condition, 1.0 / (x.Length - 1));
        for (int i = 0; i < x.Length; i++, weight *= growth)
        {
            sum += weight * Square(x[i] - (i < whole ? Math.Round(Offset(i)) : Offset(i)));
        }

        return sum;
    }

    public static double Rosenbrock(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i + 1 < x.Length; i++)
        {
            double here = x[i] - Offset(i) + 1, next = x[i + 1] - Offset(i + 1) + 1;
            sum += (100 * Square(next - Square(here))) + Square(here - 1);
        }

        return sum;
    }

    public static double Rastrigin(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double z = x[i] - Offset(i);
            sum += Square(z) + (10 * (1 - double.CosPi(2 * z)));
        }

        return sum;
    }

    public static double LennardJones(ReadOnlySpan<double> x)
    {
        double energy = 0;
        for (int a = 0; a < x.Length; a += 3)
        {
            for (int b = 0; b < a; b += 3)
            {
                double inverse = 1 / (Square(x[a] - x[b]) + Square(x[a + 1] - x[b + 1]) + Square(x[a + 2] - x[b + 2]));
                double sixth = inverse * inverse * inverse;
                energy += 4 * sixth * (sixth - 1);
            }
        }

        return energy;
    }

    public static double Zeros(ReadOnlySpan<double> x) => x.Count(0.0);

    /// <summary>A price for each of six labels of each variable, in no order.</summary>
    public static double Labels(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += Math.Floor(100 * Fraction(Square((6 * i) + x[i] + 1) * Golden));
        }

        return sum;
    }

    private static double Offset(int i) => 3 * ((2 * Fraction((i + 1) * Golden)) - 1);

    private static double Fraction(double value) => value - Math.Floor(value);

    private static double Square(double value) => value * value;
}
