using System.Diagnostics;

namespace FastMeta.Perf;

/// <summary>
/// Binds the main thread, and the programs that it starts, to one core until disposed. The cores of a shared machine differ in
/// speed from moment to moment, so both sides of a ratio must run on the same one.
/// </summary>
internal sealed class OneCore : IDisposable
{
    private readonly nint _allowed = Affinity;

    public OneCore() => Affinity = _allowed & -_allowed;

    private static nint Affinity
    {
        get => OperatingSystem.IsLinux() || OperatingSystem.IsWindows() ? Process.GetCurrentProcess().ProcessorAffinity : 0;
        set
        {
            if (value != 0 && (OperatingSystem.IsLinux() || OperatingSystem.IsWindows()))
            {
                Process.GetCurrentProcess().ProcessorAffinity = value;
            }
        }
    }

    public void Dispose() => Affinity = _allowed;
}
