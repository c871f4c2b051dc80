using System.Globalization;
using System.Text.Json;

namespace FastMeta.Cli.Tests;

/// <summary>The files in Cases, fitted as a user would.</summary>
public class FitCaseTests
{
    public static IEnumerable<object[]> Fits => File.ReadLines(PathOf("cases.tsv")).Skip(1).Select(line => line.Split('\t').ToArray<object>());

    [Theory]
    [MemberData(nameof(Fits))]
    public void AFitIsRightWithNoBoundsAndWithGenerousOnes(string file, string model, string generous, string rss, string parameters)
    {
        foreach (string bounds in new[] { "", generous })
        {
            ToolRun run = Fit(file, model, "--bounds", bounds).Succeeded();
            JsonElement fit = run.Json.Single();
            Assert.DoesNotContain("warning", run.Error);
            Assert.Equal(1, fit.Number("rss") / Number(rss), 4e-6);
            Assert.All(fit.GetProperty("standard_errors").EnumerateObject(), error => Assert.True(error.Value.GetDouble() > 0));
            foreach (string[] pair in parameters.Split(' ').Select(text => text.Split('=')).Where(pair => pair.Length == 2))
            {
                Assert.Equal(1, fit.GetProperty("parameters").Number(pair[0]) / Number(pair[1]), 5e-4);
            }
        }
    }

    [Fact]
    public void AliasesAreNamedIfTheBoundsAdmitThem()
    {
        Assert.Contains("aliases that fit as well, such as w = 11.736", Fit("sine-alias.csv", "y = a*sin(w*t+p)+c").Error);
        Assert.DoesNotContain("aliases", Fit("sine-alias.csv", "y = a*sin(w*t+p)+c", "--bounds", "w=0:6").Error);
    }

    [Theory]
    [InlineData("other-case.csv", "y = a+b*t", "", 0.37903, "'t' is column 2 (T)")]
    [InlineData("minus-column.tsv", "-'-Im(Z)' = a+b*f", "", -0.5028, "Parameters: a, b")]
    [InlineData("summary-rows.csv", "signal = a+b*conc", "", 0.80029, "left out 2 rows of totals or other statistics (8, 9)")]
    [InlineData("two-blocks.csv", "A1 = a+b*minute", "--skip-invalid", 0.098743, "the header comes again in row 11")]
    [InlineData("two-blocks.csv", "A1 = a+b*minute", "--block=2", 40.288, "block 2 starts in row 11")]
    [InlineData("two-blocks.csv", "A1 = a+b*minute", "--block=all", 20.194, "merged 2 blocks")]
    [InlineData("units-rows.csv", "flux = a+b*outside", "", 1.4881, "units or other text below the header (2, 3)")]
    [InlineData("dates.csv", "height = a+b*date", "", 3.1715, "days since 2024-02-26")]
    [InlineData("dates.xlsx", "height = a+b*date", "", 3.1715, "days since 2024-02-26")]
    [InlineData("elapsed.csv", "OD = a+b*Time", "", 0.035792, "in hours")]
    [InlineData("percent.csv", "mass = a+b*humidity", "", 0.19936, "percentage points")]
    [InlineData("no-header.txt", "y = a+b*x", "", 0.40749, "'x' is column 1, 'y' is column 2")]
    [InlineData("no-header.txt", "col2 = a+b*col1", "", 0.40749, "no header")]
    [InlineData("row-names.txt", "effect = a+b*dose", "", 0.70343, "the row's name")]
    [InlineData("logger.csv", "col4 = a+b*Stamp", "--time-unit=hours", -0.74771, "hours since 2024-03-14 01:00:00")]
    [InlineData("hidden-row.xlsx", "y = b*x", "", 2, "hidden in the sheet, which --keep-hidden would count (5)")]
    [InlineData("hidden-row.xlsx", "y = b*x", "--keep-hidden", 74.145, "includes 1 hidden row (5)")]
    [InlineData("strict.xlsx", "y = b*x", "", 2, "Parameters: b")]
    [InlineData("time.xlsx", "y = b*x", "", 2, "in minutes")]
    public void ALayoutIsReadWithANote(string file, string model, string option, double slope, string note)
    {
        ToolRun run = Fit(file, model, option == "" ? [] : [option]).Succeeded();
        Assert.Equal(1, run.Json.Single().GetProperty("parameters").Number("b") / slope, 5e-5);
        Assert.Contains(note, run.Error);
    }

    [Theory]
    [InlineData("minus-column.tsv", "'Im(Z)' = a+b*f", "It has '-Im(Z)'")]
    [InlineData("minus-column.tsv", "f = a+b*'Im(Z)'", "It has '-Im(Z)'")]
    [InlineData("two-blocks.csv", "A1 = a+b*minute", "the header comes again in row 11")]
    [InlineData("no-header.txt", "v = a+b*t", "col2 = a + b*col1")]
    [InlineData("logger.csv", "Humidity = a+b*Air", "Did you mean 'Humidity, % (probe 1)'? Row 2 names '#', 'Stamp'")]
    [InlineData("error-row.xlsx", "y = a*x", "row 5, column 2 (y): '#N/A'")]
    [InlineData("no-stored-values.xlsx", "y = a*x", "never calculated. Open the file in a spreadsheet program")]
    public void ALayoutIsRefusedWithItsCause(string file, string model, string phrase) => Fit(file, model).Refused(phrase);

    private static string PathOf(string file) => Path.Combine(SharedData.RepositoryRoot, "tests", "FastMeta.Cli.Tests", "Cases", file);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static ToolRun Fit(string file, string model, params string[] more) => Tool.Run(["fit", PathOf(file), $"--model={model}", "--json", .. more]);
}
