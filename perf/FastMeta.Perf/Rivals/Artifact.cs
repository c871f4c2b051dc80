using System.Security.Cryptography;
using System.Text;

namespace FastMeta.Perf;

/// <summary>Names each rival that is built after its sources and flags, so that a stale build is never used.</summary>
internal static class Artifact
{
    /// <summary>Where the rivals are kept. Several checkouts can share a folder.</summary>
    private static readonly string Folder = Environment.GetEnvironmentVariable("FASTMETA_PEERS")
        ?? Path.Combine(Shell.Root, "artifacts", "peers");

    public static string PathOf(string name, string flags, IEnumerable<string> sources)
    {
        string inputs = flags + string.Concat(sources.Order(StringComparer.Ordinal).Select(File.ReadAllText));
        string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(inputs)))[..8];
        return Path.Combine(Directory.CreateDirectory(Folder).FullName, $"{name}-{hash}");
    }
}
