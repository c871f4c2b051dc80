using System.Runtime.CompilerServices;

namespace FastMeta.Generators.Tree;

/// <summary>What an operation takes. Until expressions are folded, that is a constant or a local that never changes.</summary>
internal abstract record Operand(DataType Type);

/// <param name="Value">
/// A <c>bool</c>, a <c>double</c> for either real type, a <c>long</c> for any integer, C# text for any other type, or null for
/// that type's default.
/// </param>
internal sealed record Constant(DataType Type, object? Value) : Operand(Type)
{
    public static readonly Constant True = Of(true), False = Of(false);

    public static Constant Of(bool truth) => new(DataType.Bool, truth);

    public static Constant Of(int number) => new(DataType.Int32, (long)number);

    public static Constant Of(double number) => new(DataType.Double, number);

    public static Constant Default(DataType type) => type.Kind switch
    {
        Kind.Bool => False,
        Kind.Single or Kind.Double => new(type.Scalar, 0.0),
        Kind.Other or Kind.Memory => new(type, null),
        _ => new(type.Scalar, 0L),
    };

    /// <summary>Compares bits, since 0 and -0 are different constants.</summary>
    public bool Equals(Constant? other) => other is not null && Type == other.Type && Equals(Bits, other.Bits);

    public override int GetHashCode() => Bits?.GetHashCode() ?? 0;

    private object? Bits => Value is double number ? BitConverter.DoubleToInt64Bits(number) : Value;
}

/// <summary>A parameter, the result of one <see cref="Let"/>, or a variable that <see cref="Store"/> writes.</summary>
internal sealed record Local(DataType Type) : Operand(Type)
{
    /// <summary>What to call it in generated code; null if the source has no name for it.</summary>
    public string? Hint { get; set; }

    public bool IsVariable { get; init; }

    public static Local Variable(DataType type, string? hint) => new(type) { Hint = hint, IsVariable = true };

    public bool Equals(Local? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}
