using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FastMeta.Kernels;

namespace FastMeta.Tests.Kernels;

public class LanesTests
{
    private delegate bool Sorter(Span<double> lanes, double[] mask);

    [Fact]
    public void SortingOrdersTheActiveLanesAndLeavesTheOthers()
    {
        AssertSorts(Vector<double>.Count, (lanes, mask) => Lanes.TrySort(MemoryMarshal.Cast<double, Vector<double>>(lanes), new Vector<double>(mask)));
        AssertSorts(Vector512<double>.Count, (lanes, mask) => Lanes.TrySort(MemoryMarshal.Cast<double, Vector512<double>>(lanes), Vector512.Create(mask)));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-0.0)]
    public void SortingDeclinesWhatHasNoOneOrder(double odd)
    {
        Assert.False(Lanes.TrySort([Vector<double>.One, Vector<double>.Zero.WithElement(1, odd)], Vector<double>.AllBitsSet));
        Assert.False(Lanes.TrySort([Vector512<double>.One, Vector512<double>.Zero.WithElement(7, odd)], Vector512<double>.AllBitsSet));
    }

    [Fact]
    public void LookUpsReachEveryEntryOfShortAndLongTables()
    {
        for (int length = 1; length <= 20; length++)
        {
            double[] table = [.. Enumerable.Range(0, length).Select(i => i + 0.5)];
            for (int first = 0; first < length; first++)
            {
                long[] indices = [.. Enumerable.Range(first, 8).Select(i => (long)(i % table.Length))];
                Assert.Equal(Vector512.Create([.. indices.Select(i => table[i])]), Lanes.Gather(table, Vector512.Create(indices), Vector512<double>.AllBitsSet));
            }

            Assert.Throws<IndexOutOfRangeException>(() => Lanes.Gather(table, Vector512.Create<long>(table.Length), Vector512<double>.AllBitsSet));
        }
    }

    private static void AssertSorts(int width, Sorter sort)
    {
        var random = new Random(1);
        double[] allButTheSecond = [.. Enumerable.Range(0, width).Select(lane => Lanes.Flag(lane != 1))];
        for (int length = 0; length <= 140; length++)
        {
            double[] before = [.. Enumerable.Range(0, length * width).Select(_ => (double)random.Next(-50, 50))], after = [.. before];
            Assert.True(sort(after, allButTheSecond));
            for (int lane = 0; lane < width; lane++)
            {
                IEnumerable<double> Of(double[] lanes) => lanes.Where((_, i) => i % width == lane);
                Assert.Equal(lane == 1 ? Of(before) : Of(before).Order(), Of(after));
            }
        }
    }
}
