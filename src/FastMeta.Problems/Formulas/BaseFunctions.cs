using static FastMeta.KernelMath;

namespace FastMeta.Problems;

/// <summary>
/// The functions from which the CEC suites and BBOB are built, each 0 at the origin unless it says otherwise. They call
/// <see cref="KernelMath"/> by name, because set-up code calls them too and must get the same bits on every machine.
/// </summary>
internal static class BaseFunctions
{
    public static double Sphere(ReadOnlySpan<double> z)
    {
        double sum = 0;
        for (int i = 0; i < z.Length; i++)
        {
            sum += z[i] * z[i];
        }

        return sum;
    }

    public static double Ellipsoid(ReadOnlySpan<double> z, double[] weights)
    {
        double sum = 0;
        for (int i = 0; i < z.Length; i++)
        {
            sum += weights[i] * z[i] * z[i];
        }

        return sum;
    }

    /// <summary>Numbers that rise evenly in logarithm from 1 to <paramref name="last"/>.</summary>
    public static double[] Ramp(int n, double last) => Table(n, i => Pow(last, i / (n - 1.0)));

    public static double Cigar(ReadOnlySpan<double> z) => z[0] * z[0] + 1e6 * Sphere(z[1..]);

    public static double Discus(ReadOnlySpan<double> z) => 1e6 * z[0] * z[0] + Sphere(z[1..]);

    public static double RunningSums(ReadOnlySpan<double> z)
    {
        double sum = 0, prefix = 0;
        for (int i = 0; i < z.Length; i++)
        {
            prefix += z[i];
            sum += prefix * prefix;
        }

        return sum;
    }

    public static double LargestMagnitude(ReadOnlySpan<double> z)
    {
        double largest = 0;
        for (int i = 0; i < z.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(z[i]));
        }

        return largest;
    }

    public static double SumOfPowers(ReadOnlySpan<double> z)
    {
        double sum = 0;
        for (int i = 0; i < z.Length; i++)
        {
            double power = 1, factor = Math.Abs(z[i]);
            for (int exponent = i + 1; exponent > 0; exponent >>= 1)
            {
                if ((exponent & 1) == 1)
                {
                    power *= factor;
                }

                factor *= factor;
            }

            sum += power;
        }

        return sum;
    }

    public static double Zakharov(ReadOnlySpan<double> z)
    {
        double weighted = 0;
        for (int i = 0; i < z.Length; i++)
        {
            weighted += 0.5 * (i + 1) * z[i];
        }

        return Sphere(z) + Square(weighted) + Fourth(weighted);
    }

    /// <summary>One term of Rosenbrock's function, 0 at (1, 1).</summary>
    public static double Valley(double a, double b) => 100 * Square(a * a - b) + Square(a - 1);

    /// <summary>It is 0 where z + offset is 1.</summary>
    public static double Rosenbrock(ReadOnlySpan<double> z, double offset)
    {
        double sum = 0;
        for (int i = 1; i < z.Length; i++)
        {
            sum += Valley(z[i - 1] + offset, z[i] + offset);
        }

        return sum;
    }

    /// <summary>It is 0 where z + offset is 1.</summary>
    public static double GriewankRosenbrock(ReadOnlySpan<double> z, double offset)
    {
        double sum = 0;
        for (int i = 0; i < z.Length; i++)
        {
            double t = Valley(z[i] + offset, z[i + 1 < z.Length ? i + 1 : 0] + offset);
            sum += t * t * (1.0 / 4000) - Cos(t) + 1;
        }

        return sum;
    }

    public static double Ackley(ReadOnlySpan<double> z) =>
        20 - 20 * Exp(-0.2 * Math.Sqrt(Sphere(z) / z.Length)) + (Math.E - Exp(SumOfCosines(z) / z.Length));

    public static double Rastrigin(ReadOnlySpan<double> z) => Sphere(z) + 10 * (z.Length - SumOfCosines(z));

    /// <summary>The frequencies are 1 / sqrt(i + 1).</summary>
    public static double Griewank(ReadOnlySpan<double> z, double[] frequencies)
    {
        double product = 1;
        for (int i = 0; i < z.Length; i++)
        {
            product *= Cos(z[i] * frequencies[i]);
        }

        return 1 + Sphere(z) / 4000 - product;
    }

    /// <summary>
    /// The sum over i and k of 0.5^k (cos(2π 3^k (z + 0.5)) + 1), written as 0.5^k 2 sin²(π 3^k z). Cubing a point of the unit circle
    /// triples its angle, which replaces a cosine of a huge argument and loses no more digits than rounding that argument does.
    /// </summary>
    public static double Weierstrass(ReadOnlySpan<double> z, int terms)
    {
        double sum = 0;
        for (int i = 0; i < z.Length; i++)
        {
            SinCosPi(z[i], out double sin, out double cos);
            double weight = 2;
            for (int k = 0; k < terms; k++)
            {
                double sinSquared = sin * sin, cosSquared = cos * cos;
                sum += weight * sinSquared;
                sin *= 3 * cosSquared - sinSquared;
                cos *= cosSquared - 3 * sinSquared;
                weight *= 0.5;
            }
        }

        return sum;
    }

    /// <summary>Schwefel's 2.26 with its minimum moved to the origin, folded back and penalized beyond ±500.</summary>
    public static double Schwefel(ReadOnlySpan<double> z)
    {
        double sum = 0, penalty = 1 / (10000.0 * z.Length);
        for (int i = 0; i < z.Length; i++)
        {
            double v = z[i] + 420.9687462275036, size = Math.Abs(v);
            double folded = size > 500 ? 500 - (size - 500 * Math.Floor(size / 500)) : size;
            double excess = size > 500 ? size - 500 : 0;
            sum += excess * excess * penalty - Math.CopySign(folded, v) * Sin(Math.Sqrt(Math.Abs(folded)));
        }

        return 418.9828872724338 * z.Length + sum;
    }

    /// <summary>The product is taken in logarithms, so that it needs one power and cannot overflow.</summary>
    public static double Katsuura(ReadOnlySpan<double> z)
    {
        double logarithms = 0;
        for (int i = 0; i < z.Length; i++)
        {
            double roughness = 0, scale = 1, weight = 1;
            for (int j = 1; j <= 32; j++)
            {
                scale *= 2;
                weight *= 0.5;
                double scaled = scale * z[i];
                roughness += Math.Abs(scaled - Math.Round(scaled)) * weight;
            }

            logarithms += Log(1 + (i + 1) * roughness);
        }

        return 10 / Square(z.Length) * (Exp(10 / Pow(z.Length, 1.2) * logarithms) - 1);
    }

    public static double HappyCat(ReadOnlySpan<double> z)
    {
        (double squares, double sum) = SumsAroundOne(z);
        return Math.Sqrt(Math.Sqrt(Math.Abs(squares - z.Length))) + (0.5 * squares + sum) / z.Length + 0.5;
    }

    public static double HgBat(ReadOnlySpan<double> z)
    {
        (double squares, double sum) = SumsAroundOne(z);
        return Math.Sqrt(Math.Abs(squares * squares - sum * sum)) + (0.5 * squares + sum) / z.Length + 0.5;
    }

    public static double Schaffer6(ReadOnlySpan<double> z)
    {
        double sum = 0;
        for (int i = 0; i < z.Length; i++)
        {
            double t = Square(z[i]) + Square(z[i + 1 < z.Length ? i + 1 : 0]);
            sum += 0.5 + (Square(Sin(Math.Sqrt(t))) - 0.5) / Square(1 + 0.001 * t);
        }

        return sum;
    }

    public static double Schaffer7(ReadOnlySpan<double> z)
    {
        double sum = 0;
        for (int i = 1; i < z.Length; i++)
        {
            double t = Square(z[i - 1]) + Square(z[i]);
            sum += Math.Sqrt(Math.Sqrt(t)) * (1 + Square(Sin(50 * Exp(0.1 * Log(t)))));
        }

        return Square(sum / (z.Length - 1));
    }

    /// <summary>It is 0 where z is 1.</summary>
    public static double Levy(ReadOnlySpan<double> z)
    {
        double sum = Square(SinPi(1 + 0.25 * (z[0] - 1)));
        for (int i = 0; i < z.Length - 1; i++)
        {
            double w = 1 + 0.25 * (z[i] - 1);
            sum += Square(w - 1) * (1 + 10 * Square(Sin(Math.PI * w + 1)));
        }

        double last = 1 + 0.25 * (z[z.Length - 1] - 1);
        return sum + Square(last - 1) * (1 + Square(SinPi(2 * last)));
    }

    /// <summary>Two funnels in <paramref name="a"/>, and Rastrigin's ripples in <paramref name="b"/>.</summary>
    public static double Lunacek(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double steepness = 1 - 1 / (2 * Math.Sqrt(a.Length + 20) - 8.2), apart = 2.5 + Math.Sqrt(5.25 / steepness);
        double other = 0;
        for (int i = 0; i < a.Length; i++)
        {
            other += Square(a[i] + apart);
        }

        return Math.Min(Sphere(a), a.Length + steepness * other) + 10 * (a.Length - SumOfCosines(b));
    }

    private static double SumOfCosines(ReadOnlySpan<double> z)
    {
        double sum = 0;
        for (int i = 0; i < z.Length; i++)
        {
            sum += CosPi(2 * z[i]);
        }

        return sum;
    }

    private static (double Squares, double Sum) SumsAroundOne(ReadOnlySpan<double> z)
    {
        double squares = 0, sum = 0;
        for (int i = 0; i < z.Length; i++)
        {
            squares += Square(z[i] - 1);
            sum += z[i] - 1;
        }

        return (squares, sum);
    }
}
