using System.Formats.Tar;
using System.Reflection;
using System.Runtime.Loader;

namespace FastMeta.Perf;

/// <summary>A build of FastMeta.Trades and the library that it was compiled against, loaded beside this program's own.</summary>
internal sealed class TradesBuild(string folder) : AssemblyLoadContext
{
    private const string Commit = "4905b64";
    private const string Project = "perf/FastMeta.Trades";

    private static readonly string[] SourceFolders = [Project, "docs/examples/Trades"];

    /// <summary>Today's source of that project, compiled by release 0.1.0's generator against its library.</summary>
    public static TradesBuild Released => field ??= new TradesBuild(BuildRelease());

    /// <summary>Calls this build's copy of a static method.</summary>
    public T Call<T>(Type owner, string method, params object[] arguments)
    {
        Assembly trades = LoadFromAssemblyName(new AssemblyName("FastMeta.Trades"));
        return (T)trades.GetType(owner.FullName!)!.GetMethod(method)!.Invoke(null, arguments)!;
    }

    /// <summary>The folder of the release's assemblies, which are built from the git history on first use.</summary>
    public static string BuildRelease()
    {
        string[] sources = [.. SourceFolders.SelectMany(SourcesIn)];
        string built = Artifact.PathOf("trades-" + Commit, flags: "", sources);
        if (Directory.Exists(built))
        {
            return built;
        }

        Console.Error.WriteLine($"Building the trades' objectives against {Commit}");
        string tree = Directory.CreateTempSubdirectory("fastmeta-release").FullName;
        try
        {
            Export(tree, sources);
            string[] settings = ["-p:RunAnalyzers=false", "--disable-build-servers"];
            Shell.Run("dotnet", ["build", Path.Combine(tree, Project), "-c", "Release", "-o", built + ".part", .. settings]);
            Directory.Move(built + ".part", built);
            return built;
        }
        finally
        {
            Directory.Delete(tree, recursive: true);
        }
    }

    /// <summary>All but FastMeta's own assemblies are shared with this program.</summary>
    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name is "FastMeta" or "FastMeta.Trades"
            ? LoadFromAssemblyPath(Path.Combine(folder, assemblyName.Name + ".dll"))
            : null;

    private static IEnumerable<string> SourcesIn(string relative)
    {
        string root = Path.Combine(Shell.Root, relative);
        return Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Where(file => Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[0] is not ("obj" or "bin"));
    }

    /// <summary>Writes the release's tree, with the given sources in place of its own.</summary>
    private static void Export(string tree, string[] sources)
    {
        string archive = Path.Combine(tree, "release.tar");
        Shell.Run("git", ["archive", "--output", archive, Commit]);
        TarFile.ExtractToDirectory(archive, tree, overwriteFiles: false);
        foreach (string old in SourceFolders.SelectMany(relative =>
            Directory.GetFiles(Path.Combine(tree, relative), "*.cs", SearchOption.AllDirectories)))
        {
            File.Delete(old);
        }

        foreach (string source in sources)
        {
            string copy = Path.Combine(tree, Path.GetRelativePath(Shell.Root, source));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(source, copy);
        }
    }
}
