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
    private int _next;

    public SecantMemory(Workspace workspace)
    {
        int pairs = workspace.FitPopulation(Math.Min(MostPairs, 4 + (2 * workspace.Dimension)), rowsPerMember: 8, least: 4);
        (_moves, _changes) = (workspace.Rows(pairs), workspace.Rows(pairs));
        (_inverseProducts, _shares) = (workspace.Array<double>(pairs), workspace.Array<double>(pairs));
    }

    public int Count { readonly get; private set; }

    public void Clear() => Count = 0;

    public void Add(Row move, Row gradientBefore, Row gradientAfter)
    {
        move.CopyTo(_moves[_next]);
        RowAlgebra.AddScaled(_changes[_next], gradientAfter, -1, gradientBefore);
        _next = (_next + 1) % _moves.Count;
        Count = Math.Min(Count + 1, _moves.Count);
    }

    /// <summary>The quasi-Newton step, by the two-loop recursion.</summary>
    /// <param name="step">Receives the step.</param>
    /// <param name="gradient">The gradient.</param>
    /// <param name="compliance">A first guess at the diagonal of the inverse Hessian.</param>
    /// <param name="free">1 for a variable that may move, and 0 for one that is held.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Solve(Row step, Row gradient, Row compliance, Row free)
    {
        double scale = 0;
        RowAlgebra.Scale(step, gradient, -1);
        for (int age = 0; age < Count; age++)
        {
            // A pair that shows no upward curve among the free variables is passed over.
            Row move = _moves[Slot(age)], change = _changes[Slot(age)];
            double product = RowAlgebra.WeightedDot(move, change, free);
            _inverseProducts[age] = product > 0 ? 1 / product : 0;
            _shares[age] = _inverseProducts[age] * RowAlgebra.WeightedDot(move, step, free);
            RowAlgebra.AddScaled(step, step, -_shares[age], change);
            if (scale == 0 && product > 0)
            {
                scale = Boldness * product / Stiffness(change, compliance, free);
            }
        }

        Guess(step, step, compliance, scale > 0 ? scale : 1);
        for (int age = Count - 1; age >= 0; age--)
        {
            double share = _inverseProducts[age] * RowAlgebra.WeightedDot(_changes[Slot(age)], step, free);
            RowAlgebra.AddScaled(step, step, _shares[age] - share, _moves[Slot(age)]);
        }

        RowAlgebra.Multiply(step, step, free);
    }

    private readonly int Slot(int age) => _next - 1 - age + (age < _next ? 0 : _moves.Count);

    [SumRule]
    private static double Stiffness([Each] double change, [Each] double compliance, [Each] double free) => change * compliance * change * free;

    [UpdateRule]
    private static double Guess([Each] double step, [Each] double compliance, double scale) => step * compliance * scale;
}
