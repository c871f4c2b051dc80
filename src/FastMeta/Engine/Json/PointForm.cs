namespace FastMeta.Json;

internal sealed class PointForm : IJsonForm<FrontPoint, PointForm>
{
    public required double[] X { get; init; }

    public required double[] Values { get; init; }

    /// <summary>Left out inside a front, which has them once for all its points.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    public static PointForm Of(FrontPoint value) => new() { X = value.X, Values = value.Values, Names = value.Names };

    public FrontPoint Restore() => Restore(Names);

    public FrontPoint Restore(IReadOnlyList<string>? names) => new(VariableNames.For(X, names), X, Values);
}
