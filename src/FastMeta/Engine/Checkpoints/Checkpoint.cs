using System.Text;

namespace FastMeta;

/// <summary>What a checkpoint holds, and its current format. <see cref="FormatOne"/> reads the earlier one.</summary>
/// <param name="Identity">What the loading search must agree with.</param>
/// <param name="Revision">The revision of the algorithm that wrote it.</param>
/// <param name="Portable">What any revision can go on from.</param>
/// <param name="State">The rest, which only the same revision understands; or null if it could not be told apart.</param>
/// <param name="Inheritance">Members from an earlier checkpoint that the algorithm has yet to take over.</param>
internal sealed record Checkpoint(SearchIdentity Identity, int Revision, PortablePart Portable, SavedState? State, Inheritance? Inheritance)
{
    /// <summary>Null with one objective.</summary>
    public SavedFront? Front { get; init; }

    /// <summary>Reads a checkpoint of any format, and refuses one of another search.</summary>
    /// <param name="stream">Stands at the checkpoint's first byte.</param>
    /// <param name="algorithm">The loading search's algorithm.</param>
    /// <param name="run">The loading search's space and options.</param>
    /// <param name="own">The loading search's state, which format 1 needs as a template.</param>
    public static Checkpoint Read(Stream stream, AnyAlgorithm algorithm, RunState run, SavedState own)
    {
        using MemoryStream content = CheckpointFile.Read(stream, out int version);
        using var reader = new BinaryReader(content);
        try
        {
            SearchIdentity identity = version == 1 ? FormatOne.ReadIdentity(reader, algorithm) : SearchIdentity.Read(reader);
            identity.Require(algorithm, run);
            return version == 1 ? FormatOne.Read(reader, identity, run, own) : Read(reader, identity, run);
        }
        catch (Exception error) when (error is EndOfStreamException or FormatException)
        {
            throw new InvalidDataException("The checkpoint is damaged: its content does not follow its format.", error);
        }
    }

    public void Write(Stream stream)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content, Encoding.UTF8);
        Identity.Write(writer);
        writer.Write(Revision);
        Portable.Write(writer);
        State!.Write(writer);
        writer.Write(Inheritance is not null);
        Inheritance?.Write(writer);
        Front?.Write(writer);
        CheckpointFile.Write(stream, content.GetBuffer().AsSpan(0, (int)content.Length));
    }

    private static Checkpoint Read(BinaryReader reader, SearchIdentity identity, RunState run)
    {
        int dimension = run.Box.Lower.Length;
        int revision = reader.ReadInt32();
        PortablePart portable = PortablePart.Read(reader, dimension);
        SavedState state = SavedState.Read(reader);
        Inheritance? inheritance = reader.ReadBoolean() ? Inheritance.Read(reader, dimension) : null;
        SavedFront? front = run.Shape.HasSeveralValues ? SavedFront.Read(reader) : null;
        return new Checkpoint(identity, revision, portable, state, inheritance) { Front = front };
    }
}
