namespace FastMeta.Digests;

/// <summary>A piece of work whose every bit is pinned.</summary>
/// <param name="Name">The first word of its line in digests.txt.</param>
/// <param name="Work">Does the work, and adds the results to a digest.</param>
public sealed record Case(string Name, Action<Digest> Work)
{
    public static IEnumerable<Case> All => [.. FunctionCases.All, .. ProblemCases.All, .. RunCases.All, .. FrontCases.All, .. FitCases.All];

    public string Compute()
    {
        var digest = new Digest();
        Work(digest);
        return digest.ToString();
    }
}

/// <summary>64 bits that depend on every bit of a list of numbers, and on their order.</summary>
public sealed class Digest
{
    private ulong _state;

    public void Add(params ReadOnlySpan<double> numbers)
    {
        foreach (double number in numbers)
        {
            // Processors differ in the sign and the payload that they give a NaN.
            ulong bits = double.IsNaN(number) ? ulong.MaxValue : BitConverter.DoubleToUInt64Bits(number);
            _state = Numbers.Mix(_state + Numbers.Step + bits);
        }
    }

    public override string ToString() => _state.ToString("x16");
}

/// <summary>Inputs that depend on none of the code under test, from Steele, Lea and Flood's SplitMix64.</summary>
internal sealed class Numbers
{
    public const ulong Step = 0x9E3779B97F4A7C15;

    private ulong _state;

    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public ulong Bits() => Mix(_state += Step);

    public double Between(double lower, double upper) => lower + ((upper - lower) * Math.ScaleB(Bits() >> 11, -53));
}
