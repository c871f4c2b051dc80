using FsCheck;
using static FastMeta.Generators.Tests.Fuzzing.Code;
using static FastMeta.Generators.Tests.Fuzzing.Expressions;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>The grammar of LINQ, over sequences of doubles.</summary>
internal static class Queries
{
    /// <summary>At least three numbers, and as many for every candidate.</summary>
    public static Gen<Code> Steady(Scope s, int steps = 2) => new Productions(Sort.Fixed)
    {
        { 6, s.Arrays, array => $"{array}" },
        { 6, s.Named(Thing.Query).Concat(s.Named(Thing.List)).ToArray(), query => $"{query}" },
        { 2, () => AnyOf("Data.Reals Data.List") },
        { 2, () => NewArray(s.Deeper) },
        { 2, () => $"Enumerable.Range(0, Data.Three).Select({Lambda(s.Harmless, Sort.Double, Sort.Int)})" },
        { 3 * steps, () => $"{Steady(s, steps - 1)}.Select({Lambda(s.Harmless, Sort.Double, Sort.Double)})" },
        { steps, () => $"{Steady(s, steps - 1)}.Select({Lambda(s.Harmless, Sort.Double, Sort.Double, Sort.Int)})" },
        { steps, () => $"{Steady(s, steps - 1)}.Zip({Steady(s, steps - 1)}, {Lambda(s.Harmless, Sort.Double, Sort.Double, Sort.Double)})" },
        { steps, () => $"{Steady(s, steps - 1)}.Concat({Steady(s, 0)}).Skip({AnyOf("0 1 Data.Three")})" },
        { steps, () => $"{Steady(s, steps - 1)}.{AnyOf("Take(3) Take(9) ToArray() ToList() Order() OrderDescending() Append(2) Prepend(-0.0)")}" },
        { steps, () => $"{Steady(s, steps - 1)}.{AnyOf("OrderBy OrderByDescending")}({Lambda(s.Harmless, Sort.Double, Sort.Double)})" },
        { steps, () => $"Enumerable.Reverse({Steady(s, steps - 1)})" },
    }.Choose();

    public static Gen<Code> Real(Scope s) => new Productions(Sort.Double)
    {
        { 4, () => $"{Steady(s)}.{AnyOf("Sum() Max() Min() Average() First() Last() ElementAt(2)")}" },
        { 3, () => $"{Filtered(s)}.{AnyOf(s.MayThrow ? "Sum() Max() Average() First()" : "Sum() FirstOrDefault()")}" },
        { 3, () => $"{Steady(s)}.{AnyOf("Sum Max Average")}({Lambda(s.InLocalFunction, Sort.Double, Sort.Double)})" },
        { 1, () => $"{Steady(s)}.{AnyOf("MinBy MaxBy")}({Lambda(s.Harmless, Sort.Double, Sort.Double)})" },
        { 2, () => $"{Filtered(s)}.Aggregate({Operand(Sort.Double, s)}, {Lambda(s.InLocalFunction, Sort.Double, Sort.Double, Sort.Double)})" },
        { 1, () => $"((double){Filtered(s)}.Count({Lambda(s.InLocalFunction, Sort.Bool, Sort.Double)}))" },
        { 2, () => $"({Filtered(s)}.{AnyOf("Any All")}({Lambda(s.InLocalFunction, Sort.Bool, Sort.Double)}) ? 1.0 : 2.0)" },
        { 1, () => $"{Steady(s)}.Select({s.Inner.Name} => new {{ Twice = 2 * {s.Inner.Name} }}).ToList()[1].Twice" },
    }.Choose();

    /// <param name="outside">What the lambda may use.</param>
    public static Gen<Code> Lambda(Scope outside, Sort result, params Sort[] parameters)
    {
        List<string> names = [];
        Scope inside = outside;
        foreach (Sort sort in parameters)
        {
            names.Add(inside.Name);
            inside = inside.Declare(sort, isWritable: false);
        }

        return Of(Sort.Fixed, $"({string.Join(", ", names)}) => {Any(result, inside)}");
    }

    private static Gen<Code> Filtered(Scope s) => new Productions(Sort.Fixed)
    {
        { 2, () => Steady(s) },
        { 3, () => $"{Steady(s, 1)}.{AnyOf("Where Where TakeWhile SkipWhile")}({Lambda(s.Harmless, Sort.Bool, Sort.Double)})" },
        { 1, () => $"{Steady(s, 1)}.Where({Lambda(s.Harmless, Sort.Bool, Sort.Double)}).{AnyOf("Take Skip")}(2)" },
    }.Choose();
}
