namespace FastMeta.Problems.Cec;

/// <summary>CEC2019 f1: a polynomial of degree 8 that stays within ±1 on [-1, 1], and rises at 1.2 as high as Chebyshev's.</summary>
[Objective]
internal readonly partial struct ChebyshevFit
{
    private const int Intervals = 288;

    private static readonly double Height = ChebyshevAtEdge();

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int k = 0; k <= Intervals; k++)
        {
            double size = Math.Abs(Polynomial(x, -1 + k / (Intervals / 2.0)));
            sum += size <= 1 ? 0 : Square(1 - size);
        }

        // The report has the squared shortfall at both edges. The code has the squared value at one edge, twice.
        double edge = Polynomial(x, 1.2);
        return 1 + sum + (edge < Height ? 2 * edge * edge : 0);
    }

    private static double Polynomial(ReadOnlySpan<double> x, double t)
    {
        double value = x[0];
        for (int j = 1; j < x.Length; j++)
        {
            value = t * value + x[j];
        }

        return value;
    }

    private static double ChebyshevAtEdge()
    {
        double previous = 1, current = 1.2;
        for (int degree = 2; degree <= 8; degree++)
        {
            (previous, current) = (current, 2.4 * current - previous);
        }

        return current;
    }
}
