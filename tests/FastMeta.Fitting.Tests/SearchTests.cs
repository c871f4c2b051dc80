namespace FastMeta.Fitting.Tests;

public class SearchTests
{
    [Theory]
    [InlineData("c + a*exp(-(x - m)^2/(2*s*s))", "c=5e-9 a=-2e-9 m=1.7000031e9 s=90", 1.7e9, 1e4)]
    [InlineData("a*exp(-((x - m)/s)^2) + b/(1 + ((x - q)/r)^2) + d*exp(-((x - u)/v)^2)", "a=9 m=410 s=6 b=3 q=470 r=4 d=5 u=530 v=11", 380, 200)]
    [InlineData("c + a*erf((x - m)/s)", "c=3 a=2 m=2e-7 s=4e-8", 0, 5e-7)]
    [InlineData("b + (t - b)/(1 + 10^((E - log10(x))*h))", "b=5 t=95 E=-7.3 h=1.4", 2e-9, 1e-6)]
    [InlineData("a*x^(k - 1)*exp(-x/t)/(gamma(k)*t^k)", "a=1e4 k=3.5 t=800", 10, 1e4)]
    [InlineData("A*exp(B/(x - T))", "A=1e-5 B=700 T=160", 280, 150)]
    [InlineData("exp(a + b*x)", "a=-180 b=0.1", 1970, 50)]
    [InlineData("a*(x - q)^p", "a=2 q=1899 p=0.4", 1900, 100)]
    [InlineData("x < k ? a + b*x : c", "k=6.3e4 a=1 b=1e-4 c=2", 0, 1e5)]
    [InlineData("c + a*(x > d)*(1 - exp(-(x - d)/t))", "c=20 a=5 d=1.70002e9 t=9e3", 1.7e9, 6e4)]
    [InlineData("c + a*exp(-x/t)*cos(2*pi*f*x + p)", "c=1 a=3 t=4e-6 f=2.7e6 p=1", 0, 1e-5)]
    [InlineData("c + b*x + a*cos(2*pi*(x - t)/P)", "c=-5e3 b=3e-6 a=1 t=1.7e9 P=86400", 1.7e9, 2.1e6)]
    [InlineData("a*sin(w*x + p) + b*sin(v*x + q)", "a=3 w=1.9 p=1 b=0.5 v=0.7 q=4", 1990, 100)]
    [InlineData("a*sin(w*x + p)*cos(v*x + q)", "a=3 w=1.6 p=1 v=0.17 q=4", 0, 100)]
    [InlineData("a*sin(w*x + p)*(1 + m*cos(v*x + q))", "a=3 w=1.6 p=1 m=0.7 v=0.37 q=4", 0, 100)]
    public void TheBestValleyIsFoundWithoutBounds(string formula, string truth, double from, double span)
    {
        foreach (bool isEven in new[] { true, false })
        {
            var data = Invented.From(formula, truth, from, span, isEven: isEven);
            FitResult fit = data.Fit();
            Assert.InRange(fit.SumOfSquares / data.FitFromTruth().SumOfSquares, 0.8, 1 + 1e-6);
            Assert.DoesNotContain(fit.Remarks, remark => remark.IsWarning);
        }
    }

    [Fact]
    public void OfEqualFitsThePlainestIsGiven()
    {
        FitResult fit = Invented.From("a*sin(w*x + p) + b*exp(-((x - 20)/s)^2)", "a=-2 w=-13 p=20 b=3 s=-4", 0, 49.5).Fit();
        Assert.Equal((2, 0.43, 4), (Math.Round(fit["a"], 1), Math.Round(fit["w"], 2), Math.Round(fit["s"])));
        Assert.InRange(fit["p"], -Math.PI, Math.PI);
        Assert.Equal(RemarkKind.Aliases, Assert.Single(fit.Remarks).Kind);
    }

    [Fact]
    public void BoundsAboveTheNyquistFrequencyGetTheirLowestAlias() =>
        Assert.Equal(13, Invented.From("a*sin(w*x + p)", "a=2 w=13 p=1", 0, 49.5).Fit(new Parameter("w", lower: 12.6))["w"], 0.01);

    [Fact]
    public void AFewNoisyRowsDoNotGetAWildFrequency()
    {
        var data = Invented.From("c + a*sin(w*x + p)", "c=0 a=1 w=1 p=1", 0, 10, rows: 10, noise: 0.08, isEven: false);
        Assert.Equal(1, data.Fit()["w"], 0.15);
    }

    [Fact]
    public void DiscreteParametersTakeTheirBestValues()
    {
        var data = Invented.From("a*(x/t)^n*exp(-x/t) + m", "a=2 t=3 n=4 m=1.25", 0, 40, noise: 0.001);
        FitResult fit = data.Fit(new Parameter(Variable.Integer("n", 1, 1000)), new Parameter(Variable.OneOf("m", 0, 1.25, 7)));
        Assert.Equal((4, 1.25), (fit["n"], fit["m"]));
    }

    [Theory]
    [InlineData("a*sin(w*x + p)", "a=1 w=2.1 p=1")]
    [InlineData("a + b*(x > k)", "a=1 b=2 k=31234.5")]
    [InlineData("c + a*exp(-((x - m)/s)^2)", "c=1 a=5 m=41234.3 s=1.5")]
    public void ALongTableGetsWhatASampleOfItCannotShow(string formula, string truth)
    {
        var data = Invented.From(formula, truth, 0, 59_999, rows: 60_000, noise: 0.002);
        FitResult fit = data.Fit();
        Assert.Equal(1, fit.SumOfSquares / data.FitFromTruth().SumOfSquares, 1e-6);
        Assert.Contains(fit.Remarks, remark => remark.Kind == RemarkKind.Sampled);
    }
}
