namespace FastMeta;

/// <summary>What an evaluation found. Compare scores with <see cref="SearchContext.Better"/>, which knows the constraint order.</summary>
public readonly struct Score
{
    internal Score(double value, double inequalityViolation, double equalityViolation)
    {
        Value = value;
        InequalityViolation = inequalityViolation;
        EqualityViolation = equalityViolation;
    }

    /// <summary>A score that no other is worse than, for an empty slot.</summary>
    internal static Score Worst => new(double.PositiveInfinity, double.PositiveInfinity, 0);

    /// <summary>The value to minimize. It is never NaN, but may be infinite; for arithmetic use <see cref="SearchContext.Fitness"/>.</summary>
    public double Value { get; }

    internal double InequalityViolation { get; }

    internal double EqualityViolation { get; }

    internal double Violation => InequalityViolation + EqualityViolation;
}
