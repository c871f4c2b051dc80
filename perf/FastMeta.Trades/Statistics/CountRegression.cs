using MathNet.Numerics;

namespace FastMeta.Trades.Statistics;

/// <summary>Negative binomial regression of insurance claims. The last variable is the logarithm of the dispersion.</summary>
[Objective]
public readonly partial struct CountRegression(double[,] design, int[] claims)
{
    public static CountRegression Example => new(
        Synthetic.Grid(80, 4, (i, j) => j == 0 ? 1 : Math.Sin(i * j + j)),
        Synthetic.Series(80, (i, noise) => (int)Math.Exp(0.4 + 0.8 * Math.Sin(i + 1) + 0.6 * noise)));

    public static SearchSpace Space => SearchSpace.Box(5, -2, 2);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double size = Math.Exp(x[^1]);
        double logLikelihood = -claims.Length * SpecialFunctions.GammaLn(size);
        for (int i = 0; i < claims.Length; i++)
        {
            double eta = 0;
            for (int j = 0; j < design.GetLength(1); j++)
            {
                eta += design[i, j] * x[j];
            }

            double p = size / (size + Math.Exp(eta));
            logLikelihood += SpecialFunctions.GammaLn(claims[i] + size) - SpecialFunctions.FactorialLn(claims[i])
                + size * Math.Log(p) + claims[i] * Math.Log(1 - p);
        }

        return -logLikelihood;
    }
}
