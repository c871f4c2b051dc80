namespace FastMeta.Cli.Shell;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>The work failed, or found no feasible point.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>The code for an exception whose message is written for users, or null for a fault in FastMeta.</summary>
    public static int? Of(Exception error) => error switch
    {
        InputException or InvalidDataException => BadInput,
        ArgumentException or FormatException when IsRefusal(error) => BadInput,
        FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException => BadInput,
        FailureException or IOException or OperationCanceledException => Failed,
        _ => null,
    };

    /// <summary>
    /// The libraries refuse a value by throwing with a message of their own. The same types from anywhere else, as from a slice
    /// out of range or a number that does not parse, mean that FastMeta passed on something that it should have checked.
    /// </summary>
    private static bool IsRefusal(Exception error)
    {
        string? thrower = error.TargetSite?.Module.Assembly.GetName().Name;
        return thrower?.Split('.')[0] == nameof(FastMeta) && error is not ArgumentNullException;
    }
}

/// <summary>The command line or a file that it names is wrong. The message says where, and what is allowed.</summary>
internal sealed class InputException(string message) : Exception(message);

/// <summary>The input was acceptable, but the work could not be done.</summary>
internal sealed class FailureException(string message) : Exception(message);
