namespace FastMeta.Trades.Control;

/// <summary>Noise levels of a constant-acceleration Kalman filter, by the likelihood of its innovations. NaN marks a missed fix.</summary>
[Objective]
public readonly partial struct KalmanTuning(IReadOnlyList<double> fixes, double dt)
{
    public static KalmanTuning Example =>
        new(Synthetic.Series(60, (i, noise) => i % 17 == 16 ? double.NaN : 20 * Math.Sin(0.08 * i) + 0.7 * noise), dt: 0.5);

    public static SearchSpace Space => SearchSpace.Box(2, -4, 2);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double q = Math.Pow(10, x[0]), r = Math.Pow(10, x[1]);
        double[,] f = { { 1, dt, dt * dt / 2 }, { 0, 1, dt }, { 0, 0, 1 } };
        var p = new double[3, 3];
        var fp = new double[3, 3];
        var state = new double[3];
        var gain = new double[3];
        p[0, 0] = p[1, 1] = p[2, 2] = 100;

        double deviance = 0;
        for (int t = 0; t < fixes.Count; t++)
        {
            state[0] += dt * state[1] + dt * dt / 2 * state[2];
            state[1] += dt * state[2];
            Multiply(f, p, fp, transposeRight: false);
            Multiply(fp, f, p, transposeRight: true);
            p[2, 2] += q * dt;
            if (double.IsNaN(fixes[t]))
            {
                continue;
            }

            double innovation = fixes[t] - state[0];
            double variance = p[0, 0] + r;
            for (int i = 0; i < 3; i++)
            {
                gain[i] = p[i, 0] / variance;
                state[i] += gain[i] * innovation;
            }

            for (int i = 0; i < 3; i++)
            {
                for (int j = 0; j < 3; j++)
                {
                    p[i, j] -= gain[i] * variance * gain[j];
                }
            }

            deviance += Math.Log(variance) + innovation * innovation / variance;
        }

        return deviance;
    }

    private static void Multiply(double[,] left, double[,] right, double[,] product, bool transposeRight)
    {
        for (int i = 0; i < product.GetLength(0); i++)
        {
            for (int j = 0; j < product.GetLength(1); j++)
            {
                double sum = 0;
                for (int k = 0; k < left.GetLength(1); k++)
                {
                    sum += left[i, k] * (transposeRight ? right[j, k] : right[k, j]);
                }

                product[i, j] = sum;
            }
        }
    }
}
