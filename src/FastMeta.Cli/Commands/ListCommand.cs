using FastMeta.Cli.Listing;

namespace FastMeta.Cli.Commands;

internal sealed class ListCommand : Subcommand
{
    private static readonly string[] Kinds = ["algorithms", "problems", "suites"];

    private readonly Argument<string?> _kind;
    private readonly Argument<string?> _id;
    private readonly Option<bool> _json;

    public ListCommand()
        : base(
            "list",
            "Show the algorithms, problems or suites, with settings and citations.",
            "fastmeta list algorithms",
            "fastmeta list algorithms aha",
            "fastmeta list problems engineering")
    {
        _kind = With(new Argument<string?>("KIND") { Description = "algorithms, problems or suites.", Arity = ArgumentArity.ZeroOrOne });
        _id = With(new Argument<string?>("ID")
        {
            Description = "Show only this one, or only this family of problems.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        _json = With(Opt.Json());
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        Action<string?, bool, Terminal> list = args.GetValue(_kind)?.ToLowerInvariant() switch
        {
            "algorithms" => AlgorithmListing.Print,
            "problems" => ProblemListing.PrintProblems,
            "suites" => ProblemListing.PrintSuites,
            null => throw new InputException("Say what to list: algorithms, problems or suites."),
            string other => throw new InputException($"'{other}' cannot be listed.{Spelling.Suggest(other, Kinds)} The lists are algorithms, problems and suites."),
        };
        list(args.GetValue(_id), args.GetValue(_json), terminal);
        return ExitCode.Done;
    }
}
