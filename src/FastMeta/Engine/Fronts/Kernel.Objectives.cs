using static System.FormattableString;

namespace FastMeta;

public static partial class Kernel
{
    /// <summary>Evaluates many candidates of an objective that may have several values. The draws of a noisy objective are 0.</summary>
    /// <param name="objective">The objective.</param>
    /// <param name="points">One candidate after another.</param>
    /// <param name="dimension">The numbers in each candidate.</param>
    /// <param name="values">Receives the values of one candidate after another.</param>
    /// <param name="constraints">If given, receives the constraint values of one candidate after another.</param>
    public static void EvaluateAll<TObjective>(
        TObjective objective, ReadOnlySpan<double> points, int dimension, Span<double> values, Span<double> constraints = default)
        where TObjective : struct, IObjective
    {
        if (!TObjective.HasSeveralValues)
        {
            Evaluate(objective, points, dimension, values, constraints);
            return;
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 1);
        var shape = ObjectiveShape.Of(objective);
        int count = points.Length / dimension;
        RequireRoom(values, count, shape.Objectives, nameof(values));
        if (!constraints.IsEmpty)
        {
            RequireRoom(constraints, count, shape.Constraints, nameof(constraints));
        }

        double[] outputs = new double[checked(count * shape.Outputs)];
        Evaluate(objective, points, dimension, values, outputs);
        for (int i = 0; i < count; i++)
        {
            Span<double> own = outputs.AsSpan(i * shape.Outputs, shape.Outputs);
            own[shape.Constraints..].CopyTo(values[(i * shape.Objectives)..]);
            if (!constraints.IsEmpty)
            {
                own[..shape.Constraints].CopyTo(constraints[(i * shape.Constraints)..]);
            }
        }
    }

    private static void RequireRoom(Span<double> room, int count, int each, string name)
    {
        if (room.Length < (long)count * each)
        {
            throw new ArgumentException(
                Invariant($"There is room for {room.Length} {name}, but {count} candidates have {each} each."), name);
        }
    }
}
