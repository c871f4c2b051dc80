using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// What an <see cref="SqpRun"/> believes about the problem: the gradients, the curvature of the Lagrangian, and the weights of
/// the merit function f + Σ w max(0, c). It turns them into steps, in box widths.
/// </summary>
[AlgorithmState]
internal partial struct SqpModel
{
    /// <summary>Steps aim this far inside an inequality. Iterates approach from outside, and a miss of 1e-15 is still a miss.</summary>
    public const double Margin = 1e-10;

    private const double Softness = 1e-9;

    public Linearization Slopes;

    private readonly double[] _weights;
    private readonly Row _plainMove;
    private readonly Row _lagrangianChange;
    private QuadraticProgram _program;
    private Curvature _curvature;
    private bool _hasMoved;

    public SqpModel(Workspace workspace)
    {
        Slopes = new Linearization(workspace);
        _program = new QuadraticProgram(workspace, Slopes.Constraints);
        _curvature = new Curvature(workspace);
        _weights = workspace.Array<double>(Slopes.Constraints);
        _plainMove = workspace.Row();
        _lagrangianChange = workspace.Row();
    }

    /// <summary>The step last planned.</summary>
    public readonly Row Step => _program.Step;

    public readonly bool IsFresh => _curvature.IsFresh;

    public readonly double GradientLength => Math.Sqrt(RowAlgebra.Dot(Slopes.Gradient, Slopes.Gradient));

    /// <summary>Forgets the curvature and the weights, so that the next step is about as long as the run's start radius.</summary>
    public void Reset(SearchContext search)
    {
        _curvature.Reset(GradientLength / (search.StartRadius > 0 ? search.StartRadius : 1));
        _weights.AsSpan().Clear();
    }

    /// <summary>Notes that a share of the step from <see cref="Plan"/> was taken, before the gradients are measured again.</summary>
    public void Move(double share)
    {
        RowAlgebra.Scale(_plainMove, _program.PlainStep, share);
        RowAlgebra.Fill(_lagrangianChange, 0);
        AddLagrangian(-1);
        _hasMoved = true;
    }

    /// <summary>Takes in new gradients. Unless they follow a <see cref="Move"/>, the model starts afresh.</summary>
    public void Learn(SearchContext search)
    {
        if (!_hasMoved)
        {
            Reset(search);
            return;
        }

        AddLagrangian(1);
        _curvature.Update(_plainMove, _lagrangianChange);
        _hasMoved = false;
    }

    /// <summary>Plans the quasi-Newton step, and says whether it meets the linearized constraints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Plan(SearchContext search, Row point, Row values)
    {
        SetLimits(search, point, values, Margin);
        _program.Pose(Slopes.Gradient, Slopes.Jacobian, _curvature.InverseRoot);
        _program.Solve(search, Softness, refine: true);
        double allowed = 1e-8 + (0.01 * Slopes.Distance(values));
        for (int k = 0; k < Slopes.Constraints; k++)
        {
            double predicted = values[k] + RowAlgebra.Dot(Slopes.Jacobian[k], Step);
            if (Slopes.Norms[k] > 0 && Slopes.Excess(k, predicted) > allowed * Slopes.Norms[k])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Plans the shortest step toward the constraints. The softer they are, the shorter and safer it is.</summary>
    public void PlanRestoration(SearchContext search, Row point, Row values, double softness, double margin)
    {
        SetLimits(search, point, values, margin);
        _program.PoseShortest(Slopes.Jacobian);
        _program.Solve(search, softness, refine: false);
    }

    /// <summary>Plans the shortest step to a margin inside the constraints.</summary>
    public void PlanClosing(SearchContext search, Row point, Row values, double margin)
    {
        SetLimits(search, point, values, margin);
        _program.PoseShortest(Slopes.Jacobian);
        _program.Solve(search, Softness, refine: true);

        // Constraints that face each other, as they do around a unit that is switched off, leave no room for a margin.
        bool isCramped = false;
        for (int k = 0; k < Slopes.Constraints; k++)
        {
            double shortfall = RowAlgebra.Dot(Slopes.Jacobian[k], Step) - _program.Upper[k];
            if (!Slopes.IsEquality(k) && shortfall > 0.01 * margin * Slopes.Zoom * Slopes.Norms[k])
            {
                _program.Upper[k] = -values[k];
                isCramped = true;
            }
        }

        if (isCramped)
        {
            _program.Solve(search, Softness, refine: true);
        }
    }

    /// <summary>Keeps the weights above the multipliers of the step from <see cref="Plan"/>, and returns the merit's slope along it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double Weigh(Row values)
    {
        for (int k = 0; k < _weights.Length; k++)
        {
            double needed = 1.5 * Math.Abs(_program.Multipliers[k]);
            _weights[k] = Math.Max(needed, (_weights[k] + needed) / 2);
        }

        return RowAlgebra.Dot(Slopes.Gradient, Step) - Penalty(values);
    }

    /// <summary>What the merit function adds to the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double Penalty(Row values)
    {
        double sum = 0;
        for (int k = 0; k < _weights.Length; k++)
        {
            sum += _weights[k] * Slopes.Excess(k, values[k]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void AddLagrangian(double sign)
    {
        RowAlgebra.AddScaled(_lagrangianChange, _lagrangianChange, sign, Slopes.Gradient);
        for (int k = 0; k < Slopes.Constraints; k++)
        {
            if (_program.Multipliers[k] != 0)
            {
                RowAlgebra.AddScaled(_lagrangianChange, _lagrangianChange, sign * _program.Multipliers[k], Slopes.Jacobian[k]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void SetLimits(SearchContext search, Row point, Row values, double margin)
    {
        int constraints = Slopes.Constraints;
        for (int k = 0; k < constraints; k++)
        {
            _program.Lower[k] = Slopes.Least(k) - values[k];
            _program.Upper[k] = Slopes.Most(k) - values[k] - (Slopes.IsEquality(k) ? 0 : margin * Slopes.Zoom * Slopes.Norms[k]);
        }

        for (int j = 0; j < point.Length; j++)
        {
            _program.Lower[constraints + j] = (search.Lower[j] - point[j]) / search.Width[j];
            _program.Upper[constraints + j] = (search.Upper[j] - point[j]) / search.Width[j];
        }
    }
}
