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

    public Journal(Stream file)
    {
        _file = file;
        _file.Seek(0, SeekOrigin.End);
    }

    /// <summary>Opens stem.csv. If another program has saved that file in a form of its own, it is left alone and a new one is begun.</summary>
    public static Journal Open(string stem)
    {
        string path = stem + ".csv";
        for (int number = 2; File.Exists(path) && !Repair(path); number++)
        {
            path = $"{stem}.{number}.csv";
        }

        return new Journal(OpenToWrite(path));
    }

    /// <summary>Removes a last line that was cut off. Returns false, and changes nothing, if the file is not as a journal writes it.</summary>
    public static bool Repair(string path)
    {
        using FileStream file = OpenToWrite(path);
        byte[] start = new byte[Math.Min(file.Length, Header.Length)];
        file.ReadExactly(start);
        if (!Header.AsSpan().StartsWith(start))
        {
            return false;
        }

        long lineStart = file.Length;
        while (lineStart > 0 && ByteAt(file, lineStart - 1) != '\n')
        {
            lineStart--;
        }

        byte[] tail = new byte[file.Length - lineStart];
        file.Position = lineStart;
        file.ReadExactly(tail);
        if (RunLine.IsWhole(Encoding.UTF8.GetString(tail)))
        {
            file.WriteByte((byte)'\n');
        }
        else if (tail.Length > 0)
        {
            file.SetLength(lineStart);
        }

        return true;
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
                _failure = new IOException($"A run could not be saved. {cause}. The runs saved before it are safe: make room, and run the same command again.", error);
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

    private static FileStream OpenToWrite(string path) => new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);

    private static int ByteAt(FileStream file, long position)
    {
        file.Position = position;
        return file.ReadByte();
    }
}
