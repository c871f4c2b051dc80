using FastMeta.Cli.Formulas;
using FastMeta.Studies.Charts;

namespace FastMeta.Cli.Fitting;

/// <summary>Draws the data, the fitted curve and the residuals: against the input if there is one, else against the fitted values.</summary>
internal static class FitPlot
{
    private const int CurvePoints = 1000, Width = 760, TypicalRows = 3500, WorstRows = 10;

    public static void Write(string path, string formula, FitSummary fit)
    {
        string[] inputs = fit.Model.Inputs;
        bool hasOneInput = inputs.Length == 1;
        double[] input = hasOneInput ? fit.Rows.Inputs[inputs[0]] : fit.Predicted;
        int[] order = RowsToDraw(fit);
        double[] x = Array.ConvertAll(order, row => input[row]);
        var (least, greatest) = (input.Min(), input.Max());
        double[] along = [.. Enumerable.Range(0, CurvePoints).Select(i => double.Lerp(least, greatest, i / (CurvePoints - 1.0)))];
        double[] curve = hasOneInput
            ? new Interpreter(fit.Model.Predicted, new Dictionary<string, double[]> { [inputs[0]] = along }, fit.Model.Parameters).EvaluateAll(CurvePoints, fit.Parameters)
            : along;
        string across = hasOneInput ? inputs[0] : "fitted value";
        ChartFile.Write(
            path,
            formula,
            new Chart(formula, across, formula.Split('=')[0].Trim()) { Width = Width, Height = 400 }
                .Points("data", x, Array.ConvertAll(order, row => fit.Rows.Values[row]))
                .Line("fit", along, curve),
            new Chart(x.Length < input.Length ? $"Residuals of {x.Length:N0} of the {input.Length:N0} rows, the largest included" : "Residuals", across, "observed − fitted") { Width = Width, Height = 240 }
                .Points("data", x, Array.ConvertAll(order, row => fit.Rows.Values[row] - fit.Predicted[row]))
                .Line("fit", [least, greatest], [0, 0]));
    }

    // A sample shows the scatter as it is, and the worst rows show the outliers.
    private static int[] RowsToDraw(FitSummary fit) =>
    [
        .. fit.Rows.SampleRows(TypicalRows, seed: 0)
            .Union(Enumerable.Range(0, fit.Rows.Count).OrderByDescending(row => Math.Abs(fit.Rows.Values[row] - fit.Predicted[row])).Take(WorstRows)),
    ];
}
