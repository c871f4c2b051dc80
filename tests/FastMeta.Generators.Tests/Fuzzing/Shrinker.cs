namespace FastMeta.Generators.Tests.Fuzzing;

internal static class Shrinker
{
    private const int ProgramsPerCompilation = 12;

    /// <summary>The smallest program with the same kind of fault that cutting pieces out reaches in the time.</summary>
    public static (Code Program, Fault Fault) Shrink(Code program, Fault fault, Func<IReadOnlyList<string>, Fault[]> check, TimeSpan time)
    {
        DateTime end = DateTime.UtcNow + time;
        HashSet<string> tried = [];
        while (fault.Kind != FaultKind.Hang && DateTime.UtcNow < end)
        {
            Code[] batch = [.. program.Shrinks().Where(smaller => tried.Add(smaller.ToString())).Take(ProgramsPerCompilation)];
            if (batch.Length == 0)
            {
                break;
            }

            Fault[] faults = check([.. batch.Select(smaller => smaller.ToString())]);
            int first = Array.FindIndex(faults, other => other?.Kind == fault.Kind);
            if (first >= 0)
            {
                (program, fault) = (batch[first], faults[first]);
            }
        }

        return (program, fault);
    }
}
