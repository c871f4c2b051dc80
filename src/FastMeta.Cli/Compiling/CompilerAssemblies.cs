using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace FastMeta.Cli.Compiling;

/// <summary>
/// Finds the C# compiler and the generator. The tool carries both, but an installed SDK has the same compiler as native code,
/// which starts several times sooner.
/// </summary>
internal static class CompilerAssemblies
{
    private static readonly string Carried = Path.Combine(AppContext.BaseDirectory, "compiler");
    private static readonly Lazy<Assembly> LoadedGenerator = new(Load);

    /// <summary>The generator. Read it before running any method that mentions the compiler's types.</summary>
    public static Assembly Generator => LoadedGenerator.Value;

    private static Assembly Load()
    {
        string[] folders = [.. Environment.GetEnvironmentVariable("FASTMETA_COMPILER") == "bundled" ? [] : SdkFolders(), Carried];
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            folders.Select(folder => Path.Combine(folder, $"{name.Name}.dll")).FirstOrDefault(File.Exists) is { } path ? context.LoadFromAssemblyPath(path) : null;
        return AssemblyLoadContext.Default.LoadFromAssemblyPath(Path.Combine(Carried, "FastMeta.Generators.dll"));
    }

    // A released SDK 10 has a compiler no older than the carried one, built for a runtime no newer than this one.
    private static IEnumerable<string> SdkFolders()
    {
        var sdks = new DirectoryInfo(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "sdk"));
        return (sdks.Exists ? sdks.GetDirectories("10.*") : [])
            .Where(sdk => Version.TryParse(sdk.Name, out _))
            .OrderByDescending(sdk => Version.Parse(sdk.Name))
            .Select(sdk => Path.Combine(sdk.FullName, "Roslyn", "bincore"))
            .Where(folder => File.Exists(Path.Combine(folder, "Microsoft.CodeAnalysis.CSharp.dll")))
            .Take(1);
    }
}
