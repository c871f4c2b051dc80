using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;

namespace FastMeta.Cli.Tests;

public sealed class FitTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SharedDataFact]
    public void NistsCertifiedValuesAreReachedWithAndWithoutBounds()
    {
        string[][] cases = [.. File.ReadLines(SharedData.PathOf("nist", "bounds.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(8, cases.Length);
        Assert.All(cases, each =>
        {
            string path = SharedData.PathOf("nist", each[0]);
            double Certified(string label) => double.Parse(File.ReadLines(path).First(line => line.TrimStart().StartsWith(label, StringComparison.Ordinal)).Split(' ', StringSplitOptions.RemoveEmptyEntries)[^1], CultureInfo.InvariantCulture);

            foreach (string bounds in new[] { each[2], "" })
            {
                JsonElement fit = Tool.Run("fit", path, "--model", each[1], "--bounds", bounds, "--json").Succeeded().Json.Single();
                Assert.Equal(1, fit.Number("rss") / Certified("Residual Sum of Squares"), 1e-9);
                Assert.Equal(1, fit.GetProperty("standard_errors").Number("b1") / Certified("b1 ="), 1e-4);
            }
        });
    }

    [SharedDataFact]
    public void TwoUnknownPeriodsAreFoundInNistsEnsoData()
    {
        JsonElement enso = File.ReadLines(SharedData.PathOf("nist", "observations.jsonl")).Select(line => JsonElement.Parse(line)).Single(set => set.Text("name") == "ENSO");
        ToolRun run = Fit(
            "x,y\n" + string.Concat(enso.Numbers("x").Zip(enso.Numbers("y"), (x, y) => FormattableString.Invariant($"{x},{y}\n"))),
            "y = k + a*cos(2*pi*x/12) + b*sin(2*pi*x/12) + c*cos(2*pi*x/p) + d*sin(2*pi*x/p) + e*cos(2*pi*x/q) + f*sin(2*pi*x/q)",
            "k=0:50 a=-20:20 b=-20:20 c=-20:20 d=-20:20 e=-20:20 f=-20:20 p=2:200 q=2:200");
        Assert.Equal(788.53978668, run.Succeeded().Json.Single().Number("rss"), 1e-6);
    }

    [Fact]
    public void ALineHasItsTextbookFiguresAndPlot()
    {
        string plot = _scratch.PathOf("new/fit.svg");
        JsonElement fit = Fit("<x>,y\n0,1\n1,3\n2,2\n3,6\n", "y = a*'<x>' + b", "a=-9:9 b=-9:9", "--plot", plot).Succeeded().Json.Single();
        Assert.Equal(1.4, Parameter(fit, "a"), 1e-12);
        Assert.Equal(0.9, Parameter(fit, "b"), 1e-12);
        Assert.Equal(4.2, fit.Number("rss"), 1e-12);
        Assert.Equal(0.7, fit.Number("r2"), 1e-12);
        Assert.Equal(Math.Sqrt(2.1 / 5), fit.GetProperty("standard_errors").Number("a"), 1e-9);
        Assert.Contains("<x>", XDocument.Load(plot).Descendants().Select(element => element.Value));
    }

    [Fact]
    public void WeightsMultiplyTheSquares()
    {
        JsonElement fit = Fit("y,sd\n1,1\n6,0.5\n", "y = mean", "mean=0:10", "--weights", "1/sd^2").Succeeded().Json.Single();
        Assert.Equal(5, Parameter(fit, "mean"), 1e-7);
        Assert.Equal(20, fit.Number("rss"), 1e-12);
    }

    [Theory]
    [InlineData("huber")]
    [InlineData("cauchy")]
    public void ARobustLossIgnoresOutliers(string loss) =>
        Assert.Equal(2, Parameter(Fit(Rows(40, x => (2 * x) + (x % 10 == 9 ? 5000 : 0.1 * Math.Sin(7 * x))), "y = a*x", "a=0:1000", "--loss", loss).Succeeded().Json.Single(), "a"), 0.005);

    [Fact]
    public void AParameterOnItsBoundGetsAWarningAndTheOthersTheirBestValues()
    {
        ToolRun run = Fit(Rows(5, x => 3 * x), "y = a*x + b", "a=0:2 b=-9:9").Succeeded();
        Assert.Contains("a ended on its upper bound", run.Error);
        Assert.DoesNotContain("b ended", run.Error);
        Assert.Equal(2, Parameter(run.Json.Single(), "b"), 1e-7);
    }

    [Fact]
    public void ParametersThatCannotBeToldApartGetAWarning() => Assert.Contains("does not determine", Fit(Rows(5, x => 3 * x), "y = a*b*x", "a=1:9 b=0.1:9").Succeeded().Error);

    [Fact]
    public void ALongTableIsFittedOnEveryRow()
    {
        static double Y(double x) => (2 * x) + Math.Sin(x * x);
        double[] xs = [.. Enumerable.Range(0, 20_000).Select(x => (double)x)];
        ToolRun run = Fit(Rows(xs.Length, Y), "y = a*x", "a=0:10").Succeeded();
        double slope = xs.Sum(x => x * Y(x)) / xs.Sum(x => x * x);
        Assert.Equal(slope, Parameter(run.Json.Single(), "a"), 1e-10);
        Assert.Equal(xs.Sum(x => Math.Pow(Y(x) - (slope * x), 2)), run.Json.Single().Number("rss"), 1e-6);
    }

    [Theory]
    [InlineData("a=0:inf b=-inf:inf", 3)]
    [InlineData("a=0: b=:", 3)]
    [InlineData("a=:2", 2)]
    [InlineData("a=4:inf:int", 4)]
    [InlineData("a=::log", 3)]
    [InlineData("a=::0.4", 3.2)]
    public void AnEndOfABoundMayBeMissing(string bounds, double slope) =>
        Assert.Equal(slope, Parameter(Fit(Rows(5, x => 3 * x + (bounds.EndsWith('4') ? 0.1 * x : 0)), "y = a*x + b", bounds).Succeeded().Json.Single(), "a"), 1e-6);

    [Fact]
    public void NamesAreSortedAloudAndNearMissesAreWarnedOf()
    {
        ToolRun run = Fit("time,dose,y\n1,1,2\n2,5,4\n3,2,6\n", "y = a*time + dos", "").Succeeded();
        Assert.Contains("Columns: y, time. Parameters: a, dos.", run.Error);
        Assert.Contains("'dos' was taken as a parameter, but is close to the column 'dose'", run.Error);
        Assert.DoesNotContain("'a' was taken", run.Error);
    }

    [Fact]
    public void AColumnGoesToTheNameThatIsSpeltLikeIt() =>
        Assert.Equal(2, Parameter(Fit("t,y\n1,0.5\n2,1\n3,1.5\n", "y = t/T", "").Succeeded().Json.Single(), "T"), 1e-9);

    [Fact]
    public void TheSearchKeepsItsBudgetAndItsSeed()
    {
        string Run() => Fit(Rows(9, x => Math.Exp(-x / 3.0) + (x % 2 * 0.01)), "y = a*exp(-k*x)", "", "--algorithm", "de", "--evaluations", "700", "--seed", "5").Succeeded().Out;
        Assert.Equal(700, JsonElement.Parse(Run()).Number("evaluations"));
        Assert.Equal(Run(), Run());
    }

    [Fact]
    public void AFormulaWithNoValueNamesTheRow()
    {
        ToolRun run = Fit("x,y\n1,1\n-1,2\n", "y = a*log(x)", "a=1:2");
        Assert.Equal((1, ""), (run.Code, run.Out));
        Assert.Contains("row 3, where x = -1", run.Error);
    }

    [Theory]
    [InlineData("y = a*e^x", "", "exp(...)")]
    [InlineData("y = 2*x", "", "no parameter")]
    [InlineData("y = a*x", "a=inf:0", "'inf'")]
    [InlineData("y = a*(x", "", "--model, position 7")]
    [InlineData("y = a*x", "a=0:1 c=0:1", "'c'")]
    [InlineData("y = a*x", "a=0:1 x=0:1", "'x' is a column")]
    [InlineData("y = a*x", "a=1:0", "lower must not exceed upper")]
    [InlineData("y = a*x", "a=0:0,5", "decimal point")]
    [InlineData("y = a*x", "a=0:1 a=0:2", "twice")]
    [InlineData("y = a*x", "0:1", "no name")]
    [InlineData("y - a = x", "a=0:1", "position 5")]
    [InlineData("log(y) = a*x", "a=0:1", "row 3")]
    [InlineData("a*x", "a=0:1", "'='")]
    public void MistakesAreNamed(string model, string bounds, string phrase) => Fit("x,y\n1,1\n2,0\n", model, bounds).Refused(phrase);

    private static double Parameter(JsonElement fit, string name) => fit.GetProperty("parameters").Number(name);

    private static string Rows(int count, Func<double, double> y) => "x,y\n" + string.Concat(Enumerable.Range(0, count).Select(x => FormattableString.Invariant($"{x},{y(x)}\n")));

    private ToolRun Fit(string table, string model, string bounds, params string[] more) =>
        Tool.Run(["fit", _scratch.Write("data.csv", table), "--model", model, "--bounds", bounds, "--json", .. more]);
}
