using FastMeta.Cli.Formulas;
using FastMeta.Studies.Charts;

namespace FastMeta.Cli.Fitting;

/// <summary>Draws the data, the fitted curve and the residuals: against the input if there is one, else against the fitted values.</summary>
internal static class FitPlot
{
    private const int CurvePoints = 1000, Width = 760;

    public static void Write(string path, string formula, FitSummary fit)
    {
        string[] inputs = fit.Model.Inputs;
        bool hasOneInput = inputs.Length == 1;
        double[] x = [.. hasOneInput ? fit.Rows.Inputs[inputs[0]] : fit.Predicted];
        int[] order = [.. Enumerable.Range(0, x.Length)];
        Array.Sort(x, order);

        double[] along = [.. Enumerable.Range(0, CurvePoints).Select(i => double.Lerp(x[0], x[^1], i / (CurvePoints - 1.0)))];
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
            new Chart("Residuals", across, "observed − fitted") { Width = Width, Height = 240 }
                .Points("data", x, Array.ConvertAll(order, row => fit.Rows.Values[row] - fit.Predicted[row]))
                .Line("fit", [x[0], x[^1]], [0, 0]));
    }
}
