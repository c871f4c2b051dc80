namespace FastMeta.Json;

internal sealed class FrontForm : IJsonForm<Front, FrontForm>
{
    public IReadOnlyList<string>? Names { get; init; }

    public required Goal[] Goals { get; init; }

    public required PointForm[] Points { get; init; }

    public required double Violation { get; init; }

    public required long Evaluations { get; init; }

    public required StopReason Stop { get; init; }

    public bool Vectorized { get; init; }

    public static FrontForm Of(Front value) => new()
    {
        Names = value.Count == 0 ? null : value[0].Names,
        Goals = [.. value.Goals],
        Points = [.. value.Select(point => new PointForm { X = point.X, Values = point.Values })],
        Violation = value.Violation,
        Evaluations = value.Evaluations,
        Stop = value.Stop,
        Vectorized = value.Vectorized,
    };

    public Front Restore()
    {
        if (Goals.Length == 0 || !Goals.All(Enum.IsDefined))
        {
            throw new ArgumentException("A front needs a goal for each objective, which is Minimize or Maximize.");
        }

        int misfit = Array.FindIndex(Points, point => point?.Values.Length != Goals.Length);
        if (misfit >= 0)
        {
            throw new ArgumentException($"The front has {Goals.Length} goals, but its point at index {misfit} does not have {Goals.Length} values.");
        }

        return new Front(Points.Select(point => point.Restore(Names)), Goals)
        {
            Violation = Violation,
            Evaluations = Evaluations,
            Stop = Stop,
            Vectorized = Vectorized,
        };
    }
}
