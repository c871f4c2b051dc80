namespace FastMeta.Fitting.Tests;

public class VerdictTests
{
    [Fact]
    public void ALineHasTheTextbooksErrors()
    {
        // The residuals are 0.5, -1 and 0.5, with one degree of freedom, and the inputs' squares about their mean add up to 2.
        FitResult fit = Curve.FromFormula("a + b*x", "x").Fit([-1.0, 0, 1], [-8.5, 0, 11.5]);
        Assert.Equal(Math.Sqrt(1.5 / 3), fit.StandardError("a"), 1e-12);
        Assert.Equal(Math.Sqrt(1.5 / 2), fit.StandardError("b"), 1e-12);
    }

    [Theory]
    [InlineData("a*b*x + c", "a=1 b=2 c=3", "a b")]
    [InlineData("a*exp(k*(x - m))", "a=1 k=0.3 m=2", "a m")]
    [InlineData("c + a*x/(b*x + d)", "c=1 a=2 b=1 d=3", "a b d")]
    [InlineData("a*x + 0*b", "a=1 b=1", "b")]
    public void RedundantParametersAreNamedAndTheOthersKeepTheirErrors(string formula, string truth, string loose)
    {
        FitResult fit = Invented.From(formula, truth, 1, 9).Fit();
        Remark remark = Assert.Single(fit.Remarks);
        Assert.Equal((RemarkKind.Undetermined, loose), (remark.Kind, string.Join(' ', remark.Parameters)));
        Assert.All(fit.Names, name => Assert.Equal(remark.Parameters.Contains(name), double.IsNaN(fit.StandardError(name))));
    }

    [Fact]
    public void AParameterThatRunsOffIsNotDetermined()
    {
        var bentUpward = Invented.From("a*x^1.1", "a=1", 1, 9);
        FitResult fit = Curve.FromFormula("V*x/(K + x)", "x").Fit(bentUpward.X, bentUpward.Y, new FitOptions { Parameters = [new("K", lower: 0)] });
        Assert.Contains("K", Assert.Single(fit.Remarks).Parameters);
    }

    [Theory]
    [InlineData("a*exp(-(x - m)^2)", "a=1 m=0", -3, 6, 0)]
    [InlineData("a*exp(-k*x) + c", "a=1 k=0.02 c=1", 0, 10, 0.03)]
    [InlineData("a + b*x + c*x^2 + d*x^3 + e*x^4", "a=1 b=1 c=1e-3 d=-1e-6 e=1e-9", 1990, 30, 0.01)]
    [InlineData("L/(1 + exp(a - b*x))", "L=1 a=1700005 b=1e-3", 1.7e9, 1e4, 0.01)]
    public void HardButDeterminedFitsGetNoWarning(string formula, string truth, double from, double span, double noise) =>
        Assert.Empty(Invented.From(formula, truth, from, span, noise: noise).Fit().Remarks);

    [Fact]
    public void AFlatCurveIsCalledSoAndTheFormulaIsNotBlamed()
    {
        FitResult fit = Invented.From("c + a*exp(-k*x)", "c=1 a=5 k=1e-3", 300, 5000).Fit(new Parameter("k", 10, 100));
        Assert.Contains(fit.Remarks, remark => remark.Kind == RemarkKind.NoBetterThanMean);
        Assert.DoesNotContain(fit.Remarks, remark => remark.Kind == RemarkKind.Undetermined);
    }

    [Fact]
    public void ASearchThatIsCutShortIsBlamedAndNotTheData()
    {
        var data = Invented.From("a*x + b*exp(-((x - m)/s)^2)", "a=1 b=50 m=1550 s=4", 1500, 100);
        FitResult fit = data.Curve.Fit(data.X, data.Y, new FitOptions { Budget = new Budget { Evaluations = 1 } });
        Assert.Equal(RemarkKind.Unfinished, Assert.Single(fit.Remarks).Kind);
    }

    [Fact]
    public void AThresholdHasNoErrorButNoWarningEither()
    {
        FitResult fit = Invented.From("a + b*(x > k)", "a=1 b=2 k=4.5", 0, 9, rows: 10).Fit();
        Assert.Equal(RemarkKind.Stepwise, Assert.Single(fit.Remarks).Kind);
        Assert.InRange(fit["k"], 4, 5);
    }

    [Theory]
    [InlineData("a + b*x + c*x^2 + d*x^3", "a*(x - 1.7e9)^3", "(x - 1700000000)")]
    [InlineData("a*exp(k*x)", "a*exp((x - 1.7e9)/300)", "origin")]
    public void WhatDoublesCannotHoldIsBlamedOnTheOrigin(string formula, string source, string advice)
    {
        var data = Invented.From(source, "a=1", 1.7e9, 1000);
        Remark remark = Assert.Single(Curve.FromFormula(formula, "x").Fit(data.X, data.Y).Remarks, remark => remark.Kind != RemarkKind.NoBetterThanMean);
        Assert.Equal(RemarkKind.Rounding, remark.Kind);
        Assert.Contains(advice, remark.Message);
    }

    [Theory]
    [InlineData(LossKind.Huber)]
    [InlineData(LossKind.Cauchy)]
    public void ARobustFitHasTheErrorsOfTheCleanRows(LossKind loss)
    {
        var data = Invented.From("c + a*exp(-k*x)", "c=1 a=5 k=0.3", 0, 15, rows: 400);
        FitResult clean = data.Fit();
        double[] spoilt = [.. data.Y.Select((y, i) => i % 40 == 7 ? 1e4 : y)];
        FitResult robust = data.Curve.Fit(data.X, spoilt, new FitOptions { Loss = loss });
        Assert.Equal(clean["k"], robust["k"], 2 * clean.StandardError("k"));
        Assert.InRange(robust.StandardError("k") / clean.StandardError("k"), 0.9, 1.3);
        Assert.Empty(robust.Remarks);
    }
}
