using FastMeta.Fitting.Formulas;

namespace FastMeta.Fitting.Models;

/// <summary>A model whose arithmetic is known. Its slopes are exact, and its shape guides the search.</summary>
internal sealed class FormulaModel : Model
{
    private readonly Expression _withSlopes;
    private readonly int[] _slopes;
    private readonly bool[][] _uses;

    public FormulaModel(Expression expression, string[] inputs, string[] parameters)
        : base(inputs, parameters)
    {
        Expression = expression;
        VariesByRow = expression.DependsOn(inputs.Contains);
        (_withSlopes, _slopes) = Derivatives.Append(expression, expression.Result, parameters);
        _uses = Array.ConvertAll(parameters, parameter => expression.DependsOn(name => name == parameter));
    }

    public Expression Expression { get; }

    /// <summary>For each step, whether it depends on an input.</summary>
    public bool[] VariesByRow { get; }

    public override bool IsVectorized => true;

    public override double Precision => FullPrecision;

    public override int Cost => _withSlopes.Nodes.Length;

    public override Evaluator Over(double[][] inputs, int rows, Variable[] ranges, int[] linear) => new TapeEvaluator(this, inputs, rows);

    /// <summary>Those of the parameters that a step depends on.</summary>
    public int[] UsedBy(int node, int[] parameters) => Array.FindAll(parameters, j => _uses[j][node]);

    /// <summary>Whether the parameter reaches an operation of some kind.</summary>
    public bool Feeds(int parameter, Func<Operation, bool> isOfKind) =>
        Expression.Nodes.Where((node, index) => _uses[parameter][index] && node is Call call && isOfKind(call.Operation)).Any();

    public bool IsLinearIn(List<int> parameters) => Expression.IsLinearIn(parameters.Select(j => Parameters[j]).ToHashSet().Contains);

    /// <summary>The terms of every sum that varies by row: the peaks, waves and decays that the curve is made of.</summary>
    public IEnumerable<int> Terms()
    {
        bool IsSum(int node) =>
            Expression.Nodes[node] is Call call && (call.Operation == Operation.Add || call.Operation == Operation.Subtract);

        return Enumerable.Range(0, Expression.Nodes.Length)
            .Where(IsSum)
            .Select(node => (Call)Expression.Nodes[node])
            .SelectMany(sum => new[] { sum.First, sum.Second })
            .Where(node => VariesByRow[node] && !IsSum(node));
    }

    private sealed class TapeEvaluator(FormulaModel model, double[][] inputs, int rows) : Evaluator(rows)
    {
        private readonly Tape _tape = new(model._withSlopes, model.Inputs, model.Parameters, rows);
        private int _loaded = -1;

        public override Row Values(int block, double[] parameters)
        {
            if (block != _loaded)
            {
                _tape.Load(inputs, block * Block, RowsIn(block));
                _loaded = block;
            }

            _tape.Set(parameters);
            return _tape[model.Expression.Result];
        }

        public override Row Slopes(int parameter) => _tape[model._slopes[parameter]];
    }
}
