namespace FastMeta;

/// <summary>Finds medians and other ranks in place. The runtime's <c>Span.Sort</c> would allocate on every call under NativeAOT.</summary>
internal static class OrderStatistics
{
    /// <summary>
    /// Returns the number that sorting would put at a position, and moves it there, with none larger before it and none smaller
    /// after it (Hoare's Find). No number may be NaN.
    /// </summary>
    public static double Select(Span<double> numbers, int position)
    {
        for (int first = 0, last = numbers.Length - 1; first < last;)
        {
            double pivot = numbers[position];
            int left = first, right = last;
            while (left <= right)
            {
                while (numbers[left] < pivot)
                {
                    left++;
                }

                while (pivot < numbers[right])
                {
                    right--;
                }

                if (left <= right)
                {
                    (numbers[left], numbers[right]) = (numbers[right], numbers[left]);
                    (left, right) = (left + 1, right - 1);
                }
            }

            first = right < position ? left : first;
            last = position < left ? right : last;
        }

        return numbers[position];
    }
}
