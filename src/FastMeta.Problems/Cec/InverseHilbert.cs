namespace FastMeta.Problems.Cec;

/// <summary>CEC2019 f2: how far a 4 by 4 matrix is from the inverse of Hilbert's.</summary>
[Objective]
internal readonly partial struct InverseHilbert
{
    private const int Order = 4;

    public static readonly double[] Minimizer =
        [16, -120, 240, -140, -120, 1200, -2700, 1680, 240, -2700, 6480, -4200, -140, 1680, -4200, 2800];

    private static readonly double[] Reciprocals = Table(2 * Order - 1, k => 1.0 / (k + 1));

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int row = 0; row < Order; row++)
        {
            for (int column = 0; column < Order; column++)
            {
                double entry = 0;
                for (int k = 0; k < Order; k++)
                {
                    entry += Reciprocals[row + k] * x[Order * k + column];
                }

                sum += Math.Abs(entry - (row == column ? 1 : 0));
            }
        }

        return 1 + sum;
    }
}
