using System.Runtime.CompilerServices;

namespace FastMeta.Cli.Formulas;

/// <summary>
/// Evaluates an expression and its derivatives down the rows of a table, for one choice of parameters. The search, which tries
/// many choices at once, runs compiled code instead. An instance serves one thread.
/// </summary>
internal sealed class Interpreter
{
    public const int Block = 256;

    private readonly Expression _expression;
    private readonly double[]?[] _columns;
    private readonly int[] _parameters;
    private readonly bool[] _variesByRow, _variesByParameter;
    private readonly double[][] _values, _slopes;

    public Interpreter(Expression expression, IReadOnlyDictionary<string, double[]> columns, IList<string> parameters)
    {
        _expression = expression;
        _columns = [.. expression.Nodes.Select(node => node is Reference reference ? columns.GetValueOrDefault(reference.Name) : null)];
        _parameters = [.. expression.Nodes.Select(node => node is Reference reference ? parameters.IndexOf(reference.Name) : -1)];
        _variesByRow = expression.DependsOn(columns.ContainsKey);
        _values = [.. expression.Nodes.Select(_ => new double[Block])];
        _slopes = [.. expression.Nodes.Select(_ => new double[Block])];
        _variesByParameter = expression.DependsOn(parameters.Contains);
    }

    /// <summary>The values in the first rows.</summary>
    public double[] EvaluateAll(int rows, ReadOnlySpan<double> parameters = default)
    {
        double[] values = new double[rows];
        for (int start = 0; start < rows; start += Block)
        {
            Evaluate(start, Math.Min(Block, rows - start), parameters).CopyTo(values.AsSpan(start));
        }

        return values;
    }

    /// <summary>The values in up to <see cref="Block"/> rows, which last until the next call.</summary>
    public ReadOnlySpan<double> Evaluate(int start, int count, ReadOnlySpan<double> parameters)
    {
        for (int node = 0; node < _values.Length; node++)
        {
            Span<double> values = _values[node].AsSpan(0, count);
            switch (_expression.Nodes[node])
            {
                case Constant constant:
                    values.Fill(constant.Value);
                    break;
                case Call call when _variesByRow[node]:
                    Apply(call.Operation.Apply, _values[call.First], _values[call.Second], values);
                    break;
                case Call call:
                    values.Fill(call.Operation.Apply(_values[call.First][0], _values[call.Second][0]));
                    break;
                case Reference when _columns[node] is { } column:
                    column.AsSpan(start, count).CopyTo(values);
                    break;
                default:
                    values.Fill(parameters[_parameters[node]]);
                    break;
            }
        }

        return _values[_expression.Result].AsSpan(0, count);
    }

    /// <summary>For each parameter, writes the derivatives in the rows last evaluated, by the chain rule. One that does not exist is 0.</summary>
    public void Differentiate(int count, double[][] derivatives)
    {
        foreach (double[] slopes in _slopes)
        {
            slopes.AsSpan(0, count).Clear();
        }

        _slopes[_expression.Result].AsSpan(0, count).Fill(1);
        for (int node = _expression.Result; node >= 0; node--)
        {
            if (_expression.Nodes[node] is Call call)
            {
                PassBack(node, call, call.First, call.Operation.ByFirst, count);
                PassBack(node, call, call.Second, call.Operation.BySecond, count);
            }
            else if (_parameters[node] >= 0)
            {
                for (int i = 0; i < count; i++)
                {
                    derivatives[_parameters[node]][i] = double.IsFinite(_slopes[node][i]) ? _slopes[node][i] : 0;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassBack(int node, Call call, int argument, Slope? slope, int count)
    {
        if (slope is null || !_variesByParameter[argument])
        {
            return;
        }

        double[] a = _values[call.First], b = _values[call.Second], value = _values[node], outer = _slopes[node], inner = _slopes[argument];
        for (int i = 0; i < count; i++)
        {
            inner[i] += outer[i] * slope(a[i], b[i], value[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply(Func<double, double, double> operation, double[] first, double[] second, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = operation(first[i], second[i]);
        }
    }
}
