using FastMeta.Fitting.Formulas;

namespace FastMeta.Fitting.Models;

/// <summary>A curve as the solver sees it.</summary>
internal abstract class Model
{
    public const int MaxParameters = 200;

    /// <summary>The <see cref="Precision"/> of slopes that are exact but for rounding, as those by a linear parameter are in any model.</summary>
    public const double FullPrecision = 1e-14;

    protected Model(string[] inputs, string[] parameters)
    {
        if (parameters.Length is 0 or > MaxParameters)
        {
            throw new ArgumentException(
                $"The curve has {parameters.Length} parameters; it must have from 1 to {MaxParameters}.", nameof(parameters));
        }

        if (inputs.Concat(parameters).CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new ArgumentException($"The name '{twice}' is given twice.", nameof(parameters));
        }

        Inputs = inputs;
        Parameters = parameters;
    }

    public string[] Inputs { get; }

    public string[] Parameters { get; }

    public abstract bool IsVectorized { get; }

    /// <summary>The relative error of a slope. Two parameters whose slopes differ by less cannot be told apart.</summary>
    public abstract double Precision { get; }

    /// <summary>Roughly the operations that a row's value and slopes take.</summary>
    public abstract int Cost { get; }

    /// <param name="inputs">A column for each input.</param>
    /// <param name="rows">The columns' length.</param>
    /// <param name="ranges">The values at which the curve may be evaluated.</param>
    /// <param name="linear">The parameters that are known to enter linearly.</param>
    public abstract Evaluator Over(double[][] inputs, int rows, Variable[] ranges, int[] linear);

    public int IndexOf(string name) => Array.IndexOf(Parameters, name) is >= 0 and int index
        ? index
        : throw new ArgumentException($"The curve has no parameter '{name}'.{Spelling.Suggest(name, Parameters)}", nameof(name));

    public void CheckShape(double[][] inputs, int rows)
    {
        if (inputs.Length != Inputs.Length)
        {
            throw new ArgumentException(
                $"The curve has {Inputs.Length} inputs ({string.Join(", ", Inputs)}), but got values for {inputs.Length}.",
                nameof(inputs));
        }

        int odd = Array.FindIndex(inputs, column => column?.Length != rows);
        if (odd >= 0)
        {
            throw new ArgumentException(
                $"The input '{Inputs[odd]}' has {inputs[odd]?.Length ?? 0} values, but there are {rows} rows.", nameof(inputs));
        }
    }

    public double[] Predict(double[][] inputs, int rows, double[] parameters) => Over(inputs, rows, [], []).Predict(parameters);
}

/// <summary>Evaluates a model down the rows of one table, a block at a time. An instance serves one thread.</summary>
internal abstract class Evaluator(int rows)
{
    public const int Block = Tape.Block;

    public int Blocks => (rows + Block - 1) / Block;

    /// <summary>The values in a block of rows, which last until the next call.</summary>
    public abstract Row Values(int block, double[] parameters);

    /// <summary>The derivatives by a parameter, where the values were last taken. One that does not exist is 0.</summary>
    public abstract Row Slopes(int parameter);

    public double[] Predict(double[] parameters)
    {
        double[] values = new double[rows];
        for (int block = 0; block < Blocks; block++)
        {
            Values(block, parameters).Span.CopyTo(values.AsSpan(block * Block));
        }

        return values;
    }

    protected int RowsIn(int block) => Math.Min(Block, rows - (block * Block));
}
