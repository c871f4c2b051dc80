using FastMeta.Fitting;
using FastMeta.Shared.Charts;

namespace FastMeta.Cli.Fitting;

/// <summary>Draws the data, the fitted curve and the residuals: against the input if there is one, else against the fitted values.</summary>
internal static class FitPlot
{
    private const int CurvePoints = 1000, Width = 760, TypicalRows = 3500, WorstRows = 10;

    public static void Write(string path, string formula, (string Name, double[] Values)[] inputs, double[] observed, FitResult fit)
    {
        bool hasOneInput = inputs.Length == 1;
        var (across, input) = hasOneInput
            ? inputs[0]
            : ("fitted value", [.. observed.Zip(fit.Residuals, (value, residual) => value - residual)]);
        int[] order = RowsToDraw(fit.Residuals);
        double[] x = Array.ConvertAll(order, row => input[row]);
        double least = input.Min();
        double greatest = input.Max();
        double[] along = [.. Enumerable.Range(0, CurvePoints).Select(i => double.Lerp(least, greatest, i / (CurvePoints - 1.0)))];
        string residualsTitle = x.Length < input.Length
            ? $"Residuals of {x.Length:N0} of the {input.Length:N0} rows, the largest included"
            : "Residuals";
        ChartFile.Write(
            path,
            formula,
            new Chart(formula, across, formula.Split('=')[0].Trim()) { Width = Width, Height = 400 }
                .Points("data", x, Array.ConvertAll(order, row => observed[row]))
                .Line("fit", along, hasOneInput ? fit.Predict(along) : along),
            new Chart(residualsTitle, across, "observed − fitted") { Width = Width, Height = 240 }
                .Points("data", x, Array.ConvertAll(order, row => fit.Residuals[row]))
                .Line("fit", [least, greatest], [0, 0]));
    }

    // A random sample shows the scatter as it is, and the worst rows show the outliers.
    private static int[] RowsToDraw(IReadOnlyList<double> residuals)
    {
        int[] rows = [.. Enumerable.Range(0, residuals.Count)];
        new RandomSource().Shuffle<int>(rows);
        return [.. rows.Take(TypicalRows).Union(rows.OrderByDescending(row => Math.Abs(residuals[row])).Take(WorstRows)).Order()];
    }
}
