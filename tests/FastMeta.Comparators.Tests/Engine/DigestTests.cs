using FastMeta.Digests;

namespace FastMeta.Comparators.Tests.Engine;

/// <summary>A change to these bits changes users' seeded results. An algorithm may change them only with a new revision.</summary>
public sealed class DigestTests
{
    [Theory, InlineData("function/"), InlineData("problem/"), InlineData("run/"), InlineData("fit/")]
    public void TheBitsAreThePinnedOnes(string prefix)
    {
        string[] faults = [.. Pins.Faults(prefix)];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }
}
