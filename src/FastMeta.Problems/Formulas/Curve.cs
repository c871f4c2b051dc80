namespace FastMeta.Problems;

/// <summary>Straight lines between the rows of a table, constant beyond its ends.</summary>
internal sealed class Curve(double[] inputs, double[] outputs)
{
    /// <summary>Up to here, passing every row is faster in SIMD than a different look-up in each lane.</summary>
    public const int MostScanned = 32;

    /// <summary>Strictly increasing.</summary>
    public double[] Inputs { get; } = inputs;

    public double[] Outputs { get; } = outputs;

    /// <summary>From each row to the next, and 0 after the last.</summary>
    public double[] Slopes { get; } = Table(
        inputs.Length, i => i + 1 < inputs.Length ? (outputs[i + 1] - outputs[i]) / (inputs[i + 1] - inputs[i]) : 0);

    public double At(double input)
    {
        double within = Math.Min(Math.Max(input, Inputs[0]), Inputs[Inputs.Length - 1]);
        return Inputs.Length <= MostScanned ? Scan(within) : Bisect(within);
    }

    private double Scan(double input)
    {
        double output = input;
        for (int row = 0; row < Inputs.Length; row++)
        {
            double from = Inputs[row], onLine = Outputs[row] + Slopes[row] * (input - from);
            output = input >= from ? onLine : output;
        }

        return output;
    }

    private double Bisect(double input)
    {
        int row = 0;
        for (int left = Inputs.Length; left > 1; left -= left / 2)
        {
            int middle = row + left / 2;
            row = input >= Inputs[middle] ? middle : row;
        }

        return Outputs[row] + Slopes[row] * (input - Inputs[row]);
    }
}
