using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A least-squares fit of a rational function to the rates of an enzyme reaction.</summary>
[Objective]
internal readonly partial struct Kowalik
{
    private static readonly double[] Rates = [0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246];
    private static readonly double[] Times = [0.25, 0.5, 1, 2, 4, 6, 8, 10, 12, 14, 16];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int k = 0; k < Rates.Length; k++)
        {
            double v = 1 / Times[k];
            sum += Square(Rates[k] - x[0] * (v * v + v * x[1]) / (v * v + v * x[2] + x[3]));
        }

        return sum;
    }

    [Problem("classic/kowalik")]
    internal static Definition Define() =>
        Fixed(
            new Kowalik(),
            "Kowalik",
            Yao,
            -5,
            5,
            minimum: 0.000307485987805606,
            at: [0.192833453, 0.1908362388, 0.1231172963, 0.13576599]);
}
