using System.Runtime.CompilerServices;

namespace FastMeta.Fitting.Formulas;

/// <summary>
/// The steps of an expression over a block of rows, one row in each lane. A step is computed when it is asked for, and kept
/// until the rows or a parameter of its own change. An instance serves one thread.
/// </summary>
internal sealed class Tape
{
    public const int Block = 512;
    private const int Lanes = 8;

    private readonly Call?[] _calls;
    private readonly Rows _values;
    private readonly bool[] _variesByRow, _isCurrent;
    private readonly int[] _inputNodes, _parameterNodes, _callsOnRows, _pending;
    private readonly int[][] _callsOnParameter;
    private int _count, _padded;

    public Tape(Expression expression, string[] inputs, string[] parameters, int rows)
    {
        Node[] nodes = expression.Nodes;
        int NodeOf(string name) => Array.IndexOf(nodes, new Reference(name));
        int[] Calls(bool[] chosen) => [.. Enumerable.Range(0, nodes.Length).Where(node => chosen[node] && nodes[node] is Call)];

        _calls = Array.ConvertAll(nodes, node => node as Call);
        _values = new Rows(nodes.Length, Padded(Math.Min(rows, Block)));
        _variesByRow = expression.DependsOn(inputs.Contains);
        _isCurrent = Array.ConvertAll(nodes, node => node is not Call);
        _inputNodes = Array.ConvertAll(inputs, NodeOf);
        _parameterNodes = Array.ConvertAll(parameters, NodeOf);
        _callsOnRows = Calls(_variesByRow);
        _callsOnParameter = Array.ConvertAll(parameters, parameter => Calls(expression.DependsOn(name => name == parameter)));
        _pending = new int[nodes.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            _values[node].Span.Fill(nodes[node] is Constant constant ? constant.Value : 0);
        }
    }

    public Row this[int node]
    {
        get
        {
            if (!_isCurrent[node])
            {
                Compute(node);
            }

            return _values[node].First(_count);
        }
    }

    /// <summary>Takes up to <see cref="Block"/> rows in a run.</summary>
    public void Load(double[][] columns, int start, int count)
    {
        Resize(count);
        for (int k = 0; k < _inputNodes.Length; k++)
        {
            if (_inputNodes[k] >= 0)
            {
                Span<double> values = _values[_inputNodes[k]].Span;
                columns[k].AsSpan(start, count).CopyTo(values);

                // Idle lanes repeat a real row, so that they take no slow path.
                values[count.._padded].Fill(values[count - 1]);
            }
        }
    }

    public void Set(ReadOnlySpan<double> parameters)
    {
        for (int j = 0; j < parameters.Length; j++)
        {
            Set(j, parameters[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int parameter, double value)
    {
        int node = _parameterNodes[parameter];
        if (node < 0 || BitConverter.DoubleToInt64Bits(_values[node, 0]) == BitConverter.DoubleToInt64Bits(value))
        {
            return;
        }

        _values[node].Span.Fill(value);
        Forget(_callsOnParameter[parameter]);
    }

    /// <summary>A step's value in every row of a table.</summary>
    public double[] Column(int node, double[][] columns, int rows)
    {
        double[] values = new double[rows];
        for (int start = 0; start < rows; start += Block)
        {
            Load(columns, start, Math.Min(Block, rows - start));
            this[node].Span.CopyTo(values.AsSpan(start));
        }

        return values;
    }

    private static int Padded(int count) => (count + Lanes - 1) / Lanes * Lanes;

    private void Resize(int count)
    {
        _count = count;
        _padded = Padded(count);
        Forget(_callsOnRows);
    }

    private void Forget(int[] nodes)
    {
        foreach (int node in nodes)
        {
            _isCurrent[node] = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compute(int wanted)
    {
        int depth = 0;
        _pending[depth++] = wanted;
        while (depth > 0)
        {
            int node = _pending[depth - 1];
            Call call = _calls[node]!;
            if (FirstMissing(call) is int missing)
            {
                _pending[depth++] = missing;
                continue;
            }

            if (_variesByRow[node])
            {
                call.Operation.ApplyToRows(Filled(node), Filled(call.First), Filled(call.Second), Filled(call.Third));
            }
            else
            {
                _values[node].Span.Fill(call.Operation.Apply(_values[call.First, 0], _values[call.Second, 0], _values[call.Third, 0]));
            }

            _isCurrent[node] = true;
            depth--;
        }

        Row Filled(int node) => _values[node].First(_padded);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int? FirstMissing(Call call)
    {
        if (!_isCurrent[call.First])
        {
            return call.First;
        }

        if (!_isCurrent[call.Second])
        {
            return call.Second;
        }

        return _isCurrent[call.Third] ? null : call.Third;
    }
}
