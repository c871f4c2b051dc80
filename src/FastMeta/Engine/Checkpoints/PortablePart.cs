namespace FastMeta;

/// <summary>The part of a checkpoint that depends on no algorithm's code.</summary>
/// <param name="Seed">The search's seed.</param>
/// <param name="Allowance">Its budget.</param>
/// <param name="Evaluations">The evaluations spent.</param>
/// <param name="Seconds">The time spent.</param>
/// <param name="Stop">Why it ended, if it has.</param>
/// <param name="Best">The best point, with no penalty in its score.</param>
/// <param name="Members">The current members, with the scores that the algorithm saw.</param>
internal sealed record PortablePart(
    long Seed, Allowance Allowance, long Evaluations, double Seconds, StopReason Stop, Member Best, List<Member> Members)
{
    public static PortablePart Read(BinaryReader reader, int dimension) => new(
        Seed: reader.ReadInt64(),
        new Allowance(Evaluations: reader.ReadInt64(), Seconds: reader.ReadDouble(), Target: reader.ReadDouble()),
        Evaluations: reader.ReadInt64(),
        Seconds: reader.ReadDouble(),
        (StopReason)reader.ReadInt32(),
        Member.Read(reader, dimension),
        reader.ReadList(() => Member.Read(reader, dimension)));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Seed);
        writer.Write(Allowance.Evaluations);
        writer.Write(Allowance.Seconds);
        writer.Write(Allowance.Target);
        writer.Write(Evaluations);
        writer.Write(Seconds);
        writer.Write((int)Stop);
        Best.Write(writer);
        writer.WriteList(Members, member => member.Write(writer));
    }
}

/// <summary>A <see cref="Budget"/> with nothing left open.</summary>
/// <param name="Evaluations">The limit, or <see cref="long.MaxValue"/>.</param>
/// <param name="Seconds">The limit, or infinity.</param>
/// <param name="Target">As a value to minimize, or NaN.</param>
internal readonly record struct Allowance(long Evaluations, double Seconds, double Target);

/// <summary>An evaluated point, in the algorithm's coordinates.</summary>
internal sealed record Member(double[] Point, Score Score)
{
    public bool HasValue => Score.Value < double.PositiveInfinity;

    /// <summary>Whether it looks like a slot of a population that was never filled.</summary>
    public bool IsBlank => Score.Value == 0 && !Point.AsSpan().ContainsAnyExcept(0);

    public static Member Read(BinaryReader reader, int dimension) => new(
        [.. Enumerable.Range(0, dimension).Select(_ => reader.ReadDouble())],
        new Score(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()));

    public void Write(BinaryWriter writer)
    {
        Array.ForEach(Point, writer.Write);
        writer.Write(Score.Value);
        writer.Write(Score.InequalityViolation);
        writer.Write(Score.EqualityViolation);
    }
}
