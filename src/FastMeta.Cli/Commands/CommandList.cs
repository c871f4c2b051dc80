namespace FastMeta.Cli.Commands;

/// <summary>The commands, in the order of the help page.</summary>
internal static class CommandList
{
    public static Subcommand[] Create() =>
    [
        // Catalogue problems.

        // The user's own problems.

        // Experiments.

        // Diagnosis.
    ];
}
