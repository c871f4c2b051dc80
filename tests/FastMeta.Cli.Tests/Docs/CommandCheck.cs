using FastMeta.Cli.Commands;

namespace FastMeta.Cli.Tests.Docs;

/// <summary>Finds the commands, options and files that the manual names and the project lacks. It runs nothing.</summary>
internal static class CommandCheck
{
    private static readonly string[] OtherPrograms = ["apt", "bash", "cd", "echo", "git", "micromamba", "artifacts/native/ControlLoop"];
    private static readonly string[] DotnetVerbs = ["add", "build", "new", "pack", "publish", "run", "test", "tool"];
    private static readonly string[] Folders = ["docs/", "perf/", "src/", "tests/", ".ci/"];

    public static IEnumerable<string> Faults(string[] words) =>
    [
        .. words.Where(IsMissingFile).Select(word => $"there is no {word}"),
        .. ProgramFaults(words[0], words[1..]),
    ];

    /// <summary>For a command in running text, which may leave arguments out or hold placeholders.</summary>
    public static IEnumerable<string> FaultsOfMention(string[] args)
    {
        if (Find(args[0]) is { } command)
        {
            return args.Where(IsOption).Except(command.Options.Select(option => option.Name)).Select(option => $"there is no {option}");
        }

        bool isPlaceholder = args[0].All(char.IsUpper);
        return isPlaceholder || IsOption(args[0]) ? [] : [$"there is no command {args[0]}"];
    }

    private static IEnumerable<string> ProgramFaults(string program, string[] args) => program switch
    {
        "fastmeta" => ToolFaults(args),
        "dotnet" => DotnetFaults(args),
        "perf/run" => ProjectFaults("perf/FastMeta.Perf", args),
        "perf/track" => ProjectFaults("src/FastMeta.Tracking", args),
        _ => OtherPrograms.Contains(program) ? [] : [$"{program} is not a program that this test knows"],
    };

    private static IEnumerable<string> ToolFaults(string[] args)
    {
        if (Find(args[0]) is not { } command)
        {
            return [$"there is no command {args[0]}"];
        }

        // The parser alone would take an unknown option for a file's name.
        string[] ownArgs = [.. args.TakeWhile(word => word != "--")];
        return [.. FaultsOfMention(ownArgs), .. command.Parse(args).Errors.Select(error => error.Message)];
    }

    private static IEnumerable<string> DotnetFaults(string[] args)
    {
        if (!DotnetVerbs.Contains(args[0]))
        {
            return [$"dotnet {args[0]} is not a command that this test knows"];
        }

        // The only commands that are shown from inside a project's folder are a tracker's.
        string project = After("--project", args).FirstOrDefault("src/FastMeta.Tracking");
        string[] programArgs = After("--", args);
        return project == "src/FastMeta.Cli" ? ToolFaults(programArgs) : ProjectFaults(project, programArgs);
    }

    /// <summary>This assembly does not reference the other programs, so their options are looked up in their source.</summary>
    private static IEnumerable<string> ProjectFaults(string project, string[] args)
    {
        string folder = Page.InRepository(project);
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.cs") : [];
        string source = string.Concat(files.Select(File.ReadAllText));
        return args.Where(word => IsOption(word) && !source.Contains($"\"{word}\"")).Select(option => $"{project} has no {option}");
    }

    private static Shell.Subcommand Find(string name) => CommandList.Create().SingleOrDefault(command => command.Name == name);

    private static string[] After(string marker, string[] args) => [.. args.SkipWhile(word => word != marker).Skip(1)];

    private static bool IsOption(string word) => word.StartsWith("--", StringComparison.Ordinal) && word != "--help";

    private static bool IsMissingFile(string word) =>
        Folders.Any(folder => word.StartsWith(folder, StringComparison.Ordinal)) && !Path.Exists(Page.InRepository(word));
}
