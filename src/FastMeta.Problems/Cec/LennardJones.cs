namespace FastMeta.Problems.Cec;

/// <summary>CEC2019 f3: the energy of a cluster of atoms, above that of the best one of six.</summary>
[Objective]
internal readonly partial struct LennardJones
{
    /// <summary>The best cluster. Twelve pairs are an edge apart and three a diagonal, which gives the edge's sixth power.</summary>
    public static double[] Octahedron()
    {
        double r = KernelMath.Pow((12 + 3.0 / 64) / (12 + 3.0 / 8), 1.0 / 6) / Math.Sqrt(2);
        return [r, 0, 0, -r, 0, 0, 0, r, 0, 0, -r, 0, 0, 0, r, 0, 0, -r];
    }

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double energy = 0;
        for (int a = 0; a < x.Length; a += 3)
        {
            for (int b = a + 3; b < x.Length; b += 3)
            {
                double sixth = Cube(Square(x[a] - x[b]) + Square(x[a + 1] - x[b + 1]) + Square(x[a + 2] - x[b + 2]));
                energy += sixth <= 1e-10 ? 1e20 : (1 / sixth - 2) / sixth;
            }
        }

        return energy + 12.7120622568 + 1;
    }
}
