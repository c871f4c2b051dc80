using static FastMeta.KernelMath;
using static FastMeta.Problems.BaseFunctions;

namespace FastMeta.Problems.Bbob;

/// <summary>Any BBOB function: a shift and a linear map, the function's own transformations, a base function, and a penalty.</summary>
[Objective]
internal readonly partial struct BbobFunction(BbobInstance instance)
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        int room = Math.Max(instance.First.Room, instance.Second.Room);
        Span<double> mapped = stackalloc double[room], spare = stackalloc double[room];
        Subtract(x, instance.Origin, spare);
        instance.First.Apply(spare[..x.Length], mapped);

        double value = Value(mapped[..x.Length], spare);
        if (instance.Penalty > 0)
        {
            for (int i = 0; i < x.Length; i++)
            {
                value += instance.Penalty * Square(Excess(x[i], 5));
            }
        }

        return value + instance.Optimum;
    }

    /// <param name="v">The point after the first map, which may be overwritten.</param>
    /// <param name="spare">Room for the product of the second map.</param>
    private double Value(Span<double> v, Span<double> spare)
    {
        int number = instance.Number;
        if (number is 2 or 3 or 4 or 10 or 11 or 15 or 16)
        {
            for (int i = 0; i < v.Length; i++)
            {
                v[i] = Oscillate(v[i]);
            }
        }

        if (number is 3 or 12 or 15 or 17 or 18)
        {
            BreakSymmetry(v, number is 3 or 15 ? 0.2 : 0.5);
        }

        double unrounded = Math.Abs(v[0]);
        if (number == 7)
        {
            RoundToSteps(v);
        }

        if (number is 3 or 4 or 7 or 12 or (>= 15 and <= 18) or 24)
        {
            instance.Second.Apply(v, spare);
        }

        Span<double> z = spare[..v.Length];
        return number switch
        {
            1 => Sphere(v),
            2 or 10 => Ellipsoid(v, instance.Weights),
            3 or 15 => Rastrigin(z),
            4 => BuecheRastrigin(z),
            5 => Slope(v, instance.Weights),
            6 => AttractiveSector(v, instance.Minimizer),
            7 => 0.1 * Math.Max(unrounded / 1e4, Ellipsoid(z, instance.Weights)),
            8 => Rosenbrock(v, offset: 1),
            9 => Rosenbrock(v, offset: 0.5),
            11 => Discus(v),
            12 => Cigar(z),
            13 => v[0] * v[0] + 100 * Math.Sqrt(Sphere(v[1..])),
            14 => DifferentPowers(v),
            16 => 10 * Cube(Weierstrass(z, terms: 12) / z.Length),
            17 or 18 => Schaffer7(z),
            19 => RippledRosenbrock(v),
            20 => CoupledSchwefel(v, instance.Weights),
            21 or 22 => Square(Oscillate(10 - instance.Peaks!.Height(v))),
            23 => Katsuura(v),
            _ => Lunacek(v, z),
        };
    }

    /// <summary>T_osz: small, smooth irregularities at every scale.</summary>
    private static double Oscillate(double v)
    {
        double log = Log(v == 0 ? 1 : Math.Abs(v));
        return v * Exp(0.049 * (Sin((v > 0 ? 10 : 5.5) * log) + Sin((v > 0 ? 7.9 : 3.1) * log)));
    }

    /// <summary>T_asy: raises the positive entries to powers that grow with their size and index.</summary>
    private static void BreakSymmetry(Span<double> v, double beta)
    {
        for (int i = 1; i < v.Length; i++)
        {
            double positive = v[i] > 0 ? v[i] : 1;
            v[i] *= Exp(beta * i / (v.Length - 1) * Math.Sqrt(positive) * Log(positive));
        }
    }

    private static void RoundToSteps(Span<double> v)
    {
        for (int i = 0; i < v.Length; i++)
        {
            v[i] = Math.Abs(v[i]) > 0.5 ? Math.Floor(v[i] + 0.5) : Math.Floor(10 * v[i] + 0.5) / 10;
        }
    }

    private static double Excess(double v, double limit) => Math.Max(Math.Abs(v) - limit, 0);

    private static double BuecheRastrigin(Span<double> z)
    {
        for (int i = 0; i < z.Length; i += 2)
        {
            z[i] *= z[i] > 0 ? 10.0 : 1.0;
        }

        return Rastrigin(z);
    }

    private static double Slope(ReadOnlySpan<double> v, double[] weights)
    {
        double sum = 0;
        for (int i = 0; i < v.Length; i++)
        {
            sum += weights[i] * Math.Max(5 - v[i], 0);
        }

        return sum;
    }

    private static double AttractiveSector(ReadOnlySpan<double> v, double[] minimizer)
    {
        double sum = 0;
        for (int i = 0; i < v.Length; i++)
        {
            sum += Square(v[i] * minimizer[i] > 0 ? 100 * v[i] : v[i]);
        }

        return Pow(Oscillate(sum), 0.9);
    }

    private static double DifferentPowers(ReadOnlySpan<double> v)
    {
        double sum = 0;
        for (int i = 0; i < v.Length; i++)
        {
            sum += Exp((2 + 4.0 * i / (v.Length - 1)) * Log(Math.Abs(v[i])));
        }

        return Math.Sqrt(sum);
    }

    private static double RippledRosenbrock(ReadOnlySpan<double> v)
    {
        double sum = 0;
        for (int i = 1; i < v.Length; i++)
        {
            double t = Valley(v[i - 1] + 0.5, v[i] + 0.5);
            sum += t * (1.0 / 4000) - Cos(t);
        }

        return 10 + 10 * sum / (v.Length - 1);
    }

    private static double CoupledSchwefel(ReadOnlySpan<double> v, double[] weights)
    {
        const double Best = BbobInstance.SchwefelOptimum;
        double penalty = 0, waves = 0;
        for (int i = 0; i < v.Length; i++)
        {
            double coupled = i == 0 ? v[0] : v[i] + 0.25 * (v[i - 1] - Best);
            double z = 100 * (weights[i] * (coupled - Best) + Best);
            penalty += Square(Excess(z, 500));
            waves += z * Sin(Math.Sqrt(Math.Abs(z)));
        }

        return 0.01 * (penalty + 418.9828872724339 - waves / v.Length);
    }
}
