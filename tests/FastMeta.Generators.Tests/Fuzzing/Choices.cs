using System.Collections;
using FsCheck;
using FsCheck.Fluent;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>Weighted productions of the grammar. Only the chosen one is built, since the grammar is recursive.</summary>
internal class Choices<T> : IEnumerable
{
    private readonly List<(int Weight, Func<Gen<T>> Build)> _productions = [];

    public void Add(int weight, Func<Gen<T>> build) => _productions.Add((weight, build));

    /// <summary>Adds a production that needs one of the items, unless there are none.</summary>
    public void Add<TItem>(int weight, TItem[] items, Func<TItem, Gen<T>> build) =>
        Add(items.Length > 0 ? weight : 0, () => Gen.Elements(items).SelectMany(build));

    public Gen<T> Choose() =>
        Gen.Frequency(_productions.Where(p => p.Weight > 0).Select(p => (p.Weight, Gen.Constant(p.Build)))).SelectMany(build => build());

    IEnumerator IEnumerable.GetEnumerator() => _productions.GetEnumerator();
}

/// <summary>Productions of one sort, which may be given as templates.</summary>
internal sealed class Productions(Sort sort) : Choices<Code>
{
    public void Add(int weight, Func<FormattableString> template) => Add(weight, () => Code.Of(sort, template()));

    public void Add<TItem>(int weight, TItem[] items, Func<TItem, FormattableString> template) => Add(weight, items, item => Code.Of(sort, template(item)));
}
