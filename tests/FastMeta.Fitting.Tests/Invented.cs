using System.Globalization;

namespace FastMeta.Fitting.Tests;

/// <summary>Data made from a formula in x, with normal noise.</summary>
internal sealed record Invented(string Formula, Dictionary<string, double> Truth, double[] X, double[] Y)
{
    public Curve Curve => Curve.FromFormula(Formula, "x");

    /// <param name="formula">The curve.</param>
    /// <param name="truth">Its parameters, as in "a=1 b=2".</param>
    /// <param name="from">The first x.</param>
    /// <param name="span">How far x runs.</param>
    /// <param name="rows">The number of rows.</param>
    /// <param name="noise">The noise's deviation, as a share of the curve's range.</param>
    /// <param name="isEven">Whether the rows are evenly spaced, or lie at random.</param>
    public static Invented From(string formula, string truth, double from, double span, int rows = 100, double noise = 0.01, bool isEven = true)
    {
        var random = new RandomSource(rows);
        var values = truth.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture));
        double[] x = [.. Enumerable.Range(0, rows).Select(i => from + (span * (isEven ? i / (rows - 1.0) : random.Uniform())))];
        var columns = values.ToDictionary(pair => pair.Key, pair => Array.ConvertAll(x, _ => pair.Value));
        columns["x"] = x;
        double[] clean = Fitting.Formula.Parse(formula).Evaluate(columns, rows);
        double deviation = noise * (clean.Max() - clean.Min());
        return new Invented(formula, values, x, Array.ConvertAll(clean, value => value + (deviation * random.Normal())));
    }

    public FitResult Fit(params Parameter[] parameters) => Curve.Fit(X, Y, new FitOptions { Parameters = parameters });

    /// <summary>The bottom of the valley that the true parameters lie in.</summary>
    public FitResult FitFromTruth() => Curve.Fit(X, Y, new FitOptions
    {
        Parameters = [.. Truth.Select(pair => new Parameter(pair.Key) { Start = pair.Value })],
        Budget = new Budget { Evaluations = 1 },
    });
}
