using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace FastMeta;

/// <summary>An <see cref="Optimizer"/> whose objective can be given new data.</summary>
/// <typeparam name="TObjective">The objective.</typeparam>
public sealed class Optimizer<TObjective> : Optimizer
    where TObjective : struct, IObjective
{
    private readonly StrongBox<TObjective> _objective;

    internal Optimizer(AnyAlgorithm algorithm, TObjective objective, SearchSpace space, SearchOptions? options)
        : base(algorithm, space, objective.ConstraintCount, objective.EqualityCount, options)
    {
        _objective = new StrongBox<TObjective>(objective);
        PrepareEvaluator();
    }

    /// <summary>The objective. A new one must have the same numbers of constraints and equalities. Setting it allocates nothing.</summary>
    public TObjective Objective
    {
        get => _objective.Value;
        set
        {
            using var turn = new Turn(this);
            if (value.ConstraintCount != State.Constraints || value.EqualityCount != State.Equalities)
            {
                throw new ArgumentException(
                    Invariant($"The new objective has {value.ConstraintCount} constraints and {value.EqualityCount} equalities; it must keep {State.Constraints} and {State.Equalities}."),
                    nameof(value));
            }

            _objective.Value = value;
        }
    }

    private protected override Evaluator CreateEvaluator(SearchLoop loop) => new Evaluator<TObjective>(loop, _objective);
}
