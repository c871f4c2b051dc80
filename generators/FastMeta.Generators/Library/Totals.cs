namespace FastMeta.Library;

/// <summary>The queries that reduce numbers to one, in the library's order. Max passes over NaN, and Min returns it.</summary>
[ModelOf("System.Linq.Enumerable")]
internal static class Totals
{
    public static double Sum(IEnumerable<double> source)
    {
        double sum = 0;
        foreach (double number in source)
        {
            sum += number;
        }

        return sum;
    }

    public static float Sum(IEnumerable<float> source) => (float)Sum(Queries.Select(source, number => (double)number));

    public static int Sum(IEnumerable<int> source)
    {
        int sum = 0;
        foreach (int number in source)
        {
            int next = sum + number;
            sum = ((sum ^ next) & (number ^ next)) < 0 ? throw new OverflowException() : next;
        }

        return sum;
    }

    public static double Sum<T>(IEnumerable<T> source, Func<T, double> selector) => Sum(Queries.Select(source, selector));

    public static float Sum<T>(IEnumerable<T> source, Func<T, float> selector) => Sum(Queries.Select(source, selector));

    public static int Sum<T>(IEnumerable<T> source, Func<T, int> selector) => Sum(Queries.Select(source, selector));

    /// <summary>The library adds the elements of an array or a list to +0, but starts any other sum with its first term.</summary>
    public static double Average(double[] source) => Mean(source, 0);

    public static double Average(List<double> source) => Mean(source, 0);

    public static double Average(IEnumerable<double> source) => Mean(source, -0.0);

    public static double Average(IEnumerable<int> source)
    {
        long sum = 0;
        int count = 0;
        foreach (int number in source)
        {
            sum += number;
            count++;
        }

        return count == 0 ? throw Empty() : (double)sum / count;
    }

    public static double Average<T>(IEnumerable<T> source, Func<T, double> selector) => Mean(Queries.Select(source, selector), -0.0);

    public static double Average<T>(IEnumerable<T> source, Func<T, int> selector) => Average(Queries.Select(source, selector));

    public static double Max(IEnumerable<double> source)
    {
        double most = double.NaN;
        bool hasAny = false;
        foreach (double number in source)
        {
            most = number > most | double.IsNaN(most) ? number : most;
            hasAny = true;
        }

        return hasAny ? most : throw Empty();
    }

    public static int Max(IEnumerable<int> source) => Searches.Aggregate(source, Math.Max);

    public static double Max<T>(IEnumerable<T> source, Func<T, double> selector) => Max(Queries.Select(source, selector));

    public static int Max<T>(IEnumerable<T> source, Func<T, int> selector) => Max(Queries.Select(source, selector));

    /// <summary>The library stops at a NaN. Going on can at worst throw, and the source then has the last word.</summary>
    public static double Min(IEnumerable<double> source)
    {
        double least = double.PositiveInfinity;
        bool hasAny = false;
        foreach (double number in source)
        {
            least = number < least | double.IsNaN(number) ? number : least;
            hasAny = true;
        }

        return hasAny ? least : throw Empty();
    }

    public static int Min(IEnumerable<int> source) => Searches.Aggregate(source, Math.Min);

    public static double Min<T>(IEnumerable<T> source, Func<T, double> selector) => Min(Queries.Select(source, selector));

    public static int Min<T>(IEnumerable<T> source, Func<T, int> selector) => Min(Queries.Select(source, selector));

    internal static InvalidOperationException Empty() => new("The sequence has no such element.");

    private static double Mean(IEnumerable<double> source, double sum)
    {
        int count = 0;
        foreach (double number in source)
        {
            sum += number;
            count++;
        }

        return count == 0 ? throw Empty() : sum / count;
    }
}
