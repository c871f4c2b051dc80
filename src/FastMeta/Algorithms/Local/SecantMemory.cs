using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>The latest moves and what each did to the gradient, which stand for the inverse Hessian (L-BFGS; Nocedal, 1980).</summary>
[AlgorithmState]
internal partial struct SecantMemory
{
    private const int MostPairs = 64;

    // The update corrects a guess that is too long far sooner than one that is too short.
    private const double Boldness = 10;

    private readonly Rows _moves;
    private readonly Rows _changes;
    private readonly double[] _inverseProducts;
    private readonly double[] _shares;
    private readonly Row _lastFree;
    private int _next;
    private int _unweighed;

    public SecantMemory(Workspace workspace)
    {
        int pairs = workspace.FitPopulation(Math.Min(MostPairs, 4 + (2 * workspace.Dimension)), rowsPerMember: 8, least: 4);
        (_moves, _changes) = (workspace.Rows(pairs), workspace.Rows(pairs));
        (_inverseProducts, _shares) = (workspace.Array<double>(pairs), workspace.Array<double>(pairs));
        _lastFree = workspace.Row();
    }

    public int Count { readonly get; private set; }

    public void Clear() => Count = 0;

    public void Add(Row move, Row gradientBefore, Row gradientAfter)
    {
        move.CopyTo(_moves[_next]);
        RowAlgebra.AddScaled(_changes[_next], gradientAfter, -1, gradientBefore);
        _next = _next + 1 < _moves.Count ? _next + 1 : 0;
        _unweighed++;
        Count = Math.Min(Count + 1, _moves.Count);
    }

    /// <summary>The quasi-Newton step, by the two-loop recursion.</summary>
    /// <param name="step">Receives the step.</param>
    /// <param name="gradient">The gradient.</param>
    /// <param name="compliance">A first guess at the diagonal of the inverse Hessian.</param>
    /// <param name="free">1 for a variable that may move, and 0 for one that is held.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Row step, Row gradient, Row compliance, Row free)
    {
        Weigh(free);
        UncheckedRows moves = _moves.Unchecked, changes = _changes.Unchecked;
        double scale = 0;
        RowAlgebra.Scale(step, gradient, -1);

        // Each pass over the step finishes one pair, and takes the product that the next one needs.
        double share = 0;
        Row last = gradient;
        for (int age = 0; age < Count; age++)
        {
            int slot = Slot(age);
            share = _shares[slot] = _inverseProducts[slot] * AddAndDot(step, -share, last, moves[slot], free);
            last = changes[slot];
            if (scale == 0 && _inverseProducts[slot] > 0)
            {
                scale = Boldness / (_inverseProducts[slot] * Stiffness(last, compliance, free));
            }
        }

        RowAlgebra.AddScaled(step, step, -share, last);
        Guess(step, step, compliance, scale > 0 ? scale : 1);
        share = 0;
        for (int age = Count - 1; age >= 0; age--)
        {
            int slot = Slot(age);
            share = _shares[slot] - (_inverseProducts[slot] * AddAndDot(step, share, last, changes[slot], free));
            last = moves[slot];
        }

        RowAlgebra.AddScaled(step, step, share, last);
        RowAlgebra.Multiply(step, step, free);
    }

    /// <summary>Finds the products of the new pairs, or of all if other variables are free. One that shows no upward curve is passed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(Row free)
    {
        int stale = free.Span.SequenceEqual(_lastFree.Span) ? Math.Min(_unweighed, Count) : Count;
        for (int age = 0; age < stale; age++)
        {
            int slot = Slot(age);
            double product = RowAlgebra.WeightedDot(_moves[slot], _changes[slot], free);
            _inverseProducts[slot] = product > 0 ? 1 / product : 0;
        }

        free.CopyTo(_lastFree);
        _unweighed = 0;
    }

    private readonly int Slot(int age) => _next - 1 - age + (age < _next ? 0 : _moves.Count);

    [SumRule]
    private static double AddAndDot([Each] ref double step, double share, [Each] double added, [Each] double other, [Each] double free)
    {
        step += share * added;
        return step * (other * free);
    }

    [SumRule]
    private static double Stiffness([Each] double change, [Each] double compliance, [Each] double free) =>
        change * compliance * change * free;

    [UpdateRule]
    private static double Guess([Each] double step, [Each] double compliance, double scale) => step * compliance * scale;
}
