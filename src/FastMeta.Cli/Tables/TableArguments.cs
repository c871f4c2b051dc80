namespace FastMeta.Cli.Tables;

/// <summary>Reads a table for a command: with progress, with the user's word on decimal marks, and with its notes shown.</summary>
internal sealed class TableArguments(Subcommand command)
{
    private readonly Option<DecimalMark?> _decimal = command.With(Opt.Choice<DecimalMark>(
        "--decimal", "The decimal mark, for a table that leaves it in doubt."));

    public Table Read(string path, TableRequest request, ParseResult args, Terminal terminal)
    {
        Table table;
        using (var bar = new ProgressBar(terminal, $"Reading {Path.GetFileName(path)}"))
        {
            table = TableReader.Read(path, request with { Decimal = args.GetValue(_decimal) }, bar.Report);
        }

        foreach (string note in table.Notes)
        {
            terminal.Note(note);
        }

        return table;
    }
}
