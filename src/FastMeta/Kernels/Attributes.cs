namespace FastMeta;

/// <summary>
/// Marks a partial struct, class or record with a method <c>double Evaluate(ReadOnlySpan&lt;double&gt; x)</c>, which the generator lifts
/// to SIMD with one candidate in each lane.
/// </summary>
/// <remarks>
/// For constraints, add <c>int Constraints</c> (and optionally <c>int Equalities</c>) and a parameter <c>Span&lt;double&gt; g</c>.
/// For several objectives, add <c>int Objectives</c>, return nothing, and write them to a second parameter <c>Span&lt;double&gt; f</c>.
/// For noise, add <see cref="DrawAttribute"/> parameters last.
/// </remarks>
[AttributeUsage(AttributeTargets.Struct | AttributeTargets.Class, Inherited = false)]
public sealed class ObjectiveAttribute : Attribute;

/// <summary>
/// Promises that each evaluation writes this number, or the elements of this array, before it reads them. The objective can then run
/// in SIMD, with a copy for each candidate. <c>Kernel.Verify</c> catches a false promise.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class OverwrittenAttribute : Attribute;

/// <summary>
/// Marks a formula for one coordinate. The generator adds an overload that applies it to whole rows in SIMD: it takes the
/// <see cref="Row"/> to write first (unless the rule returns nothing), a <see cref="Row"/> for each <see cref="EachAttribute"/>
/// parameter, the unmarked parameters as they are, and a <see cref="RandomSource"/> last if the rule draws.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class UpdateRuleAttribute : Attribute;

/// <summary>
/// Like <see cref="UpdateRuleAttribute"/>, but the overload returns the sum of the formula over the coordinates,
/// added in the same order on every machine.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SumRuleAttribute : Attribute;

/// <summary>The rule's parameter is one coordinate of a row. With <c>ref</c> or <c>out</c>, the rule writes that row.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class EachAttribute : Attribute;

/// <summary>The rule's <c>int</c> parameter is the index of the coordinate.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class CoordinateAttribute : Attribute;

/// <summary>The parameter is a fresh random number: one for each coordinate in a rule, one for each evaluation in an objective.</summary>
/// <param name="distribution">What to draw.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class DrawAttribute(Distribution distribution = Distribution.Uniform) : Attribute
{
    /// <summary>What is drawn.</summary>
    public Distribution Distribution { get; } = distribution;
}

/// <summary>The generator adds overloads of this method that take and return vectors.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class LaneFunctionAttribute : Attribute;

/// <summary>The generator does not lift this pure method, but calls it once for each active lane.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class PerLaneAttribute : Attribute;
