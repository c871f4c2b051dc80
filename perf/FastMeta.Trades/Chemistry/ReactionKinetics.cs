namespace FastMeta.Trades.Chemistry;

/// <summary>Arrhenius parameters of A → B → C with a side reaction 2B → D, fitted to batch runs. The integrator is classical Runge-Kutta.</summary>
[Objective]
public readonly partial struct ReactionKinetics(ReactionKinetics.Run[] runs)
{
    private const double GasConstant = 8.314e-3, Reference = 330, Interval = 2;

    public static ReactionKinetics Example => new(Synthetic.Series(3, (run, _) => new Run(
        Kelvin: 315 + 15 * run,
        Product: Synthetic.Series(10, (i, noise) => 1.5 * (Math.Exp(-0.03 * (run + 1) * (i + 1)) - Math.Exp(-0.15 * (run + 1) * (i + 1))) + 0.01 * noise))));

    public static SearchSpace Space => SearchSpace.Box([-5, 20, -6, 20, -7, 20], [-1, 70, -2, 70, -2, 70]);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double squares = 0;
        foreach (var run in runs)
        {
            var k = new double[3];
            for (int i = 0; i < k.Length; i++)
            {
                k[i] = Math.Exp(x[2 * i] - x[2 * i + 1] / GasConstant * (1 / run.Kelvin - 1 / Reference));
            }

            double[] c = [1, 0, 0, 0];
            foreach (double measured in run.Product)
            {
                for (int step = 0; step < 4; step++)
                {
                    c = RungeKutta(c, k, Interval / 4);
                }

                squares += (c[1] - measured) * (c[1] - measured);
            }
        }

        return squares;
    }

    private static double[] Rates(double[] c, double[] k)
    {
        double first = k[0] * c[0], second = k[1] * c[1], side = k[2] * c[1] * c[1];
        return [-first, first - second - 2 * side, second, side];
    }

    private static double[] RungeKutta(double[] c, double[] k, double h)
    {
        var k1 = Rates(c, k);
        var k2 = Rates(Add(c, h / 2, k1), k);
        var k3 = Rates(Add(c, h / 2, k2), k);
        var k4 = Rates(Add(c, h, k3), k);
        var next = new double[c.Length];
        for (int i = 0; i < c.Length; i++)
        {
            next[i] = c[i] + h / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
        }

        return next;
    }

    private static double[] Add(double[] a, double scale, double[] b)
    {
        var sum = new double[a.Length];
        for (int i = 0; i < a.Length; i++)
        {
            sum[i] = a[i] + scale * b[i];
        }

        return sum;
    }

    public sealed record Run(double Kelvin, double[] Product);
}
