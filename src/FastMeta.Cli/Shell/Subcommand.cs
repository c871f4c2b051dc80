namespace FastMeta.Cli.Shell;

/// <summary>One command of the tool. It adds its options in its constructor, and is named in the command list.</summary>
internal abstract class Subcommand(string name, string description, string example, params string[] moreExamples) : Command(name, description)
{
    /// <summary>Whole command lines, for the help page.</summary>
    public IReadOnlyList<string> Examples { get; } = [example, .. moreExamples];

    /// <summary>Does the work and returns an <see cref="ExitCode"/>. For bad input, throw an <see cref="InputException"/>.</summary>
    public abstract int Execute(ParseResult args, Terminal terminal);

    /// <summary>Adds an option, and returns it for the command to keep.</summary>
    public Option<T> With<T>(Option<T> option)
    {
        Add(option);
        return option;
    }

    /// <summary>Adds an argument, and returns it for the command to keep.</summary>
    public Argument<T> With<T>(Argument<T> argument)
    {
        Add(argument);
        return argument;
    }
}
