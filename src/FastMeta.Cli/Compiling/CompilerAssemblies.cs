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
    private static readonly string[] CompilerFiles = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"];
    private static readonly Lazy<Assembly> LoadedGenerator = new(Load);

    /// <summary>The folder of the compiler that the tool carries.</summary>
    public static string Carried { get; } = Path.Combine(AppContext.BaseDirectory, "compiler");

    /// <summary>The generator. Read it before running any method that mentions the compiler's types.</summary>
    public static Assembly Generator => LoadedGenerator.Value;

    /// <summary>The compiler's folder in the newest SDK whose compiler loads; null if there is none.</summary>
    public static string? FindInSdks(DirectoryInfo sdks) => (sdks.Exists ? sdks.GetDirectories("10.*") : [])
        .Where(sdk => Version.TryParse(sdk.Name, out _))
        .OrderByDescending(sdk => Version.Parse(sdk.Name))
        .Select(sdk => Path.Combine(sdk.FullName, "Roslyn", "bincore"))
        .FirstOrDefault(Loads);

    private static Assembly Load()
    {
        bool wantsCarried = Environment.GetEnvironmentVariable("FASTMETA_COMPILER") == "bundled";
        var sdks = new DirectoryInfo(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "sdk"));
        string preferred = (wantsCarried ? null : FindInSdks(sdks)) ?? Carried;
        AssemblyLoadContext.Default.Resolving += (context, name) => LoadFrom(context, name, preferred) ?? LoadFrom(context, name, Carried);
        return AssemblyLoadContext.Default.LoadFromAssemblyPath(Path.Combine(Carried, "FastMeta.Generators.dll"));
    }

    private static Assembly? LoadFrom(AssemblyLoadContext context, AssemblyName name, string folder)
    {
        string path = Path.Combine(folder, $"{name.Name}.dll");
        return File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
    }

    /// <summary>Tries a compiler and what it refers to in a context of their own, since the default one can never take a load back.</summary>
    private static bool Loads(string folder)
    {
        var trial = new AssemblyLoadContext("Trial of a compiler", isCollectible: true);
        trial.Resolving += (context, name) => LoadFrom(context, name, folder);
        try
        {
            foreach (string file in CompilerFiles)
            {
                Assembly candidate = trial.LoadFromAssemblyPath(Path.GetFullPath(Path.Combine(folder, file)));
                if (candidate.GetName().Version < AssemblyName.GetAssemblyName(Path.Combine(Carried, file)).Version)
                {
                    return false;
                }

                Array.ForEach(candidate.GetReferencedAssemblies(), reference => trial.LoadFromAssemblyName(reference));
            }

            return true;
        }
        catch (Exception error) when (error is IOException or BadImageFormatException or UnauthorizedAccessException)
        {
            return false;
        }
        finally
        {
            trial.Unload();
        }
    }
}
