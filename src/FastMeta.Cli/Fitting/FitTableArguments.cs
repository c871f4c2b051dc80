using FastMeta.Cli.Tables;

namespace FastMeta.Cli.Fitting;

/// <summary>The options that say which of a table's rows to fit, and how to read its dates.</summary>
internal sealed class FitTableArguments(Subcommand command)
{
    private readonly Option<string?> _sheet = command.With(Opt.Text(
        "--sheet", "NAME", "The workbook's sheet, if several have the columns."));
    private readonly Option<string?> _block = command.With(Opt.Text(
        "--block", "N|all", "Where the header comes again: which block to read, or all as one."));
    private readonly Option<bool> _skipInvalid = command.With(Opt.Flag(
        "--skip-invalid", "Leave out rows that lack a number, and say which."));
    private readonly Option<bool> _keepHidden = command.With(Opt.Flag("--keep-hidden", "Count the rows that a workbook hides."));
    private readonly Option<DateOrder?> _dates = command.With(Opt.Choice<DateOrder>(
        "--dates", "The order of day, month and year, for a table that leaves it in doubt."));
    private readonly Option<TimeUnit?> _timeUnit = command.With(Opt.Choice<TimeUnit>(
        "--time-unit", "The unit of dates and times. Default: days for dates; hours or less for times."));
    private readonly TableArguments _tables = new(command);

    public Table Read(string path, Equation equation, ParseResult args, Terminal terminal)
    {
        var request = new TableRequest(equation.Columns)
        {
            Optional = equation.Undecided,
            TakesAnyUnit = true,
            Dates = args.GetValue(_dates),
            TimeUnit = args.GetValue(_timeUnit),
            Sheet = args.GetValue(_sheet),
            Block = ReadBlock(args.GetValue(_block)),
            SkipInvalid = args.GetValue(_skipInvalid),
            SkipHidden = !args.GetValue(_keepHidden),
            InvalidHint = " --skip-invalid leaves such rows out.",
            BlockHint = " Choose one with --block 1, --block 2 and so on, or merge them with --block all.",
        };
        return _tables.Read(path, request, args, terminal);
    }

    private static int? ReadBlock(string? text) => text switch
    {
        null => null,
        "all" => TableRequest.AllBlocks,
        _ when Numbers.ParseWhole(text) is >= 1 and <= int.MaxValue and long number => (int)number,
        _ => throw new InputException($"--block is '{text}', but must be a number from 1, or all."),
    };
}
