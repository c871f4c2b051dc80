using System.CommandLine;
using System.ComponentModel;
using System.Globalization;

namespace FastMeta.Tracking;

/// <summary>The commands of a tracking program.</summary>
internal static class CommandLine
{
    private const int Regressed = 1;
    private const int Unusable = 2;

    public static int Execute(string[] args)
    {
        var only = new Option<string>("--only") { Description = "Only the work whose name contains this text.", HelpName = "text" };
        var root = new RootCommand("Tracks times, allocations and results. With no command, it measures them once.")
        {
            only,
            Save(),
            Compare(only),
        };
        root.SetAction(given => Console.Write(Report.Of(Measurement.Take(Build.Running, given.GetValue(only), launches: 1))));

        // Without this setting, a revision such as @~1 would be read as a file of arguments.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            int code = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
            return parsed.Errors.Count > 0 ? Unusable : code;
        }
        catch (Exception error) when (error is TrackingException or IOException or UnauthorizedAccessException or Win32Exception)
        {
            Console.Error.WriteLine(error.Message);
            return Unusable;
        }
    }

    private static Command Save()
    {
        var folder = new Argument<DirectoryInfo>("folder") { Description = "Where to keep it. An earlier baseline there is replaced." };
        var save = new Command("save", "Save a baseline. Example: save baselines/v1") { folder };
        save.SetAction(given =>
        {
            var store = new BaselineFolder(given.GetRequiredValue(folder).FullName);
            store.CheckWritable(Build.Running);
            Baseline baseline = Baseline.Take(Build.Running);
            store.Save(baseline, Build.Running);
            Console.WriteLine($"{Report.Of(baseline.Work)}Saved {baseline.Origin} in {store.Path}.");
        });
        return save;
    }

    private static Command Compare(Option<string> only)
    {
        var folder = new Argument<DirectoryInfo?>("folder") { Description = "A saved baseline.", Arity = ArgumentArity.ZeroOrOne };
        var revision = new Option<string>("--revision") { Description = "A git revision to build and compare with, instead." };
        var tolerance = new Option<double>("--tolerance")
        {
            Description = "The slowdown that is let pass, in percent.",
            HelpName = "percent",
            DefaultValueFactory = _ => 10,
            CustomParser = result => ParsePercent(result.Tokens[0].Value),
        };
        var compare = new Command("compare", "Compare with earlier code. Examples: compare baselines/v1; compare --revision HEAD~1")
        {
            folder,
            revision,
            tolerance,
            only,
        };
        compare.SetAction(given =>
        {
            double percent = given.GetValue(tolerance);
            if (percent is not (> 0 and <= double.MaxValue))
            {
                throw new TrackingException($"--tolerance is '{given.GetResult(tolerance)!.Tokens[0]}'; it must be a percentage above 0, such as 7.5.");
            }

            var comparer = new BuildComparer(Build.Running, given.GetValue(only), 1 + (percent / 100));
            IReadOnlyList<Comparison> rows = (given.GetValue(folder), given.GetValue(revision)) switch
            {
                ({ } saved, null) => WithBaseline(comparer, new BaselineFolder(saved.FullName)),
                (null, { } name) => WithRevision(comparer, name),
                _ => throw new TrackingException("Give either a baseline's folder or --revision."),
            };
            Console.Write(Report.Of(rows));
            return rows.Any(row => row.Regressed) ? Regressed : 0;
        });
        return compare;
    }

    private static double ParsePercent(string text) =>
        double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static IReadOnlyList<Comparison> WithBaseline(BuildComparer comparer, BaselineFolder store)
    {
        Baseline baseline = store.Load();
        Build? program = store.Program(baseline);
        Console.WriteLine($"Against {baseline.Origin}.");
        if (program is null)
        {
            Console.WriteLine("The baseline's program is not here, so times are set against the saved ones, and not judged.");
        }

        return comparer.Compare(baseline.Work, program);
    }

    private static IReadOnlyList<Comparison> WithRevision(BuildComparer comparer, string name)
    {
        using var revision = new Revision(name);
        Console.WriteLine($"Against commit {revision.Commit}, which is built first.");
        Build program = revision.Build();
        return comparer.Compare(Measurement.Take(program, comparer.Only, launches: 1), program);
    }
}
