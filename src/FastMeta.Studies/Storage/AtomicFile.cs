using System.Text;

namespace FastMeta.Studies.Storage;

/// <summary>Replaces a file in one step, so that a kill or a full disk leaves the old file or the new one, never a piece.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Writes UTF-8 with LF line ends, creating the folder if need be.</summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="overwrite">Whether to replace a file that exists; if not, the first of several writers wins and the rest do nothing.</param>
    public static void Write(string path, Action<TextWriter> write, bool overwrite = true)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        string temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            using (var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" })
            {
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            try
            {
                File.Move(temporary, path, overwrite);
            }
            catch (IOException) when (!overwrite && File.Exists(path))
            {
                // Another writer came first.
            }
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
