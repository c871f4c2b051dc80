using static System.FormattableString;

namespace FastMeta;

/// <summary>Adds up the memory that an algorithm asks for, and refuses too much before any of it is allocated.</summary>
internal sealed class MemoryMeter(string algorithm, int dimension)
{
    // A score, a rank, and a share of the sorting scratch and of the engine's value buffer.
    public const int BytesPerMember = 64;

    private double _bytes;

    /// <summary>The capacity of the largest population, which no batch can exceed.</summary>
    public int LargestPopulation { get; private set; }

    public void Charge(long count, double bytesEach)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        _bytes += count * bytesEach;
        if (_bytes <= Limits.DefaultPopulationBytes)
        {
            return;
        }

        // A small container would run out of memory before the fixed limit.
        long limit = Math.Min(Limits.WorkspaceBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
        if (_bytes > limit)
        {
            throw new ArgumentException(
                Invariant($"'{algorithm}' needs at least {_bytes / (1 << 20):F0} MiB for {dimension} variables, and the limit is {limit >> 20} MiB. ")
                + "Use a smaller population, fewer variables or another algorithm.");
        }
    }

    /// <summary>Charges what the engine keeps for each member. The members' rows are charged as they are made.</summary>
    public void ChargePopulation(int capacity, int constraints)
    {
        // An algorithm may pool a few populations in one.
        if (capacity < 0 || capacity > 16 * Limits.Population)
        {
            throw new ArgumentException(
                Invariant($"'{algorithm}' asks for {capacity} members; a population must have at most {Limits.Population}."),
                nameof(capacity));
        }

        LargestPopulation = Math.Max(LargestPopulation, capacity);
        Charge(capacity, BytesPerMember + (8.0 * constraints));
    }
}
