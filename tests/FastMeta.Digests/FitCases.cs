using FastMeta.Fitting;

namespace FastMeta.Digests;

/// <summary>Seeded fits with no start and no bounds, which between them guess, scan for waves, nudge a threshold and reweigh.</summary>
internal static class FitCases
{
    private const int Rows = 40;

    public static IEnumerable<Case> All =>
    [
        Of("peak", "c + a*exp(-((x - m)/s)^2)", x => 1 + (5 / (1 + ((x - 12) * (x - 12))))),
        Of("wave", "c + a*sin(w*x + p)", x => 2 + KernelMath.Sin((1.3 * x) + 1)),
        Of("threshold", "x < k ? a + b*x : c", x => Math.Min(x, 7)),
        Of("robust", "a*(x + q)^p", x => x == 10 ? 40 : Math.Sqrt(x + 3), LossKind.Cauchy),
    ];

    private static Case Of(string name, string formula, Func<double, double> truth, LossKind loss = LossKind.Squares) => new($"fit/{name}", digest =>
    {
        var noise = new Numbers();
        double[] x = [.. Enumerable.Range(0, Rows).Select(row => 0.5 * row)];
        double[] y = Array.ConvertAll(x, input => truth(input) + noise.Between(-0.1, 0.1));
        FitResult fit = Curve.FromFormula(formula, "x").Fit(x, y, new FitOptions { Loss = loss, Seed = 1 });
        digest.Add([.. fit.Values, .. fit.StandardErrors, fit.SumOfSquares, fit.Evaluations]);
    });
}
