using static System.FormattableString;

namespace FastMeta.Problems;

/// <summary>The numbers of variables that a problem is defined for.</summary>
public sealed class Dimensions
{
    private readonly Func<int, bool> _contains;
    private readonly string _text;

    private Dimensions(int standard, bool isFixed, Func<int, bool> contains, string text)
    {
        Default = standard;
        IsFixed = isFixed;
        _contains = contains;
        _text = text;
    }

    /// <summary>The one used when none is asked for.</summary>
    public int Default { get; }

    /// <summary>Whether there is only one.</summary>
    public bool IsFixed { get; }

    /// <summary>Whether the problem is defined for this many variables.</summary>
    public bool Contains(int dimension) => _contains(dimension);

    /// <summary>In words, such as "2 to 10" or "10, 30 or 50".</summary>
    public override string ToString() => _text;

    internal static Dimensions Exactly(int dimension) => new(dimension, isFixed: true, n => n == dimension, Invariant($"{dimension}"));

    internal static Dimensions Any(int standard) => UpTo(Limits.Dimension, standard);

    internal static Dimensions UpTo(int most, int standard) =>
        new(standard, isFixed: false, n => n >= 2 && n <= most, Invariant($"2 to {most}"));

    internal static Dimensions AtLeast(int least, int standard) =>
        new(standard, isFixed: false, n => n >= least && n <= Limits.Dimension, Invariant($"{least} to {Limits.Dimension}"));

    internal static Dimensions MultiplesOf(int step, int standard) =>
        new(
            standard,
            isFixed: false,
            n => n > 0 && n % step == 0 && n <= Limits.Dimension,
            Invariant($"a multiple of {step}, up to {Limits.Dimension}"));

    internal static Dimensions OneOf(int[] listed, int standard) =>
        new(standard, isFixed: false, n => listed.Contains(n), Invariant($"{string.Join(", ", listed[..^1])} or {listed[^1]}"));
}
