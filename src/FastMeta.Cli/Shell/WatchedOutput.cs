using System.Diagnostics;
using FastMeta.Shared;

namespace FastMeta.Cli.Shell;

/// <summary>
/// The standard output, which fails once its reader has gone, as <c>head</c> does. .NET's own stream hides that, and long work
/// would go on for nobody. A command that is about to end anyway is left to end well.
/// </summary>
internal sealed class WatchedOutput(Stream console) : Stream
{
    private const int Descriptor = 1;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private Stopwatch? _unread;
    private bool _hasFailed;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (!Posix.HasLostItsReader(Descriptor))
        {
            console.Write(buffer);
            return;
        }

        _unread ??= Stopwatch.StartNew();
        if (_unread.Elapsed > Grace && !_hasFailed)
        {
            _hasFailed = true;
            throw new IOException("Stopped, since nothing reads the output any more.");
        }
    }

    public override void Flush() => console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
