namespace FastMeta.Trades;

/// <summary>Makes the invented, repeatable data of the example instances.</summary>
internal static class Synthetic
{
    /// <summary>Builds each item from its index and a standard normal draw.</summary>
    public static T[] Series<T>(int count, Func<int, double, T> item, int seed = 0)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(i => item(i, MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1)))];
    }

    public static T[,] Grid<T>(int rows, int columns, Func<int, int, T> cell)
    {
        var grid = new T[rows, columns];
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                grid[i, j] = cell(i, j);
            }
        }

        return grid;
    }
}
