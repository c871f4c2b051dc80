using FastMeta.Cli.Fitting;
using FastMeta.Cli.Running;
using FastMeta.Cli.Tables;

namespace FastMeta.Cli.Commands;

internal sealed class FitCommand : Subcommand
{
    private readonly Argument<string> _file;
    private readonly Option<string?> _model, _weights, _plot, _sheet;
    private readonly Option<string[]> _bounds;
    private readonly Option<LossKind?> _loss;
    private readonly Option<double?> _scale;
    private readonly Option<bool> _skipInvalid, _json;
    private readonly TableArguments _tables;
    private readonly SearchArguments _search;

    public FitCommand()
        : base(
            "fit",
            "Fit a formula to a table.",
            "fastmeta fit data.csv --model \"y = b1*(1-exp(-b2*x))\" --bounds b1=0:1000 --bounds b2=0:1",
            "fastmeta fit data.xlsx --model \"y = a*x^n\" --bounds \"a=0:10 n=0:3\" --weights \"1/sd^2\" --loss huber --plot fit.svg")
    {
        _file = With(new Argument<string>("FILE") { Description = "A table with a header row, as text or as an Excel workbook." });
        _model = With(Opt.Text("--model", "FORMULA", "The observed column, '=', and arithmetic on columns and parameters.", required: true));
        _bounds = With(Opt.Texts("--bounds", "NAME=LOW:HIGH", $"The range of each parameter: {Bounds.Forms}."));
        _weights = With(Opt.Text("--weights", "FORMULA", "A column, or arithmetic on columns, that multiplies each squared residual."));
        _loss = With(Opt.Choice<LossKind>("--loss", "The cost of a residual. Huber and cauchy resist outliers. Default: squares."));
        _scale = With(Opt.Real("--scale", "S", "The residual at which a robust loss leaves the square. Default: estimated from the residuals."));
        _plot = With(Opt.Text("--plot", "FILE", "Draw the data, the curve and the residuals, as .svg or .html."));
        _sheet = With(Opt.Text("--sheet", "NAME", "The workbook's sheet, if several have the columns."));
        _skipInvalid = With(Opt.Flag("--skip-invalid", "Leave out rows that lack a number, and say which."));
        _tables = new TableArguments(this);
        _search = new SearchArguments(this, "10,000 per parameter, after many short searches");
        _json = With(Opt.Json());
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        string formula = args.GetValue(_model)!;
        string? plot = ReadPlot(args);
        var (kind, scale) = ReadLoss(args);
        SearchPlan plan = _search.Read(args);
        var model = Model.Parse(formula, args.GetValue(_weights), Bounds.Read(args.GetValue(_bounds)!, needsNames: true));

        // The compiler starts on another core while the table is read.
        Task<ModelKernel> compiling = Task.Run(() => new ModelKernel(model, kind));
        Table table = ReadTable(model, args, terminal);
        var rows = Observations.From(table, model);

        CancellationToken interrupt = terminal.WatchForInterrupt();
        var fitter = new Fitter(model, compiling.Result, plan, terminal, interrupt);
        var loss = new Loss(kind, scale ?? 1);
        (Estimate best, loss) = kind != LossKind.Squares && scale is null ? fitter.FitAndScale(rows, kind) : (fitter.Fit(rows, loss), loss);
        interrupt.ThrowIfCancellationRequested();
        if (!double.IsFinite(best.Loss))
        {
            throw NoValue(table, model, rows, best.Parameters);
        }

        var fit = new FitSummary(model, rows, loss, best.Parameters);
        Advise(fit, fitter, terminal);
        if (args.GetValue(_json))
        {
            PrintJson(fit, loss, fitter, terminal);
        }
        else
        {
            Print(fit, loss, terminal);
        }

        if (plot is not null)
        {
            FitPlot.Write(plot, formula, fit);
        }

        return ExitCode.Done;
    }

    private string? ReadPlot(ParseResult args)
    {
        if (args.GetValue(_plot) is not { } path)
        {
            return null;
        }

        OutputFile.Check("--plot", path, args.GetValue(_file)!);
        return ChartFile.CanWrite(path) ? path : throw new InputException($"--plot is '{path}', but must end in .svg or .html.");
    }

    private (LossKind Kind, double? Scale) ReadLoss(ParseResult args) => (args.GetValue(_loss) ?? LossKind.Squares, args.GetValue(_scale)) switch
    {
        (LossKind.Squares, not null) => throw new InputException("--scale belongs to a robust loss. Add --loss huber or --loss cauchy."),
        (_, <= 0 and var scale) => throw new InputException($"--scale is {scale}, but must be above 0."),
        var loss => loss,
    };

    private Table ReadTable(Model model, ParseResult args, Terminal terminal)
    {
        var request = new TableRequest(model.Columns)
        {
            Sheet = args.GetValue(_sheet),
            SkipInvalid = args.GetValue(_skipInvalid),
            InvalidHint = " --skip-invalid leaves such rows out.",
            MissingHint = name => model.Inputs.Contains(name)
                ? $" If '{name}' is a parameter, give its range with --bounds {name}=LOW:HIGH.{(name == "e" ? " For the exponential function, write exp(...)." : "")}"
                : "",
        };
        return _tables.Read(args.GetValue(_file)!, request, args, terminal);
    }

    private static FailureException NoValue(Table table, Model model, Observations rows, double[] tried)
    {
        int row = Array.FindIndex(rows.Predict(model, tried), value => !double.IsFinite(value));
        string where = row < 0 ? "The squares overflow: rescale the data, or narrow the bounds."
            : $"It has no finite value at {table.Place(row)}, where " +
                string.Join(", ", model.Inputs.Select(name => $"{name} = {Numbers.Show(table[name][row])}").Concat(model.Parameters.Zip(tried, (name, value) => $"{name} = {Numbers.Show(value, 4)}"))) + ".";
        return new FailureException($"No parameters that were tried give the formula a finite sum of squares. {where}");
    }

    private static void Advise(FitSummary fit, Fitter fitter, Terminal terminal)
    {
        if (fitter.RowsSearched < fit.Rows.Count)
        {
            terminal.Note($"The search used a sample of {Numbers.Count(fitter.RowsSearched, "row")}. The result was refined and measured on all {fit.Rows.Count:N0}.");
        }

        for (int j = 0; j < fit.Parameters.Length; j++)
        {
            if (fit.BoundAt(j) is { } bound)
            {
                terminal.Warn($"{fit.Model.Parameters[j]} ended on its {bound} bound, {Numbers.Show(fit.Parameters[j])}. Wider bounds may fit better.");
            }
        }

        if (fit.IsUndetermined)
        {
            terminal.Warn("The data does not determine every parameter: other values fit as well. Fix one, or simplify the formula.");
        }
    }

    private static void PrintJson(FitSummary fit, Loss loss, Fitter fitter, Terminal terminal) => JsonLine.Write(terminal.Out, line => line
        .Add("parameters", fit.Model.Parameters.Zip(fit.Parameters))
        .Add("rss", fit.SumOfSquares)
        .Add("r2", fit.RSquared)
        .Add("standard_errors", fit.Model.Parameters.Zip(fit.StandardErrors))
        .Add("at_bound", fit.Model.Parameters.Where((_, j) => fit.BoundAt(j) is not null))
        .Add("rows", fit.Rows.Count)
        .Add("loss", loss.Kind.ToString().ToLowerInvariant())
        .Add("scale", loss.Kind == LossKind.Squares ? null : loss.Scale)
        .Add("evaluations", fitter.Evaluations));

    private static void Print(FitSummary fit, Loss loss, Terminal terminal)
    {
        var table = new TextTable("parameter", "value", "standard error", "bounds");
        foreach (var (variable, value, error) in fit.Model.Space.Variables.Zip(fit.Parameters, fit.StandardErrors))
        {
            table.Add(variable.Name, Numbers.Show(value), double.IsFinite(error) ? Numbers.Show(error, 3) : "", Bounds.Describe(variable));
        }

        table.Print(terminal);
        terminal.Out.WriteLine();
        terminal.Out.WriteLine($"sum of squares  {Numbers.Show(fit.SumOfSquares)}{(fit.Model.Weight is null ? "" : " (weighted)")}");
        terminal.Out.WriteLine($"R²              {(double.IsNaN(fit.RSquared) ? "undefined, since the observed values are all equal" : Numbers.Show(fit.RSquared, 8))}");
        terminal.Out.WriteLine($"rows            {fit.Rows.Count:N0}");
        if (loss.Kind != LossKind.Squares)
        {
            terminal.Out.WriteLine($"loss            {loss.Kind.ToString().ToLowerInvariant()}, with scale {Numbers.Show(loss.Scale, 4)}");
        }
    }
}
