using System.Text.Json.Serialization;
using FastMeta.Json;
using static System.FormattableString;

namespace FastMeta;

/// <summary>The values that a <see cref="Variable"/> takes.</summary>
public enum VariableKind
{
    /// <summary>Any number between the bounds.</summary>
    Real,

    /// <summary>Any number between positive bounds, each decade searched alike.</summary>
    LogScaled,

    /// <summary>Whole numbers.</summary>
    Integer,

    /// <summary>The lower bound plus a whole number of steps.</summary>
    Stepped,

    /// <summary>One number of a list.</summary>
    OneOf,
}

/// <summary>One named coordinate of a <see cref="SearchSpace"/>. Both bounds are included.</summary>
[JsonConverter(typeof(FastMetaJsonConverter))]
public readonly struct Variable
{
    // Up to here a double holds every whole number and the halves between them.
    private const double LargestCount = 1e15;

    private readonly double[]? _choices;

    // The first lower bound of a stepped variable. New bounds keep its grid.
    private readonly double _origin;

    private Variable(string name, VariableKind kind, double lower, double upper, double step, double origin, double[]? choices)
    {
        Name = name;
        Kind = kind;
        Lower = lower;
        Upper = upper;
        Step = step;
        _origin = origin;
        _choices = choices;
    }

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>The kind of values.</summary>
    public VariableKind Kind { get; }

    /// <summary>The least value.</summary>
    public double Lower { get; }

    /// <summary>The greatest value.</summary>
    public double Upper { get; }

    /// <summary>The spacing of an integer or stepped variable, and otherwise 0.</summary>
    public double Step { get; }

    /// <summary>The values of a one-of variable in rising order, and otherwise none.</summary>
    public ReadOnlySpan<double> Choices => _choices;

    /// <summary>Whether there is only one value. The algorithm does not see such a variable.</summary>
    public bool IsFixed => Lower == Upper;

    /// <summary>Whether the values are separate ones and not a continuous range.</summary>
    public bool IsDiscrete => Kind >= VariableKind.Integer;

    /// <summary>Whether the values are whole numbers that only name things, so that none is nearer to one than to another.</summary>
    public bool IsCategory { get; private init; }

    private static (double Least, double Greatest) NoValues => (1, 0);

    /// <summary>A real number.</summary>
    public static Variable Real(string name, double lower, double upper) => Make(name, VariableKind.Real, lower, upper);

    /// <summary>A positive number whose order of magnitude is unknown, searched by its logarithm.</summary>
    public static Variable LogScaled(string name, double lower, double upper) => Make(name, VariableKind.LogScaled, lower, upper);

    /// <summary>A whole number.</summary>
    public static Variable Integer(string name, double lower, double upper) => Make(name, VariableKind.Integer, lower, upper, step: 1);

    /// <summary>A switch: 0 or 1.</summary>
    public static Variable Binary(string name) => Integer(name, 0, 1);

    /// <summary>One of several things that have no order, such as materials. The objective receives 0 to <paramref name="count"/> - 1.</summary>
    public static Variable Category(string name, int count) => count >= 1
        ? Integer(name, 0, count - 1) with { IsCategory = true }
        : throw new ArgumentException(Invariant($"Variable '{name}' has {count} categories; it must have at least one."), nameof(count));

    /// <summary>One of lower, lower + step, lower + 2 step and so on, up to <paramref name="upper"/>.</summary>
    public static Variable Stepped(string name, double lower, double upper, double step) => step is > 0 and <= double.MaxValue
        ? Make(name, VariableKind.Stepped, lower, upper, step)
        : throw new ArgumentException(Invariant($"Variable '{name}' has step {step}; it must be finite and above 0."), nameof(step));

    /// <summary>One of the given numbers. The search treats those that are next in size as neighbours.</summary>
    public static Variable OneOf(string name, params ReadOnlySpan<double> choices)
    {
        double[] sorted = [.. choices.ToArray().Distinct().Order()];
        if (sorted.Length == 0 || !sorted.All(choice => Math.Abs(choice) <= Limits.Bound))
        {
            throw new ArgumentException(
                Invariant($"Variable '{name}' needs at least one choice, and each must be finite and within ±{Limits.Bound}."),
                nameof(choices));
        }

        return Make(name, VariableKind.OneOf, sorted[0], sorted[^1], choices: sorted);
    }

    /// <summary>A constant, which the objective receives exactly.</summary>
    public static Variable Fixed(string name, double value) => Real(name, value, value);

    /// <summary>The allowed value that is nearest to a number.</summary>
    public double Snap(double value) => IsDiscrete ? FromSearch(ToSearch(value)) : Math.Clamp(value, Lower, Upper);

    /// <summary>The name and the values, such as "width in [0, 1]".</summary>
    public override string ToString()
    {
        if (Name is null)
        {
            return "(empty variable)";
        }

        string range = Invariant($"{Name} in [{Lower}, {Upper}]");
        return Kind switch
        {
            _ when IsFixed => Invariant($"{Name} = {Lower}"),
            _ when IsCategory => $"{range} as categories",
            VariableKind.LogScaled => $"{range} on a log scale",
            VariableKind.Integer => $"{range} as integers",
            VariableKind.Stepped => Invariant($"{range} in steps of {Step}"),
            VariableKind.OneOf => $"{Name} in {{{VariableNames.Abridge(_choices!.Select(choice => Invariant($"{choice}")))}}}",
            _ => range,
        };
    }

    /// <summary>The same kind of variable within other bounds, narrowed to the values that it can take. It does not allocate.</summary>
    /// <param name="lower">The new lower bound.</param>
    /// <param name="upper">The new upper bound.</param>
    /// <param name="index">The variable's place, for the error message; or -1.</param>
    internal Variable Within(double lower, double upper, int index)
    {
        Require(Math.Abs(lower) <= Limits.Bound, nameof(lower), "lower must be finite, and at most 1e300 in size", Name);
        Require(Math.Abs(upper) <= Limits.Bound, nameof(upper), "upper must be finite, and at most 1e300 in size", Name);
        Require(lower <= upper, nameof(lower), "lower must not exceed upper", Name);
        Require(Kind != VariableKind.LogScaled || lower > 0, nameof(lower), "a log scale needs bounds above 0", Name);
        Require(
            Step == 0 || Math.Max(-lower, upper) / Step <= LargestCount, nameof(upper), "the bounds must be within 1e15 steps of 0",
            Name);

        (double least, double greatest) = Kind switch
        {
            VariableKind.Integer => (Math.Ceiling(lower) + 0.0, Math.Floor(upper)),
            VariableKind.Stepped => StepsWithin(lower, upper),
            VariableKind.OneOf => ChoicesWithin(lower, upper),
            _ => (lower, upper),
        };
        Require(
            least <= greatest,
            nameof(lower),
            Kind == VariableKind.Integer ? "there is no integer between them" : "none of its values is between them",
            Name);
        return new Variable(Name, Kind, least, greatest, Step, _origin, _choices) { IsCategory = IsCategory };

        void Require(bool holds, string parameter, string rule, string name)
        {
            if (!holds)
            {
                string place = index < 0 ? "" : Invariant($" (index {index})");
                throw new ArgumentException(
                    Invariant($"Variable '{name}'{place} has lower bound {lower} and upper bound {upper}: {rule}."), parameter);
            }
        }
    }

    /// <summary>The range that algorithms search. Each discrete value gets an equal part of it, the two ends too.</summary>
    internal (double Lower, double Upper, double Step) SearchRange()
    {
        double step = Kind == VariableKind.OneOf ? 1 : Step;
        double lower = ToSearch(Lower) - (step / 2), upper = ToSearch(Upper) + (step / 2);

        // The logarithms of two close bounds can be equal.
        return (lower, upper > lower ? upper : Math.BitIncrement(lower), step);
    }

    internal double ToSearch(double value) => Kind switch
    {
        VariableKind.LogScaled => KernelMath.Log(Math.Clamp(value, Lower, Upper)),
        VariableKind.OneOf => NearestChoice(value),
        _ => value,
    };

    internal double FromSearch(double x) => Math.Clamp(
        Kind switch
        {
            VariableKind.LogScaled => KernelMath.Exp(x),
            VariableKind.Integer => Math.Floor(x + 0.5),
            VariableKind.Stepped => _origin + (Math.Floor(((x - _origin) / Step) + 0.5) * Step),
            VariableKind.OneOf => _choices![Math.Clamp((int)(x + 0.5), 0, _choices.Length - 1)],
            _ => x,
        },
        Lower,
        Upper);

    internal static Variable Make(
        string name, VariableKind kind, double lower, double upper, double step = 0, double[]? choices = null, int index = -1)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return new Variable(name, kind, lower, upper, step, origin: lower, choices).Within(lower, upper, index);
    }

    /// <summary>A bound that is on the grid but for rounding, as 0.3 is with steps of 0.1, still admits that step.</summary>
    private (double Least, double Greatest) StepsWithin(double lower, double upper)
    {
        double slack = Math.Min(0.25, 1e-15 * (Math.Abs(_origin) + Math.Max(-lower, upper)) / Step);
        double first = Math.Ceiling(((lower - _origin) / Step) - slack);
        double last = Math.Floor(((upper - _origin) / Step) + slack);
        if (first > last)
        {
            return NoValues;
        }

        return (Math.Clamp(_origin + (first * Step), lower, upper), Math.Clamp(_origin + (last * Step), lower, upper));
    }

    private (double Least, double Greatest) ChoicesWithin(double lower, double upper)
    {
        int first = FirstChoiceFrom(lower);
        int found = Choices.BinarySearch(upper);
        int last = found < 0 ? ~found - 1 : found;
        return first <= last ? (Choices[first], Choices[last]) : NoValues;
    }

    /// <summary>The place of the least choice that is at least a value, or the number of choices.</summary>
    private int FirstChoiceFrom(double value)
    {
        int found = Choices.BinarySearch(value);
        return found < 0 ? ~found : found;
    }

    private int NearestChoice(double value)
    {
        int above = FirstChoiceFrom(value);
        if (above == Choices.Length)
        {
            return above - 1;
        }

        bool isNearerBelow = above > 0 && value - Choices[above - 1] < Choices[above] - value;
        return isNearerBelow ? above - 1 : above;
    }
}
