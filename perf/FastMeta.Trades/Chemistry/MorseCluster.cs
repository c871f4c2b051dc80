namespace FastMeta.Trades.Chemistry;

/// <summary>The energy of a cluster of atoms under a Morse pair potential with a cut-off.</summary>
[Objective]
public readonly partial struct MorseCluster(double stiffness, double cutOff)
{
    public static MorseCluster Example => new(stiffness: 6, cutOff: 2.5);

    public static SearchSpace Space => SearchSpace.Box(3 * 13, -1.5, 1.5);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        int atoms = x.Length / 3;
        double energy = 0;
        for (int i = 0; i < atoms - 1; i++)
        {
            for (int j = i + 1; j < atoms; j++)
            {
                double r = Distance(x.Slice(3 * i, 3), x.Slice(3 * j, 3));
                if (r > cutOff)
                {
                    continue;
                }

                double e = Math.Exp(stiffness * (1 - r));
                energy += e * (e - 2);
            }
        }

        return energy;
    }

    private static double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }

        return Math.Sqrt(sum);
    }
}
