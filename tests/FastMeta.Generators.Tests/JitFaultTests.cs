namespace FastMeta.Generators.Tests;

/// <summary>These objectives of the corpus run everywhere, but meet the JIT's faults only with AVX-512.</summary>
public sealed class JitFaultTests
{
    [Avx512Theory]
    [InlineData("ComparisonsThatProveConstant")]
    [InlineData("FlippedByADoubleNegation")]
    [InlineData("ExtremesBesideAZero")]
    [InlineData("AllBitsXorANegation")]
    public void TheKernelAvoidsTheFault(string name) => new LiftingTests().KernelEqualsItsSource("Lifted/Corners.cs", name);
}
