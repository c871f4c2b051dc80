using static System.FormattableString;

namespace FastMeta;

/// <summary>Collects the results of a batch as they come, in any order.</summary>
internal sealed class ToldResults(SearchLoop loop)
{
    private readonly double[] _values = new double[loop.LargestPiece * loop.Run.Shape.Objectives];
    private readonly double[] _constraints = new double[loop.LargestPiece * loop.Run.Constraints];
    private readonly bool[] _isTold = new bool[loop.LargestPiece];

    public int Count { get; private set; }

    public void Clear()
    {
        _isTold.AsSpan().Clear();
        Count = 0;
    }

    public void Add(int index, ReadOnlySpan<double> values, ReadOnlySpan<double> constraints)
    {
        int objectives = loop.Run.Shape.Objectives;
        if (values.Length != objectives)
        {
            throw new ArgumentException(
                Invariant($"Tell got {values.Length} values for one candidate; the search was started with {objectives}."),
                nameof(values));
        }

        int each = loop.Run.Constraints;
        if (constraints.Length != each)
        {
            throw new ArgumentException(
                Invariant($"Tell got {constraints.Length} constraint values; the search was started with {each}."), nameof(constraints));
        }

        if (_isTold[index])
        {
            throw new InvalidOperationException(Invariant($"Candidate {index} of this batch has been told already."));
        }

        values.CopyTo(_values.AsSpan(index * objectives));
        constraints.CopyTo(_constraints.AsSpan(index * each));
        _isTold[index] = true;
        Count++;
    }

    /// <summary>Passes the results on. They must be those of the first waiting points.</summary>
    public void Deliver() =>
        loop.TakeTold(_values.AsSpan(0, Count * loop.Run.Shape.Objectives), _constraints.AsSpan(0, Count * loop.Run.Constraints));
}
