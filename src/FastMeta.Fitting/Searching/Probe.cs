using FastMeta.Fitting.Formulas;
using FastMeta.Fitting.Models;
using FastMeta.Fitting.Solving;

namespace FastMeta.Fitting.Searching;

/// <summary>A formula on a few of the rows, while its parameters are given values one by one. Those that have none yet are open.</summary>
internal sealed class Probe
{
    public const int Count = 16;

    private readonly Misfit _misfit;
    private readonly Magnitudes _magnitudes;
    private readonly RandomSource _random;
    private readonly Tape _tape;
    private readonly double[][] _columns;
    private readonly int[] _extremes;
    private readonly int[][] _nonlinearIn;
    private readonly bool[] _hasLinear, _isOpen;
    private double[] _attention = [];

    public Probe(FormulaModel model, Misfit misfit, Magnitudes magnitudes, RandomSource random)
    {
        static int[] RowsOfExtremes(double[] input) => [Array.IndexOf(input, input.Min()), Array.IndexOf(input, input.Max())];

        _misfit = misfit;
        _magnitudes = magnitudes;
        _random = random;
        _tape = new Tape(model.Expression, model.Inputs, model.Parameters, Count);
        _columns = [.. model.Inputs.Select(_ => new double[Count])];
        _extremes = [.. misfit.Rows.Inputs.Take(2).SelectMany(RowsOfExtremes)];
        _nonlinearIn = [.. model.Expression.Nodes.Select((_, node) => model.UsedBy(node, misfit.Problem.Nonlinear))];
        _hasLinear = [.. model.Expression.Nodes.Select((_, node) => model.UsedBy(node, misfit.Problem.Linear).Length > 0)];
        _isOpen = new bool[model.Parameters.Length];
    }

    public double[] Parameters { get; private set; } = [];

    /// <summary>A step's values in the rows.</summary>
    public ReadOnlySpan<double> this[int node] => _tape[node].Span;

    /// <summary>From now on, half the rows are drawn in proportion to the squares of these numbers: a missed peak is where the residuals are.</summary>
    public void AttendTo(double[] residuals)
    {
        double sum = 0;
        _attention = Array.ConvertAll(residuals, residual => sum += _misfit.Loss.Of(residual));
    }

    /// <summary>Draws new rows, and opens some parameters.</summary>
    public void Begin(double[] from, int[] open)
    {
        for (int i = 0; i < Count; i++)
        {
            int row = i < _extremes.Length ? _extremes[i] : DrawRow(isAttentive: i % 2 == 0);
            for (int k = 0; k < _columns.Length; k++)
            {
                _columns[k][i] = _misfit.Rows.Inputs[k][row];
            }
        }

        Parameters = [.. from];
        _tape.Load(_columns, 0, Count);
        _tape.Set(from);
        Array.ForEach(open, j => _isOpen[j] = true);
    }

    /// <summary>Whether a step holds a parameter that is solved for later, so that its size is unknown and does not matter.</summary>
    public bool HasLinear(int node) => _hasLinear[node];

    public bool IsOpen(int node) => FirstOpen(node) >= 0;

    /// <summary>An open parameter of a step, or -1.</summary>
    public int FirstOpen(int node)
    {
        foreach (int parameter in _nonlinearIn[node])
        {
            if (_isOpen[parameter])
            {
                return parameter;
            }
        }

        return -1;
    }

    /// <summary>Gives a parameter the value if its bounds allow, and otherwise another.</summary>
    public void Assign(int parameter, double value)
    {
        Variable range = _misfit.Problem.Ranges[parameter];
        Parameters[parameter] = Magnitudes.Admit(range, value) ?? _magnitudes.Draw(range);
        _isOpen[parameter] = false;
        _tape.Set(parameter, Parameters[parameter]);
    }

    /// <summary>Gives each parameter that is still open in a step a value that suits the data in general.</summary>
    public void Close(int node)
    {
        while (FirstOpen(node) is >= 0 and int parameter)
        {
            Assign(parameter, double.NaN);
        }
    }

    /// <summary>Changes a parameter so that a step has this size in one of the rows. That serves where it stands twice, as in x/s/s.</summary>
    public void Rescale(int parameter, int node, double size)
    {
        int row = _random.Index(Count);
        double SizeAt(double value)
        {
            _tape.Set(parameter, value);
            return this[node][row];
        }

        Assign(parameter, PowerLaw.Solve(SizeAt, Parameters[parameter], size) ?? Parameters[parameter]);
    }

    private int DrawRow(bool isAttentive)
    {
        if (!isAttentive || _attention is not [.., > 0 and < double.PositiveInfinity])
        {
            return _random.Index(_misfit.Rows.Count);
        }

        int found = Array.BinarySearch(_attention, _random.Uniform() * _attention[^1]);
        return Math.Min(found < 0 ? ~found : found, _attention.Length - 1);
    }
}
