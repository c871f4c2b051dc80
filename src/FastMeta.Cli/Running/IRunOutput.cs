using FastMeta.Cli.Fronts;

namespace FastMeta.Cli.Running;

/// <summary>Receives a command's runs, and prints them.</summary>
internal interface IRunOutput
{
    static IRunOutput For(Subject subject, AnyAlgorithm algorithm, bool json, Terminal terminal) =>
        subject.Front is { } front
            ? new FrontOutput(subject, front, algorithm, json, terminal)
            : new RunOutput(subject, algorithm, json, terminal);

    void Add(RunResult run);

    /// <summary>Prints what is left to print, then throws the failure if there is one, or returns the exit code.</summary>
    int Finish(Exception? failure = null);
}
