using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;

namespace FastMeta.Perf;

/// <summary>Measures groups of rows, and prints them or puts them in the manual.</summary>
internal sealed class TableCommand : Command
{
    private readonly Argument<string[]> _groups = new("groups") { Description = "The groups of rows to measure; all by default." };
    private readonly Option<bool> _quick = new("--quick") { Description = "Fewer and shorter rounds, for a first look." };
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON instead of Markdown." };
    private readonly Option<bool> _write = new("--write") { Description = "Replace these groups' figures in the manual, and keep the others." };

    public TableCommand()
        : base("table", "Measure the side-by-side ratios.")
    {
        _groups.AcceptOnlyFromAmong([.. Launch.All.Select(launch => launch.Name)]);
        Add(_groups);
        Add(_quick);
        Add(_json);
        Add(_write);
        SetAction(Execute);
    }

    private int Execute(ParseResult given)
    {
        string[] names = given.GetValue(_groups) ?? [];
        IEnumerable<Launch> launches = names.Length == 0
            ? Launch.All.Where(launch => !launch.IsRedundant)
            : names.Select(name => Launch.All.Single(launch => launch.Name == name));

        List<Sheet> sheets = [];
        foreach (Launch launch in launches)
        {
            var clock = Stopwatch.StartNew();
            Sheet sheet = launch.Measure(given.GetValue(_quick));
            Console.Error.WriteLine($"{launch.Name}: {clock.Elapsed.TotalSeconds:F0} s {sheet.Gap}");
            sheets.Add(sheet);

            // After each group, so that a run that is broken off keeps what it has measured.
            if (given.GetValue(_write) && sheet.Figures.Count > 0)
            {
                Pages.Write(sheet.Store());
            }
        }

        Console.WriteLine(given.GetValue(_json) ? JsonSerializer.Serialize(sheets, Sheet.Json) : Markdown.Details(sheets));
        return sheets.Any(sheet => sheet.HasFailed) ? 1 : 0;
    }
}
