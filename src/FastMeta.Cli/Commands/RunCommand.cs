using FastMeta.Cli.Fronts;
using FastMeta.Cli.Running;
using FastMeta.Problems;

namespace FastMeta.Cli.Commands;

internal sealed class RunCommand : Subcommand
{
    private readonly Option<string?> _problem;
    private readonly Option<int?> _dimension;
    private readonly Option<double?> _shift, _target;
    private readonly Option<bool> _json;
    private readonly SearchArguments _search;
    private readonly RepeatArguments _repeats;
    private readonly FrontArguments _front;
    private readonly DataArguments _data;

    public RunCommand()
        : base(
            "run",
            "Optimize a problem of the catalogue.",
            "fastmeta run --problem engineering/welded-beam",
            "fastmeta run --algorithm aha --problem classic/rosenbrock --dim 30 --evaluations 50000 --runs 30",
            "fastmeta run --problem zdt/zdt3 --evaluations 25000 --report front.html")
    {
        _problem = With(Opt.Text("--problem", "ID", "An id from 'fastmeta list problems'.", required: true));
        _dimension = With(Opt.Int("--dim", "The number of variables. Default: the problem's usual one."));
        _search = new SearchArguments(this);
        _target = With(Opt.Real("--target", "VALUE", "End a run when it reaches this value."));
        _repeats = new RepeatArguments(this, isThreadSafe: true);
        _shift = With(Opt.Real("--shift", "S", "Move the optimum by this share of half the range, from -1 to 1."));
        _front = new FrontArguments(this, takesGoals: false);
        _data = new DataArguments(this);
        _json = With(Opt.Json());
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        Problem problem = ProblemCatalogue.Get(args.GetValue(_problem)!)
            .Create(_data.Read(args) with { Dimension = args.GetValue(_dimension), Shift = args.GetValue(_shift) ?? 0 });
        SearchPlan plan = _search.Read(args, args.GetValue(_target), problem.Objectives);
        var subject = new Subject(problem.Id, problem.Space) { Known = problem, Objectives = problem.Objectives };
        subject = subject with { Front = _front.Read(args, subject, _repeats) };

        IRunOutput output = IRunOutput.For(subject, plan.Algorithm, args.GetValue(_json), terminal);
        _repeats.Read(args, problem, plan, subject).Run(terminal, output.Add);
        return output.Finish();
    }
}
