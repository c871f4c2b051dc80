using System.Diagnostics;

namespace FastMeta.Tracking;

/// <summary>
/// Timing side by side, for the tracker and for FastMeta's benchmarks. A core of a shared machine can lose a third of its speed for
/// a while, and that must hit every side of a comparison. So the sides take turns, on one core, every few milliseconds.
/// </summary>
internal static class SideBySide
{
    /// <summary>The cores that this process may use, as a mask; 0 where the system does not say.</summary>
    private static readonly nint AllowedCores = ReadAllowedCores();

    /// <summary>Samples every side of every case once in each round. The side that goes first changes from round to round.</summary>
    /// <param name="rounds">Each passes over all the cases, so that a case is sampled at moments far apart.</param>
    /// <param name="cases">The pieces of work.</param>
    /// <param name="sides">How many ways there are to do each.</param>
    /// <param name="sample">Takes and keeps one sample of a case, on the side with the given index.</param>
    public static void TakeTurns<TCase>(int rounds, IReadOnlyList<TCase> cases, int sides, Action<TCase, int> sample)
    {
        for (int round = 0; round < rounds; round++)
        {
            foreach (TCase work in cases)
            {
                for (int turn = 0; turn < sides; turn++)
                {
                    sample(work, (turn + round) % sides);
                }
            }
        }
    }

    /// <summary>Repeats a call for about the given time, and at least once.</summary>
    /// <returns>What each call cost, and what it returned.</returns>
    public static IEnumerable<(double Nanoseconds, long Bytes, T Result)> Repeat<T>(TimeSpan slice, Func<T> call)
    {
        long sliceBegan = Stopwatch.GetTimestamp();
        do
        {
            long bytesBefore = GC.GetAllocatedBytesForCurrentThread();
            long callBegan = Stopwatch.GetTimestamp();
            T result = call();
            long ticks = Math.Max(1, Stopwatch.GetTimestamp() - callBegan);
            long bytes = GC.GetAllocatedBytesForCurrentThread() - bytesBefore;
            yield return (ticks * 1e9 / Stopwatch.Frequency, bytes, result);
        }
        while (Stopwatch.GetElapsedTime(sliceBegan) < slice);
    }

    /// <summary>Binds the processes, and the programs that they start from now on, to the same core, where the system allows it.</summary>
    public static void ShareOneCore(params IEnumerable<Process> processes)
    {
        nint[] cores = [.. Enumerable.Range(0, 8 * nint.Size).Select(bit => AllowedCores & ((nint)1 << bit)).Where(core => core != 0)];
        Random.Shared.Shuffle(cores);
        foreach (Process process in processes)
        {
            Bind(process, cores.FirstOrDefault());
        }
    }

    /// <summary>Undoes <see cref="ShareOneCore"/>.</summary>
    public static void UseAllCores(Process process) => Bind(process, AllowedCores);

    private static void Bind(Process process, nint cores)
    {
        if (cores != 0 && (OperatingSystem.IsLinux() || OperatingSystem.IsWindows()))
        {
            process.ProcessorAffinity = cores;
        }
    }

    private static nint ReadAllowedCores()
    {
        using Process self = Process.GetCurrentProcess();
        return OperatingSystem.IsLinux() || OperatingSystem.IsWindows() ? self.ProcessorAffinity : 0;
    }
}
