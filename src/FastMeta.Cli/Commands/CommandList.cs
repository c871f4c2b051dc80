namespace FastMeta.Cli.Commands;

/// <summary>The commands, in the order of the help page.</summary>
internal static class CommandList
{
    public static Subcommand[] Create() =>
    [
        // Catalogue problems.
        new RunCommand(),
        new ListCommand(),
        new EvalCommand(),

        // The user's own problems.
        new FitCommand(),
        new SolveCommand(),
        new HydropowerCommand(),

        // Experiments.
        new StudyCommand(),
        new ReportCommand(),
        new ReproduceCommand(),

        // Diagnosis.
        new BiasCommand(),
    ];
}
