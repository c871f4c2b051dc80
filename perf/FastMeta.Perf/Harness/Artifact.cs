using System.Security.Cryptography;
using System.Text;

namespace FastMeta.Perf;

/// <summary>Names what is built in artifacts/peers after its sources and flags, so that a stale build is never used.</summary>
internal static class Artifact
{
    public static string PathOf(string name, string flags, IEnumerable<string> sources)
    {
        string inputs = flags + string.Concat(sources.Order(StringComparer.Ordinal).Select(File.ReadAllText));
        string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(inputs)))[..8];
        return Path.Combine(Directory.CreateDirectory(Path.Combine(Shell.Root, "artifacts", "peers")).FullName, $"{name}-{hash}");
    }
}
