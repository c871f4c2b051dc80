using System.Reflection;

namespace FastMeta.Tracking;

/// <summary>This program as it was at a git revision, in a temporary clone. The user's own checkout is only read.</summary>
internal sealed class Revision : IDisposable
{
    private readonly string _repository;
    private readonly string _project;
    private readonly bool _isShallow;
    private readonly DirectoryInfo _scratch;

    public Revision(string name)
    {
        FileInfo project = FindProject();
        string notInGit = $"{project} is not in a git repository.";
        _repository = Tool.Run(notInGit, "git", "-C", project.DirectoryName!, "rev-parse", "--show-toplevel");
        _project = Tool.Run(notInGit, "git", "-C", project.DirectoryName!, "rev-parse", "--show-prefix") + project.Name;
        _isShallow = Tool.Run(notInGit, "git", "-C", _repository, "rev-parse", "--is-shallow-repository") == "true";
        string advice = _isShallow
            ? " It is a shallow clone, so fetch the revision first, as in: git fetch --depth 1 origin main:refs/remotes/origin/main"
            : "";
        Commit = Tool.Run(
            $"{_repository} has no revision '{name}'.{advice}",
            "git",
            "-C",
            _repository,
            "rev-parse",
            "--verify",
            "--quiet",
            "--end-of-options",
            name + "^{commit}");
        Tool.Run(
            $"Revision '{name}' has no {_project} to compare with.", "git", "-C", _repository, "cat-file", "-e", $"{Commit}:{_project}");
        _scratch = Directory.CreateTempSubdirectory("fastmeta-");
    }

    public string Commit { get; }

    /// <summary>Builds it in this program's configuration.</summary>
    public Build Build()
    {
        string clone = Path.Combine(_scratch.FullName, "source"), output = Path.Combine(_scratch.FullName, "program");
        string configuration = Assembly.GetEntryAssembly()!.GetCustomAttribute<AssemblyConfigurationAttribute>()?.Configuration
            ?? "Release";
        Tool.Run($"{_repository} could not be cloned.", "git", "clone", "--quiet", "--shared", "--no-checkout", _repository, clone);
        if (_isShallow)
        {
            // Git cannot share the objects of a shallow repository, and copies only those of its local branches.
            Tool.Run(
                $"Commit {Commit} could not be fetched.",
                "git",
                "-C",
                clone,
                "-c",
                "protocol.version=2",
                "fetch",
                "--quiet",
                "--update-shallow",
                _repository,
                Commit);
        }

        Tool.Run($"Commit {Commit} could not be checked out.", "git", "-C", clone, "checkout", "--quiet", "--detach", Commit);
        Tool.Run(
            $"Commit {Commit} does not build in a fresh clone.", Tool.Dotnet, "build", Path.Combine(clone, _project),
            "--configuration",
            configuration,
            "--output",
            output,
            "--verbosity",
            "quiet",
            "--disable-build-servers",
            "-p:RunAnalyzers=false");
        return new Build(Path.Combine(output, Tracking.Build.Running.FileName));
    }

    public void Dispose()
    {
        // Git makes some files read-only, and Windows will not delete those.
        foreach (FileInfo file in _scratch.EnumerateFiles(
            "*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint }))
        {
            file.IsReadOnly = false;
        }

        _scratch.Delete(recursive: true);
    }

    /// <summary>The nearest project above the program, or else in the current folder.</summary>
    private static FileInfo FindProject()
    {
        List<DirectoryInfo> folders = [];
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            folders.Add(folder);
        }

        folders.Add(new DirectoryInfo(Environment.CurrentDirectory));
        FileInfo[]? projects = folders.Select(folder => folder.GetFiles("*.csproj", new EnumerationOptions()))
            .FirstOrDefault(found => found.Length > 0);
        if (projects is not [FileInfo project])
        {
            throw new TrackingException("The program's project was not found. Run it from a folder that holds its .csproj and no other.");
        }

        return project;
    }
}
