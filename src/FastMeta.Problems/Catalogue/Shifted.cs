namespace FastMeta.Problems;

/// <summary>An objective without noise, moved by an offset.</summary>
[Objective]
internal readonly partial struct Shifted<TObjective>(TObjective inner, double[] offset)
    where TObjective : struct, IObjective
{
    public int Constraints => inner.ConstraintCount;

    public int Equalities => inner.EqualityCount;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        Span<double> moved = stackalloc double[x.Length];
        Vectors.Subtract(x, offset, moved);
        return inner.EvaluateOne(moved, g, default);
    }
}

/// <summary>An objective with one uniform or normal draw and no constraints, moved by an offset.</summary>
[Objective]
internal readonly partial struct ShiftedNoisy<TObjective>(TObjective inner, double[] offset, bool isNormal)
    where TObjective : struct, IObjective
{
    public double Evaluate(ReadOnlySpan<double> x, [Draw] double uniform, [Draw(Distribution.Normal)] double normal)
    {
        Span<double> moved = stackalloc double[x.Length], draws = stackalloc double[1];
        Vectors.Subtract(x, offset, moved);
        draws[0] = isNormal ? normal : uniform;
        return inner.EvaluateOne(moved, default, draws);
    }
}
