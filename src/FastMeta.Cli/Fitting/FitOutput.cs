using FastMeta.Cli.Running;
using FastMeta.Cli.Tables;
using FastMeta.Fitting;
using FastMeta.Shared;

namespace FastMeta.Cli.Fitting;

/// <summary>Prints a fit, for people or as JSON.</summary>
internal sealed class FitOutput(Equation equation, Table data, Curve curve, FitResult fit, LossKind loss)
{
    // Bounded parameters come first, in the order of --bounds.
    private readonly string[] _names = [.. equation.Bounded.Select(variable => variable.Name).Union(fit.Names)];

    private string LossName => loss.ToString().ToLowerInvariant();

    public void Advise(Terminal terminal)
    {
        foreach (Remark remark in fit.Remarks)
        {
            Action<string> say = remark.IsWarning ? terminal.Warn : terminal.Note;
            say(remark.Message);
        }
    }

    public void PrintJson(Terminal terminal) => JsonLine.Write(terminal.Out, line => line
        .Add("parameters", _names.Select(name => (name, fit[name])))
        .Add("rss", fit.SumOfSquares)
        .Add("r2", fit.RSquared)
        .Add("standard_errors", _names.Select(name => (name, fit.StandardError(name))))
        .Add(
            "at_bound",
            _names.Intersect(fit.Remarks.Where(remark => remark.Kind == RemarkKind.OnBound).SelectMany(remark => remark.Parameters)))
        .Add("rows", fit.Residuals.Count)
        .Add("loss", LossName)
        .Add("scale", fit.Scale)
        .Add("evaluations", fit.Evaluations)
        .Add("inputs", curve.Inputs)
        .Add("warnings", fit.Remarks.Where(remark => remark.IsWarning).Select(remark => remark.Message)));

    public void Print(Terminal terminal)
    {
        int digits = DigitsNeeded();
        bool hasBounds = equation.Bounded.Length > 0;
        var table = hasBounds
            ? new TextTable("parameter", "value", "standard error", "bounds")
            : new TextTable("parameter", "value", "standard error");
        foreach (var (j, name) in _names.Index())
        {
            double error = fit.StandardError(name);
            string[] cells = [name, Numbers.Show(fit[name], digits), double.IsFinite(error) ? Numbers.Show(error, 3) : ""];
            table.Add(hasBounds ? [.. cells, j < equation.Bounded.Length ? Bounds.Describe(equation.Bounded[j]) : ""] : cells);
        }

        terminal.Print(table);
        terminal.Out.WriteLine();
        terminal.Out.WriteLine($"sum of squares  {Numbers.Show(fit.SumOfSquares)}{(equation.Weight is null ? "" : " (weighted)")}");
        terminal.Out.WriteLine($"R²              {(double.IsNaN(fit.RSquared) ? "undefined, since the observed values are all equal" : Numbers.Show(fit.RSquared, 8))}");
        terminal.Out.WriteLine($"rows            {fit.Residuals.Count:N0}");
        if (fit.Scale is { } scale)
        {
            terminal.Out.WriteLine($"loss            {LossName}, with scale {Numbers.Show(scale, 4)}");
        }
    }

    /// <summary>Ten, unless values so rounded would give another curve, as when large terms cancel in a polynomial of Unix time.</summary>
    private int DigitsNeeded()
    {
        const int Usual = 10, All = 17, RowsTried = 16;
        int rows = Math.Min(RowsTried, data.Count);
        double[] CurveAt(int digits)
        {
            var columns = curve.Inputs.ToDictionary(name => name, name => data[name][^rows..]);
            foreach (string name in _names)
            {
                columns[name] = [.. Enumerable.Repeat(Numbers.ParseReal(Numbers.Show(fit[name], digits)) ?? fit[name], rows)];
            }

            return equation.Predicted.Evaluate(columns, rows);
        }

        double scatter = fit.Residuals.Average(Math.Abs);
        return CurveAt(Usual).Zip(CurveAt(All))
            .Any(pair => Math.Abs(pair.First - pair.Second) > (0.01 * scatter) + (1e-7 * Math.Abs(pair.Second)))
            ? All
            : Usual;
    }
}
