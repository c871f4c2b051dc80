namespace FastMeta.Problems.Cec;

/// <summary>The numbers that define a competition's functions, addressed as they stand in the organisers' files.</summary>
internal abstract class CecData
{
    /// <summary>The first <paramref name="count"/> numbers of a line, counted from 0. Generated ones lie between the bounds.</summary>
    public abstract double[] Row(string file, int line, int count, double lower, double upper);

    /// <summary>One of a file's stacked n by n matrices.</summary>
    public abstract double[][] Matrix(string file, int block, int n);

    /// <summary>One of a file's permutations of 0 to n - 1.</summary>
    public abstract int[] Permutation(string file, int block, int n);

    /// <summary>A shift. A generated one lies in the middle four fifths of the box, as most official ones do.</summary>
    public double[] Origin(string file, int line, int n, double lower, double upper) =>
        Row(file, line, n, lower + (upper - lower) / 10, upper - (upper - lower) / 10);
}
