using System.Diagnostics;

namespace FastMeta.Tracking.Tests;

/// <summary>The documentation's program in a repository of its own, cloned as CI does it.</summary>
public sealed class RevisionTests : IDisposable
{
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("fastmeta revision ");

    public void Dispose()
    {
        foreach (FileInfo file in _root.EnumerateFiles("*", SearchOption.AllDirectories))
        {
            file.IsReadOnly = false;
        }

        _root.Delete(recursive: true);
    }

    [Fact]
    public void ABranchThatWasFetchedIntoAShallowCloneIsBuiltAndASlowdownSinceIsFound()
    {
        string origin = MakeOrigin(), clone = Path.Combine(_root.FullName, "clone");
        Git(_root.FullName, "clone", "--depth", "1", "--branch", "change", new Uri(origin).AbsoluteUri, clone);

        // The program is already built, and finds its project above it.
        string program = Directory.CreateDirectory(Path.Combine(clone, "bin")).FullName;
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, Path.Combine(program, Path.GetFileName(file)));
        }

        Assert.Matches(@"^2 .* has no revision '@~1'\. It is a shallow clone", Compare(program, "@~1"));
        Git(clone, "fetch", "--depth", "1", "origin", "main:refs/remotes/origin/main");
        string report = Compare(program, "origin/main");
        Assert.StartsWith($"1 Against commit {Git(origin, "rev-parse", "main")}", report);
        Assert.Matches(@"decay kernel .* ok\s+decay fit .* SLOWER, RESULT CHANGED\s+decay by auto .* new\s+1 of 3 regressed", report);
    }

    private static string Git(string folder, params string[] arguments) =>
        Tool.Run("git failed.", "git", ["-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false", .. arguments]);

    private static string Compare(string program, string revision)
    {
        string[] arguments = [Path.Combine(program, "Tracking.dll"), "compare", "--revision", revision, "--tolerance", "300"];
        using Process process = Process.Start(Tool.Describe(Tool.Dotnet, arguments));
        string output = process.StandardOutput.ReadToEnd() + process.StandardError.ReadToEnd();
        process.WaitForExit();
        return $"{process.ExitCode} {output}";
    }

    /// <summary>Its project takes the libraries as they are built, and so needs no package.</summary>
    private string MakeOrigin()
    {
        string origin = _root.CreateSubdirectory("origin").FullName;
        foreach (string source in Directory.GetFiles(Path.Combine(SharedData.RepositoryRoot, "docs", "examples", "Tracking"), "*.cs"))
        {
            File.Copy(source, Path.Combine(origin, Path.GetFileName(source)));
        }

        // The earlier program's fit has a fiftieth of the budget, which no noise can hide, and it lacks the last piece of work.
        string main = Path.Combine(origin, "Program.cs");
        IEnumerable<string> lines = File.ReadAllLines(main).Where(line => !line.Contains("decay by auto"));
        File.WriteAllLines(main, lines.Select(line => line.Replace("evaluations: 2_000", "evaluations: 40")));

        string built = AppContext.BaseDirectory;
        string configuration = new DirectoryInfo(built).Parent.Name;
        string generator = Path.Combine(SharedData.RepositoryRoot, "generators", "FastMeta.Generators", "bin", configuration, "netstandard2.0", "FastMeta.Generators.dll");
        File.WriteAllText(Path.Combine(origin, "Tracking.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Optimize>true</Optimize>
                <UseAppHost>false</UseAppHost>
              </PropertyGroup>
              <ItemGroup>
                <Reference Include="{built}FastMeta.dll;{built}FastMeta.Tracking.dll;{built}System.CommandLine.dll" />
                <Analyzer Include="{generator}" />
              </ItemGroup>
            </Project>
            """);
        Git(origin, "init", "--initial-branch", "main");
        Git(origin, "add", ".");
        Git(origin, "commit", "--message", "Begin");
        Git(origin, "checkout", "-b", "change");
        Git(origin, "commit", "--allow-empty", "--message", "Change");
        return origin;
    }
}
