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
        : base(algorithm, space, ObjectiveShape.Of(objective), options)
    {
        _objective = new StrongBox<TObjective>(objective);
        PrepareEvaluator();
    }

    /// <summary>The objective. A new one must have the same numbers of values, constraints and equalities. Setting it allocates nothing.</summary>
    public TObjective Objective
    {
        get => _objective.Value;
        set
        {
            using var turn = new Turn(this);
            var shape = ObjectiveShape.Of(value);
            if (shape.Objectives != State.Shape.Objectives)
            {
                throw new ArgumentException(
                    Invariant($"The new objective has {shape.Objectives} values; it must keep {State.Shape.Objectives}."), nameof(value));
            }

            if (shape != State.Shape)
            {
                throw new ArgumentException(
                    Invariant($"The new objective has {shape.Constraints} constraints and {shape.Equalities} equalities; it must keep {State.Constraints} and {State.Equalities}."),
                    nameof(value));
            }

            _objective.Value = value;
        }
    }

    private protected override Evaluator CreateEvaluator(SearchLoop loop) => new Evaluator<TObjective>(loop, _objective);
}
