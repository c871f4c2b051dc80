using System.Diagnostics;
using System.Reflection;

namespace FastMeta.Tracking;

/// <summary>A built tracking program.</summary>
/// <param name="Path">Its main assembly.</param>
internal sealed record Build(string Path)
{
    /// <summary>This program.</summary>
    public static Build Running
    {
        get
        {
            if (Assembly.GetEntryAssembly() is not { Location.Length: > 0 } entry)
            {
                throw new TrackingException("Tracking launches the program's assembly again, so it cannot run from a single file or NativeAOT.");
            }

            if (entry.GetCustomAttribute<DebuggableAttribute>() is { IsJITOptimizerDisabled: true })
            {
                throw new TrackingException("This build is not optimized, so its times would mean nothing. Run it with -c Release.");
            }

            return new Build(entry.Location);
        }
    }

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    public string FileName => System.IO.Path.GetFileName(Path);
}
