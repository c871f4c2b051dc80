namespace FastMeta.Cli.Shell;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>The work failed, or found no feasible point.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>The code for an exception whose message is written for users, or null for any other.</summary>
    public static int? Of(Exception error) => error switch
    {
        InputException or ArgumentException or FormatException or InvalidDataException => BadInput,
        FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException => BadInput,
        FailureException or IOException or OperationCanceledException => Failed,
        _ => null,
    };
}

/// <summary>The command line or a file that it names is wrong. The message says where, and what is allowed.</summary>
internal sealed class InputException(string message) : Exception(message);

/// <summary>The input was acceptable, but the work could not be done.</summary>
internal sealed class FailureException(string message) : Exception(message);
