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

    public static double Average(IReadOnlyList<double> source) => source.Count == 0 ? throw Empty() : Sum(source) / source.Count;

    public static double Max(IReadOnlyList<double> source)
    {
        double most = source.Count == 0 ? throw Empty() : source[0];
        for (int i = 1; i < source.Count; i++)
        {
            most = source[i] > most | double.IsNaN(most) ? source[i] : most;
        }

        return most;
    }

    public static double Min(IReadOnlyList<double> source)
    {
        double least = source.Count == 0 ? throw Empty() : source[0];
        for (int i = 1; i < source.Count; i++)
        {
            least = source[i] < least | double.IsNaN(source[i]) ? source[i] : least;
        }

        return least;
    }

    public static int Count<T>(IReadOnlyList<T> source) => source.Count;

    public static T[] ToArray<T>(IReadOnlyList<T> source)
    {
        var copy = new T[source.Count];
        for (int i = 0; i < copy.Length; i++)
        {
            copy[i] = source[i];
        }

        return copy;
    }

    private static InvalidOperationException Empty() => new("The sequence has no elements.");
}
