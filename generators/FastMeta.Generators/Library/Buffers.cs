namespace FastMeta.Library;

/// <summary>The methods that change spans and arrays.</summary>
[ModelOf("System.Span")]
[ModelOf("System.ReadOnlySpan")]
[ModelOf("System.Array")]
[ModelOf("System.MemoryExtensions")]
internal static class Buffers
{
    public static bool IsEmpty<T>(ReadOnlySpan<T> span) => span.Length == 0;

    public static void Fill<T>(Span<T> span, T value)
    {
        for (int i = 0; i < span.Length; i++)
        {
            span[i] = value;
        }
    }

    public static void Fill<T>(Span<T> array, T value, int start, int count) => Fill(array.Slice(start, count), value);

    public static void Clear<T>(Span<T> span) => Fill(span, default!);

    public static void Clear<T>(Span<T> array, int start, int count) => Clear(array.Slice(start, count));

    public static void Reverse<T>(Span<T> span)
    {
        for (int i = 0; i < span.Length / 2; i++)
        {
            (span[i], span[span.Length - 1 - i]) = (span[span.Length - 1 - i], span[i]);
        }
    }

    public static void CopyTo<T>(ReadOnlySpan<T> source, Span<T> destination)
    {
        if (destination.Length < source.Length)
        {
            throw new ArgumentException("The destination is too short.");
        }

        if (MayOverlap(source, destination))
        {
            CopyForwards<T>(source.ToArray(), destination);
        }
        else
        {
            CopyForwards(source, destination);
        }
    }

    public static void CopyTo<T>(ReadOnlySpan<T> source, Span<T> destination, int start) => CopyTo(source, destination[start..]);

    public static void Copy<T>(ReadOnlySpan<T> source, Span<T> destination, int count) => CopyTo(source[..count], destination);

    public static void Copy<T>(ReadOnlySpan<T> source, int from, Span<T> destination, int to, int count) =>
        CopyTo(source.Slice(from, count), destination[to..]);

    public static TResult[] ConvertAll<T, TResult>(T[] array, Converter<T, TResult> convert)
    {
        var converted = new TResult[array.Length];
        for (int i = 0; i < array.Length; i++)
        {
            converted[i] = convert(array[i]);
        }

        return converted;
    }

    public static int IndexOf(double[] array, double number) =>
        FindIndex(array, item => item == number | (double.IsNaN(item) & double.IsNaN(number)));

    public static int FindIndex<T>(T[] array, Predicate<T> predicate)
    {
        for (int i = 0; i < array.Length; i++)
        {
            if (predicate(array[i]))
            {
                return i;
            }
        }

        return -1;
    }

    public static bool Exists<T>(T[] array, Predicate<T> predicate) => FindIndex(array, predicate) >= 0;

    public static bool TrueForAll<T>(T[] array, Predicate<T> predicate) => !Exists(array, item => !predicate(item));

    /// <summary>The compiler answers this, from where the two come from.</summary>
    private static bool MayOverlap<T>(ReadOnlySpan<T> first, ReadOnlySpan<T> second) => first.Overlaps(second);

    private static void CopyForwards<T>(ReadOnlySpan<T> source, Span<T> destination)
    {
        for (int i = 0; i < source.Length; i++)
        {
            destination[i] = source[i];
        }
    }
}
