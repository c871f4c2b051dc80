using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FastMeta.Shared;

/// <summary>What .NET has no call for. On Windows each does nothing.</summary>
internal static partial class Posix
{
    private const int ReadOnly = 0;
    private const short Writable = 4;
    private const short ErrorOrHangUp = 8 | 16;

    /// <summary>Gives a file a second name. Fails if that name is taken, or if the file system has no hard links.</summary>
    public static bool TryLink(string file, string name) => !OperatingSystem.IsWindows() && Link(file, name) == 0;

    /// <summary>Makes a folder's new names survive a power cut, where the file system can.</summary>
    public static void SyncFolder(string folder)
    {
        if (!OperatingSystem.IsWindows() && Open(folder, ReadOnly) is >= 0 and int descriptor)
        {
            using var closing = new SafeFileHandle(descriptor, ownsHandle: true);
            _ = Sync(descriptor);
        }
    }

    /// <summary>Whether a descriptor is a pipe that nobody reads any more.</summary>
    public static bool HasLostItsReader(int descriptor)
    {
        var request = new PollRequest { Descriptor = descriptor, Wanted = Writable };
        return !OperatingSystem.IsWindows() && Poll(ref request, 1, 0) > 0 && (request.Found & ErrorOrHangUp) != 0;
    }

    [LibraryImport("libc", EntryPoint = "link", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Link(string file, string name);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Found;
    }
}
