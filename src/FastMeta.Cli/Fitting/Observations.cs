using FastMeta.Cli.Formulas;
using FastMeta.Cli.Tables;

namespace FastMeta.Cli.Fitting;

/// <summary>The rows to fit.</summary>
/// <param name="Inputs">The columns that the formula's right side uses.</param>
/// <param name="Values">The left side in each row.</param>
/// <param name="RootWeights">The square root of each row's weight, by which its residual is multiplied.</param>
internal sealed record Observations(IReadOnlyDictionary<string, double[]> Inputs, double[] Values, double[] RootWeights)
{
    public int Count => Values.Length;

    /// <summary>The number of rows whose weight is not 0.</summary>
    public int Counted => Count - RootWeights.AsSpan().Count(0.0);

    public static Observations From(Table table, Model model)
    {
        if (model.Parameters.FirstOrDefault(table.Headers.Contains) is { } both)
        {
            throw new InputException($"'{both}' is a column of {table.Source}, so it is data and takes no --bounds. If you meant a parameter, give it another name.");
        }

        double[] values = new Interpreter(model.Observed, table.Numbers, []).EvaluateAll(table.Count);
        if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and int row)
        {
            throw new InputException($"{table.Place(row)}: the left side of the formula is {values[row]}, but must be a finite number.");
        }

        double[] weights = model.Weight is null ? Array.ConvertAll(values, _ => 1.0) : new Interpreter(model.Weight, table.Numbers, []).EvaluateAll(table.Count);
        if (Array.FindIndex(weights, weight => weight is not (>= 0 and <= double.MaxValue)) is >= 0 and int bad)
        {
            throw new InputException($"{table.Place(bad)}: the weight is {weights[bad]}, but must be finite and at least 0.");
        }

        var rows = new Observations(model.Inputs.ToDictionary(name => name, name => table[name]), values, Array.ConvertAll(weights, Math.Sqrt));
        return rows.Counted > 0 ? rows : throw new InputException($"Every row of {table.Source} has the weight 0.");
    }

    /// <summary>One row at random from each of so many equal stretches. Even spacing would alias a periodic signal.</summary>
    public int[] SampleRows(int count, long seed)
    {
        var random = new RandomSource(seed);
        return count >= Count
            ? [.. Enumerable.Range(0, Count)]
            : [.. Enumerable.Range(0, count).Select(i => Math.Min(Count - 1, (int)((i + random.Uniform()) * Count / count)))];
    }

    public Observations Sample(int count, long seed)
    {
        if (count >= Count)
        {
            return this;
        }

        int[] rows = SampleRows(count, seed);
        double[] Pick(double[] column) => Array.ConvertAll(rows, row => column[row]);
        return new Observations(Inputs.ToDictionary(input => input.Key, input => Pick(input.Value)), Pick(Values), Pick(RootWeights));
    }

    public double[] Predict(Model model, double[] parameters) => new Interpreter(model.Predicted, Inputs, model.Parameters).EvaluateAll(Count, parameters);

    /// <summary>The weighted differences between the observed values and others.</summary>
    public double[] Residuals(Func<int, double> predicted)
    {
        double[] residuals = new double[Count];
        for (int i = 0; i < residuals.Length; i++)
        {
            residuals[i] = RootWeights[i] * (Values[i] - predicted(i));
        }

        return residuals;
    }
}
