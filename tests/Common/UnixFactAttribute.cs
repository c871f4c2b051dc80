namespace FastMeta.Testing;

/// <summary>A test that needs a POSIX shell or file system.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs a POSIX system." : null;
}
