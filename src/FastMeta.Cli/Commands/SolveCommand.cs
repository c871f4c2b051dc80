using FastMeta.Cli.Compiling;
using FastMeta.Cli.Fronts;
using FastMeta.Cli.Programs;
using FastMeta.Cli.Running;

namespace FastMeta.Cli.Commands;

internal sealed class SolveCommand : Subcommand
{
    private readonly Argument<string?> _file;
    private readonly Option<string?> _objective;
    private readonly Option<string[]> _bounds;
    private readonly Option<int?> _dimension, _batch;
    private readonly Option<double?> _target;
    private readonly Option<bool> _maximize, _noisy, _json;
    private readonly SearchArguments _search;
    private readonly RepeatArguments _repeats;
    private readonly FrontArguments _front;
    private readonly ProgramArguments _program;

    public SolveCommand()
        : base(
            "solve",
            "Optimize your own objective: a C# file, or any program.",
            "fastmeta solve Can.cs --bounds radius=1:10 --bounds height=1:30",
            "fastmeta solve --command \"python3 simulate.py\" --bounds -5:5 --dim 4 --evaluations 2000 --workers 4 --checkpoint search.json")
    {
        _file = With(new Argument<string?>("FILE.cs")
        {
            Description = "A C# file with an [Objective] struct. It runs with your rights.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        _bounds = With(Opt.Texts("--bounds", "[NAME=]LOW:HIGH", $"Each variable, in order: {Bounds.Forms}."));
        _dimension = With(Opt.Int("--dim", "Repeat a single bound for this many variables.", max: 1_000_000));
        _maximize = With(Opt.Flag("--maximize", "Seek the greatest value."));
        _search = new SearchArguments(this);
        _target = With(Opt.Real("--target", "VALUE", "End a run when it reaches this value."));
        _batch = With(Opt.Int(
            "--batch",
            "How many points can be evaluated at once. It keeps so many workers busy, and changes the search.",
            max: Limits.BatchSize));
        _noisy = With(Opt.Flag("--noisy", "The objective gives different values for one point. By default auto finds out."));
        _objective = With(Opt.Text("--objective", "NAME", "With a file: the struct to use, if it has several."));
        _repeats = new RepeatArguments(this, isThreadSafe: false);
        _front = new FrontArguments(this, takesGoals: true);
        _program = new ProgramArguments(this);
        _json = With(Opt.Json());
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        string? file = args.GetValue(_file);
        ProgramSettings? program = _program.Read(args);
        if ((file is null) == (program is null))
        {
            string advice = file is null ? "" : $", not both. If '{file}' is part of the command, put the whole command in quotes";
            throw new InputException($"Give either a C# file or --command{advice}.");
        }

        // A front's page needs only the front, and so a program can have one too.
        IEnumerable<Option> repeats = _repeats.Options.Where(option => option != _repeats.Report || program?.Objectives == 1);
        Option[] misplaced = file is null ? [_objective, .. repeats] : _program.Options;
        if (misplaced.FirstOrDefault(option => args.GetResult(option) is { Implicit: false }) is { } wrong)
        {
            throw new InputException(file is null
                ? $"{wrong.Name} goes with a C# file, not with --command.{(wrong.Name == "--threads" ? " Use --workers." : "")}"
                : $"{wrong.Name} goes with --command, not with a C# file.");
        }

        var options = new SearchOptions { BatchSize = args.GetValue(_batch), Noisy = args.GetValue(_noisy) ? true : null };
        Variable[] variables = Bounds.Read(args.GetValue(_bounds)!, ofParameters: false, args.GetValue(_dimension));
        IObjective? objective = file is null ? null : ObjectiveFile.Load(file, args.GetValue(_objective), terminal);
        if (variables.Length == 0)
        {
            throw new InputException("Give the range of each variable with --bounds, as in --bounds width=0:10 --bounds height=1:5, or --bounds -5:5 --dim 10.");
        }

        var subject = new Subject(objective is null ? program!.Command : ObjectiveFile.NameOf(objective), new SearchSpace(variables))
        {
            Equalities = objective?.EqualityCount ?? program!.Equalities,
            Maximize = args.GetValue(_maximize),
            Objectives = objective?.ObjectiveCount ?? program!.Objectives,
        };
        if (subject.Objectives < 1 || subject.Objectives > Limits.Objectives)
        {
            throw new InputException($"{subject.Id} has {subject.Objectives} objectives; a front must have from 2 to {Limits.Objectives}.");
        }

        subject = subject with { Front = _front.Read(args, subject, _repeats, [.. new[] { file, program?.Checkpoint }.OfType<string>()]) };
        SearchPlan plan = _search.Read(args, args.GetValue(_target), subject.Objectives) with { Options = options };
        IRunOutput output = IRunOutput.For(subject, plan.Algorithm, args.GetValue(_json), terminal);
        if (objective is null)
        {
            return output.Finish(new ProgramSearch(program!, subject, plan, terminal).Run(output.Add));
        }

        Runner runner = _repeats.Read(args, LoadedObjective.ToProblem(subject.Id, objective, subject.Space), plan, subject, file!);
        try
        {
            runner.Run(terminal, output.Add);
        }
        catch (Exception thrown) when (ObjectiveFile.Blame(thrown, objective.GetType().Assembly) is { } failure)
        {
            throw failure;
        }

        return output.Finish();
    }
}
