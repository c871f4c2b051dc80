namespace FastMeta.Trades;

/// <summary>
/// Each objective's kernel behind types of the base library, so that a program can call two builds of this project at once.
/// </summary>
public sealed class TradeKernels : ITradeVisitor<KeyValuePair<string, Action<double[], double[], double[]>>>
{
    /// <summary>By the objective's name. A kernel takes the points, and fills the values and the constraints.</summary>
    public static Dictionary<string, Action<double[], double[], double[]>> All() => new(TradeObjectives.VisitAll(new TradeKernels()));

    public KeyValuePair<string, Action<double[], double[], double[]>> Visit<TObjective>(TObjective objective, SearchSpace space)
        where TObjective : struct, IObjective
    {
        int dimension = space.Variables.Count;
        return new(typeof(TObjective).Name, (points, values, constraints) => Kernel.Evaluate(objective, points, dimension, values, constraints));
    }
}
