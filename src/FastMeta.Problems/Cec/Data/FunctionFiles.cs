namespace FastMeta.Problems.Cec;

/// <summary>One function's data, under the file names in use since 2014.</summary>
internal sealed class FunctionFiles(CecData data, int number, int dimension)
{
    public double[] Origin(int k) => data.Origin($"shift_data_{number}.txt", k, dimension, -100, 100);

    public double[][] Matrix(int k) => data.Matrix($"M_{number}_D{dimension}.txt", k, dimension);

    public int[] Shuffle(int k) => data.Permutation($"shuffle_data_{number}_D{dimension}.txt", k, dimension);
}
