using FastMeta.Cli.Running;
using FastMeta.Problems;

namespace FastMeta.Cli.Commands;

internal sealed class RunCommand : Subcommand
{
    private readonly Option<string?> _problem;
    private readonly Option<int?> _dimension, _runs, _threads;
    private readonly Option<double?> _shift, _target;
    private readonly Option<bool> _json;
    private readonly SearchArguments _search;
    private readonly DataArguments _data;

    public RunCommand()
        : base(
            "run",
            "Optimize a problem of the catalogue.",
            "fastmeta run --problem engineering/welded-beam",
            "fastmeta run --algorithm aha --problem classic/rosenbrock --dim 30 --evaluations 50000 --runs 30")
    {
        _problem = With(Opt.Text("--problem", "ID", "An id from 'fastmeta list problems'.", required: true));
        _dimension = With(Opt.Int("--dim", "The number of variables. Default: the problem's usual one."));
        _search = new SearchArguments(this);
        _target = With(Opt.Real("--target", "VALUE", "End a run when it reaches this value."));
        _runs = With(Opt.Int("--runs", "Independent runs, with the seeds N, N+1 and so on. Default: 1.", max: 1_000_000));
        _threads = With(Opt.Int("--threads", "Threads that share the runs, or the evaluations of a lone run. Default: all cores for several runs, else 1.", max: 1024));
        _shift = With(Opt.Real("--shift", "S", "Move the optimum by this share of half the range, from -1 to 1."));
        _data = new DataArguments(this);
        _json = With(Opt.Json());
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        SearchPlan plan = _search.Read(args, args.GetValue(_target));
        Problem problem = ProblemCatalogue.Get(args.GetValue(_problem)!)
            .Create(_data.Read(args) with { Dimension = args.GetValue(_dimension), Shift = args.GetValue(_shift) ?? 0 });
        int runs = args.GetValue(_runs) ?? 1, threads = args.GetValue(_threads) ?? Math.Min(runs, Environment.ProcessorCount);

        var output = new RunOutput(new Subject(problem.Id, problem.Space) { Known = problem }, plan.Algorithm, args.GetValue(_json), terminal);
        new Runner(problem, plan, runs, new SearchOptions { Threads = threads }).Run(terminal, output.Add);
        return output.Finish();
    }
}
