using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Globalization;
using System.Text.RegularExpressions;
using FastMeta.Cli.Commands;

namespace FastMeta.Cli.Shell;

/// <summary>Parses the arguments, runs a command, and turns what goes wrong into a message and an exit code.</summary>
internal static partial class App
{
    public static int Run(IReadOnlyList<string> args, Terminal terminal)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return Dispatch(args.Count == 0 ? ["--help"] : args, terminal);
        }
        catch (Exception thrown)
        {
            Exception error = thrown is AggregateException many ? many.Flatten().InnerExceptions[0] : thrown;
            if (ExitCode.Of(error) is not { } code)
            {
                terminal.Fail($"This is a fault in FastMeta, not in your input.{Environment.NewLine}{error}");
                return ExitCode.Failed;
            }

            terminal.Fail(error is OperationCanceledException ? "Interrupted." : MessageOf(error));
            return code;
        }
        finally
        {
            terminal.Out.Flush();
        }
    }

    /// <summary>An exception's message without the name of the C# parameter, which means nothing on a command line.</summary>
    public static string MessageOf(Exception error) => ParameterNote().Replace(error.Message, "");

    private static int Dispatch(IReadOnlyList<string> args, Terminal terminal)
    {
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        var root = new Command(
            "fastmeta", "Derivative-free global optimization. Exit codes: 0 done, 1 failed or no feasible point, 2 bad usage or input.")
        {
            help,
            new VersionOption(),
        };
        foreach (Subcommand command in CommandList.Create())
        {
            root.Add(command);
        }

        // Without this setting, an argument that starts with '@' would be read as a file of arguments.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            throw new InputException(Explain(parsed));
        }

        return parsed.Action is null && parsed.CommandResult.Command is Subcommand chosen
            ? chosen.Execute(parsed, terminal)
            : parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
    }

    private static string Explain(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string seeHelp = $"See 'fastmeta {(command is Subcommand ? command.Name + " " : "")}--help'.";
        if (parsed.UnmatchedTokens.Count == 0)
        {
            return $"{parsed.Errors[0].Message} {seeHelp}";
        }

        // A misspelt option may have been taken for the command's file argument.
        var options = command.Options.Select(option => option.Name).ToList();
        string? option = parsed.Tokens.Select(token => token.Value.Split('=')[0])
            .FirstOrDefault(text => text.StartsWith("--", StringComparison.Ordinal) && text.Length > 2 && !options.Contains(text));
        string word = parsed.UnmatchedTokens[0];
        if (command is not Subcommand)
        {
            return $"There is no command '{word}'.{Spelling.Suggest(word, command.Subcommands.Select(each => each.Name))} {seeHelp}";
        }

        return option is not null
            ? $"'{command.Name}' has no option '{option}'.{Spelling.Suggest(option, options)} {seeHelp}"
            : $"'{word}' was not expected. Put a value that has spaces in quotes. {seeHelp}";
    }

    [GeneratedRegex(@" \(Parameter '[^']*'\)(\s+Actual value was .*)?$")]
    private static partial Regex ParameterNote();

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            standard.Invoke(parseResult);
            Command command = parseResult.CommandResult.Command;
            var examples = command is Subcommand one
                ? one.Examples
                : command.Subcommands.Cast<Subcommand>().Select(each => each.Examples[0]);
            TextWriter output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (string example in examples)
            {
                output.WriteLine($"  {example}");
            }

            return ExitCode.Done;
        }
    }
}
