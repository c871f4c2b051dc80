namespace FastMeta.Fitting.Tests;

public class CurveTests
{
    private static readonly Invented Peak = Invented.From("c + a*exp(-((x - m)/s)^2)", "c=2 a=40 m=1550.12 s=0.04", 1549.8, 0.6);

    [Fact]
    public void EveryKindOfModelGivesTheSameFit()
    {
        double[] exponents = [2];
        (Curve Curve, bool IsVectorized)[] curves =
        [
            (Curve.FromLambda((double x, double c, double a, double m, double s) => c + a * Math.Exp(-Math.Pow((x - m) / s, exponents[0]))), true),
            (Curve.FromLambda((double x, double c, double a, double m, double s) => c + a * Bell((x - m) / s)), false),
            (Curve.FromKernel(new PeakKernel(), ["x"], ["c", "a", "m", "s"]), true),
            (Curve.FromFunction((x, p) => p[0] + p[1] * Bell((x - p[2]) / p[3]), "c", "a", "m", "s"), false),
        ];
        FitResult expected = Peak.Fit();
        foreach (var (curve, isVectorized) in curves)
        {
            FitResult fit = curve.Fit(Peak.X, Peak.Y);
            Assert.Equal(isVectorized, fit.Vectorized);
            Assert.Empty(fit.Remarks);
            Assert.All(expected.Names, name =>
            {
                Assert.Equal(expected[name], fit[name], 1e-3 * expected.StandardError(name));
                Assert.Equal(1, fit.StandardError(name) / expected.StandardError(name), 1e-4);
            });
        }
    }

    [Fact]
    public void ALambdaMayBranchAndTakeSeveralInputs()
    {
        int cut = 1;
        var curve = Curve.FromLambda((double u, double v, double a, double b) => (u > cut && !(v < 0) ? a * u : Special.Erf(v)) + b * (u == 3 ? 1 : 0), inputs: 2);
        FitResult fit = curve.Fit([[1, 2, 3, 4], [0, 1, 1, -9]], [0, 4, 11, -1]);
        Assert.True(fit.Vectorized);
        Assert.Equal(2, fit["a"], 1e-12);
        Assert.Equal(5, fit["b"], 1e-12);
        Assert.Equal(20, fit.Predict([10], [1]).Single(), 1e-10);
    }

    [Fact]
    public void CodeTakesUnixTimeAsAFormulaDoes()
    {
        var data = Invented.From("a*(x - 1.70002e9)^2", "a=1e-8", 1.7e9, 5e4);
        FitResult fit = Curve.FromFunction((x, p) => p[0] + p[1] * x + p[2] * x * x, "a", "b", "c").Fit(data.X, data.Y);
        Assert.Equal(1e-8, fit["c"], 3 * fit.StandardError("c"));
        Assert.Empty(fit.Remarks);
    }

    [Fact]
    public void CodeIsCalledOnlyWithinItsBounds()
    {
        static double Guarded(double x, ReadOnlySpan<double> p) => p[0] >= 1 && p[1] is >= 0 and <= 0.5 ? p[0] * Math.Exp(-p[1] * x) : throw new InvalidOperationException();

        var data = Invented.From("a*exp(-k*x)", "a=3 k=0.7", 0, 5, rows: 20);
        FitResult fit = Curve.FromFunction(Guarded, "a", "k").Fit(data.X, data.Y, new FitOptions { Parameters = [new("a", lower: 1), new("k", 0, 0.5)] });
        Assert.Equal(0.5, fit["k"]);
        Assert.Equal(RemarkKind.OnBound, Assert.Single(fit.Remarks).Kind);
    }

    [Fact]
    public void ARowOfWeightZeroHasAResidualButNoSay()
    {
        FitResult fit = Curve.FromFormula("a*sqrt(x)", "x").Fit([1, 4, 9, -1], [2, 4, 60, 0], new FitOptions { Weights = [1, 3, 0, 0] });
        Assert.Equal(2, fit["a"], 1e-12);
        Assert.Equal([0, 0, 54, double.NaN], fit.Residuals.Select(residual => Math.Round(residual, 9)));
    }

    [Fact]
    public void BadInputIsNamed()
    {
        var line = Curve.FromFormula("slope*x", "x");
        (Action Call, string Phrase)[] mistakes =
        [
            (() => line.Fit([1, 2], [1]), "2 values"),
            (() => line.Fit([1, double.NaN], [1, 2]), "x[1] is NaN"),
            (() => line.Fit(Array.Empty<double>(), []), "no rows"),
            (() => line.Fit([1], [1], new() { Weights = [-1] }), "Weights[0]"),
            (() => line.Fit([1], [1], new() { Parameters = [new("slop")] }), "Did you mean 'slope'?"),
            (() => line.Fit([1], [1], new() { Parameters = [new("slope", 0, 1) { Start = 2 }] }), "not within"),
            (() => line.Fit([1], [1], new() { Scale = 1 }), "robust"),
            (() => Curve.FromFormula("a*time", "tme"), "Did you mean 'time'?"),
            (() => Curve.FromLambda((double x) => x), "0 parameters"),
            (() => Curve.FromLambda((double x, double[] p) => p[0]), "FromFunction"),
        ];
        Assert.All(mistakes, mistake => Assert.Contains(mistake.Phrase, Assert.ThrowsAny<ArgumentException>(mistake.Call).Message));
    }

    [Fact]
    public void AFitCanBeCancelled()
    {
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => Peak.Curve.Fit(Peak.X, Peak.Y, new FitOptions { Progress = _ => source.Cancel() }, source.Token));
    }

    private static double Bell(double z) => Math.Exp(-z * z);
}

[Objective]
internal readonly partial struct PeakKernel
{
    public double Evaluate(ReadOnlySpan<double> v)
    {
        double z = (v[0] - v[3]) / v[4];
        return v[1] + v[2] * Math.Exp(-z * z);
    }
}
