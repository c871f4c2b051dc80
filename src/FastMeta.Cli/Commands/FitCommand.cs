using FastMeta.Cli.Fitting;
using FastMeta.Cli.Running;
using FastMeta.Cli.Tables;
using FastMeta.Fitting;

namespace FastMeta.Cli.Commands;

internal sealed class FitCommand : Subcommand
{
    private readonly Argument<string> _file;
    private readonly Option<string?> _model, _weights, _plot;
    private readonly Option<string[]> _bounds;
    private readonly Option<LossKind?> _loss;
    private readonly Option<double?> _scale;
    private readonly Option<bool> _json;
    private readonly FitTableArguments _tables;
    private readonly SearchArguments _search;

    public FitCommand()
        : base(
            "fit",
            "Fit a formula to a table.",
            "fastmeta fit data.csv --model \"y = b1*(1-exp(-b2*x))\"",
            "fastmeta fit data.xlsx --model \"y = a*x^n\" --bounds \"a=0:inf n=0:3\" --weights \"1/sd^2\" --loss huber --plot fit.svg")
    {
        _file = With(new Argument<string>("FILE") { Description = "A table, as text or as an Excel workbook." });
        _model = With(Opt.Text(
            "--model",
            "FORMULA",
            "The observed column, '=', and arithmetic on columns and parameters. Every name that is no column is a parameter.",
            required: true));
        _bounds = With(Opt.Texts(
            "--bounds", "NAME=LOW:HIGH", $"A parameter's range, if you know one: {Bounds.Forms}. An end may be missing or inf."));
        _weights = With(Opt.Text("--weights", "FORMULA", "A column, or arithmetic on columns, that multiplies each squared residual."));
        _loss = With(Opt.Choice<LossKind>("--loss", "The cost of a residual. Huber and cauchy resist outliers. Default: squares."));
        _scale = With(Opt.Real(
            "--scale", "S", "The residual at which a robust loss leaves the square. Default: estimated from the residuals."));
        _plot = With(Opt.Text("--plot", "FILE", "Draw the data, the curve and the residuals, as .svg or .html."));
        _tables = new FitTableArguments(this);
        _search = new SearchArguments(this, "until further starts find nothing better");
        _json = With(Opt.Json());
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        string? plot = ReadPlot(args);
        var (loss, scale) = ReadLoss(args);
        SearchPlan plan = _search.Read(args);
        var equation = Equation.Parse(
            args.GetValue(_model)!, args.GetValue(_weights), Bounds.Read(args.GetValue(_bounds)!, ofParameters: true));
        Table table = _tables.Read(args.GetValue(_file)!, equation, args, terminal);
        Curve curve = equation.CurveOn(table, terminal);
        double[] observed = equation.ObservedIn(table);
        var options = new FitOptions
        {
            Parameters = [.. equation.Bounded.Select(variable => new Parameter(variable))],
            Weights = equation.WeightsIn(table),
            Loss = loss,
            Scale = scale,
            Algorithm = plan.Algorithm,
            Budget = plan.Budget,
            Seed = plan.Seed,
        };
        FitResult fit = Fit(curve, table, observed, options, terminal);

        var output = new FitOutput(equation, table, curve, fit, loss);
        output.Advise(terminal);
        if (args.GetValue(_json))
        {
            output.PrintJson(terminal);
        }
        else
        {
            output.Print(terminal);
        }

        if (plot is not null)
        {
            FitPlot.Write(plot, equation.Text, [.. curve.Inputs.Select(name => (name, table[name]))], observed, fit);
        }

        return ExitCode.Done;
    }

    private static FitResult Fit(Curve curve, Table table, double[] observed, FitOptions options, Terminal terminal)
    {
        using var bar = new ProgressBar(terminal, $"Fitting {Numbers.Count(table.Count, "row")}");
        try
        {
            return curve.Fit(
                [.. curve.Inputs.Select(name => table[name])],
                observed,
                options with { Progress = bar.Report },
                terminal.WatchForInterrupt());
        }
        catch (FitException failure)
        {
            throw new FailureException(failure.Row is { } row
                ? $"No parameters that were tried give the formula a finite sum of squares. It has no finite value at {table.Place(row)}, where {failure.Values}."
                : failure.Message);
        }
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
}
