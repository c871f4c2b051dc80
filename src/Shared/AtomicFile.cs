using System.Text;

namespace FastMeta.Shared;

/// <summary>Replaces a file in one step, so that a kill or a full disk leaves the old file or the new one, never a piece.</summary>
internal static class AtomicFile
{
    private const int Attempts = 10;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Writes UTF-8 with LF line ends, creating the folder if need be. A symbolic link stays, and its target is replaced.</summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="overwrite">Whether to replace a file that exists; if not, the first of several writers wins and the rest do nothing.</param>
    public static void Write(string path, Action<TextWriter> write, bool overwrite = true)
    {
        var named = new FileInfo(path);
        string target = named.LinkTarget is null ? named.FullName : named.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        string folder = Path.GetDirectoryName(target)!, temporary = $"{target}.{Guid.NewGuid():N}.tmp";
        Directory.CreateDirectory(folder);
        try
        {
            Fill(temporary, write, target);
            if (overwrite)
            {
                Replace(temporary, target);
            }
            else
            {
                Create(temporary, target);
            }

            Posix.SyncFolder(folder);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private static void Fill(string temporary, Action<TextWriter> write, string target)
    {
        using var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            try
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The file system keeps no modes, or the old file has just gone.
            }
        }

        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
        write(writer);
        writer.Flush();
        stream.Flush(flushToDisk: true);
    }

    /// <summary>Windows cannot replace a file that is open. A virus scanner soon lets go of it; a spreadsheet does not.</summary>
    private static void Replace(string temporary, string target)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                File.Move(temporary, target, overwrite: true);
                return;
            }
            catch (Exception error) when (OperatingSystem.IsWindows() && error is IOException or UnauthorizedAccessException)
            {
                if (attempt == Attempts)
                {
                    throw new IOException(
                        $"{target} cannot be replaced. If another program has it open, close it there and try again.", error);
                }

                Thread.Sleep(Pause);
            }
        }
    }

    /// <summary>On Unix, File.Move looks and then renames, so two writers could both win. A link is made or refused in one step.</summary>
    private static void Create(string temporary, string target)
    {
        try
        {
            if (!Posix.TryLink(temporary, target))
            {
                File.Move(temporary, target, overwrite: false);
            }
        }
        catch (IOException) when (File.Exists(target))
        {
            // Another writer came first.
        }
    }
}
