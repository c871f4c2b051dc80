using System.Text.Json;
using FastMeta.Cli.Shell;

namespace FastMeta.Cli.Tests;

/// <summary>Runs the tool inside the test's process.</summary>
internal static class Tool
{
    /// <summary>The tool's file, for a test that needs a process of its own.</summary>
    public static string Assembly => typeof(App).Assembly.Location;

    public static string Example(params string[] parts) => Path.Combine([SharedData.RepositoryRoot, "docs", "examples", .. parts]);

    public static ToolRun Run(params string[] args) => Pipe("", args);

    /// <summary>Runs a command whose arguments hold no blanks.</summary>
    public static ToolRun Line(string command) => Run(command.Split(' '));

    public static ToolRun Pipe(string input, params string[] args)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        int code = App.Run(args, new Terminal(new StringReader(input), output, error));
        return new ToolRun(code, output.ToString(), error.ToString());
    }
}

internal sealed record ToolRun(int Code, string Out, string Error)
{
    /// <summary>The standard output, every line of which must be JSON.</summary>
    public JsonElement[] Json => [.. Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public ToolRun Succeeded()
    {
        Assert.True(Code == 0, $"Exit code {Code}: {Error}");
        return this;
    }

    /// <summary>Asserts exit code 2, no results, and a message with each of the phrases.</summary>
    public void Refused(params string[] phrases)
    {
        Assert.True(Code == 2, $"Exit code {Code}: {Error}");
        Assert.Empty(Out);
        Assert.All(phrases, phrase => Assert.Contains(phrase, Error));
    }
}

internal static class JsonFields
{
    public static double Number(this JsonElement line, string name) => line.GetProperty(name).GetDouble();

    public static double[] Numbers(this JsonElement line, string name) => [.. line.GetProperty(name).EnumerateArray().Select(item => item.GetDouble())];

    public static string Text(this JsonElement line, string name) => line.GetProperty(name).GetString();
}

/// <summary>A folder that is deleted after the test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("fastmeta").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
