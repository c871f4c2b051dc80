using System.Runtime.Intrinsics;

namespace FastMeta.Perf;

/// <summary>Builds the twins of perf/peers/ispc on first use.</summary>
internal static class IspcCompiler
{
    private const string Flags = "-O3 --pic --opt=disable-fma --wno-perf";
    private const string Install = "micromamba create -y -p artifacts/ispc -c conda-forge ispc";

    private static readonly string Sources = Path.Combine(Shell.Root, "perf", "peers", "ispc");
    private static readonly string Local = Path.Combine(Shell.Root, "artifacts", "ispc", "bin", "ispc");

    /// <summary>The targets for the vector width that this process uses.</summary>
    public static string[] Targets { get; } =
        Vector512.IsHardwareAccelerated ? ["avx512skx-i32x8", "avx512skx-i32x16"] : ["avx2-i64x4", "avx2-i32x8", "avx2-i32x16"];

    /// <summary>The path of a twin's shared library.</summary>
    public static string Build(string name, string target)
    {
        string source = Path.Combine(Sources, name + ".ispc");
        string library = Artifact.PathOf($"{name}-{target}", Flags, [source, .. Directory.GetFiles(Sources, "*.isph")]) + ".so";
        if (!File.Exists(library))
        {
            try
            {
                Shell.Run(File.Exists(Local) ? Local : "ispc", [source, "--target=" + target, "-o", library + ".o", .. Flags.Split(' ')]);
                Shell.Run("g++", ["-shared", library + ".o", "-o", library + ".part"]);
            }
            catch (UnavailableException failure)
            {
                throw new UnavailableException($"{failure.Message} The twins need g++ and ISPC: {Install}");
            }

            File.Delete(library + ".o");
            File.Move(library + ".part", library, overwrite: true);
        }

        return library;
    }
}
