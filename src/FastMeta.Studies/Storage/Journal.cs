using System.Diagnostics;
using System.Text;

namespace FastMeta.Studies.Storage;

/// <summary>A file of runs that one process appends to. Each run goes to the operating system in one write as soon as it has ended.</summary>
internal sealed class Journal : IDisposable
{
    // A kill loses nothing that was written. This bounds what a power cut can lose.
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(5);
    private static readonly byte[] Header = Encoding.UTF8.GetBytes(RunLine.Header + "\n");

    private readonly Stream _file;
    private readonly Lock _writing = new();
    private long _synced = Stopwatch.GetTimestamp();
    private IOException? _failure;

    public Journal(Stream file) => _file = file;

    /// <summary>
    /// Begins stem.csv, or else the first of stem.2.csv, stem.3.csv and so on that does not exist. No process ever writes to a
    /// file that it did not create, so a journal has one writer even on a file system whose locks do nothing.
    /// </summary>
    public static Journal Begin(string stem)
    {
        for (int number = 1; ; number++)
        {
            string path = number == 1 ? $"{stem}.csv" : $"{stem}.{number}.csv";
            try
            {
                return new Journal(new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0));
            }
            catch (IOException) when (Path.Exists(path))
            {
                // It is another process's, whether or not that has ended.
            }
        }
    }

    /// <summary>After one failure every later call fails too, since a line added to half of another would be lost.</summary>
    public void Append(string line)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(line + "\n");
        lock (_writing)
        {
            try
            {
                if (_failure is null)
                {
                    _file.Write(_file.Position == 0 ? [.. Header, .. bytes] : bytes);
                    if (Stopwatch.GetElapsedTime(_synced) > SyncInterval)
                    {
                        Sync();
                    }
                }
            }
            catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
            {
                // .NET reports a limit on the size of files as an argument out of range.
                string cause = error is IOException ? error.Message.TrimEnd('.') : "The file has reached the largest size allowed";
                _failure = new IOException(
                    $"A run could not be saved. {cause}. The runs saved before it are safe: make room, and run the same command again.",
                    error);
            }

            if (_failure is not null)
            {
                throw _failure;
            }
        }
    }

    public void Sync()
    {
        (_file as FileStream)?.Flush(flushToDisk: true);
        _synced = Stopwatch.GetTimestamp();
    }

    public void Dispose() => _file.Dispose();
}
