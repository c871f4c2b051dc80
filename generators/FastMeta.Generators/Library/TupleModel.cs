namespace FastMeta.Library;

/// <summary>The tuples of older code, which are objects.</summary>
[ModelOf("System.Tuple")]
internal static class TupleModel
{
    public static Tuple<T1, T2> Create<T1, T2>(T1 first, T2 second) => new(first, second);

    public static Tuple<T1, T2, T3> Create<T1, T2, T3>(T1 first, T2 second, T3 third) => new(first, second, third);
}

[ModelOf("System.Tuple")]
internal sealed class TupleModel<T1, T2>(T1 first, T2 second)
{
    public T1 Item1 => first;

    public T2 Item2 => second;
}

[ModelOf("System.Tuple")]
internal sealed class TupleModel<T1, T2, T3>(T1 first, T2 second, T3 third)
{
    public T1 Item1 => first;

    public T2 Item2 => second;

    public T3 Item3 => third;
}
