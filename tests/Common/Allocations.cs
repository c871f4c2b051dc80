namespace FastMeta.Testing;

internal static class Allocations
{
    /// <summary>The bytes that this thread has allocated so far, to compare with a later count.</summary>
    public static long StartCounting()
    {
        // A background collection retires the thread's allocation buffer, which the counter takes for use. An empty one hides nothing.
        GC.Collect(0);
        return GC.GetAllocatedBytesForCurrentThread();
    }
}
