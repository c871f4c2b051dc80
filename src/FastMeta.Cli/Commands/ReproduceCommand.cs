using FastMeta.Studies;

namespace FastMeta.Cli.Commands;

internal sealed class ReproduceCommand : Subcommand
{
    private readonly Argument<string> _paper;
    private readonly Option<bool> _quick;
    private readonly StudyOptionSet _study;

    public ReproduceCommand()
        : base(
            "reproduce",
            "Run a paper's experiments, and set its figures beside ours in DIR/report.html.",
            "fastmeta reproduce aha --out aha-quick --quick",
            "fastmeta reproduce aha --out aha --experiment classic",
            "fastmeta reproduce aft --out aft --data cec --slurm 16")
    {
        _paper = With(new Argument<string>("PAPER") { Description = $"One of {string.Join(", ", StudyPlan.Papers)}." });
        _quick = With(Opt.Flag("--quick", "Fewer and shorter runs, for a look in under a minute."));
        _study = new StudyOptionSet(this);
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        string paper = args.GetRequiredValue(_paper);
        bool quick = args.GetValue(_quick);
        if (_study.DataFolder(args) is { } data && !Directory.Exists(data))
        {
            terminal.Warn($"--data is '{data}', but there is no such folder.");
        }

        StudyPlan plan = StudyPlan.OfPaper(paper, quick, _study.DataFolder(args));

        // A built-in plan grows only when CEC data is added, which is what the user asks for by naming it.
        StudyStatus status = _study.Run(args, terminal, plan, extend: true, _ => quick ? [paper, "--quick"] : [paper]);
        if (status.Finished == status.Planned || !_study.IsInParts(args))
        {
            ReportCommand.Print(StudyReport.Write(_study.Folder(args)), terminal, args.GetValue(_study.Json));
        }

        return ExitCode.Done;
    }
}
