using FastMeta.Shared;
using FastMeta.Studies;

namespace FastMeta.Cli.Commands;

internal sealed class StudyCommand : Subcommand
{
    private const int LargestPlan = 4 << 20;

    private const string PlanHelp = """
        A TOML file, such as:
        algorithms = ["aha", { id = "de", f = 0.8 }]
        problems = ["yao23", "engineering/welded-beam"]
        dimensions = [10, 30]
        evaluations = 50000
        runs = 30
        seed = 1
        """;

    private readonly Argument<string> _plan;
    private readonly StudyOptionSet _study;
    private readonly Option<bool> _extend;

    public StudyCommand()
        : base(
            "study",
            "Run algorithms × problems × dimensions × runs from a plan. After any break, the same command resumes.",
            "fastmeta study plan.toml --out results",
            "fastmeta study plan.toml --out results --slurm 16 -- --time=30 --cpus-per-task=8")
    {
        _plan = With(new Argument<string>("PLAN") { Description = PlanHelp });
        _study = new StudyOptionSet(this);
        _extend = With(Opt.Flag("--extend", "Keep the finished runs of a plan that has since gained algorithms, problems or runs."));
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        string path = args.GetRequiredValue(_plan);
        string text = InputFile.Decode(path, InputFile.ReadBytes(path, LargestPlan));
        StudyPlan plan = StudyPlan.Parse(text, new PlanOptions { FileName = path, DataFolder = _study.DataFolder(args) });

        // Parts that wait in a queue read a copy, so that the plan may be edited meanwhile.
        string[] CopyOfPlan(string jobFolder)
        {
            string copy = Path.Combine(jobFolder, "submitted.toml");
            AtomicFile.Write(copy, text);
            return [copy];
        }

        StudyStatus status = _study.Run(args, terminal, plan, args.GetValue(_extend), CopyOfPlan);
        if (status.Finished == status.Planned && !args.GetValue(_study.Json))
        {
            string results = Path.Combine(_study.Folder(args), "results.csv");
            terminal.Out.WriteLine($"The results are in {results}. For statistics and plots, give the folder to 'fastmeta report'.");
        }

        return ExitCode.Done;
    }
}
