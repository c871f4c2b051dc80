using System.Runtime.Intrinsics.X86;

namespace FastMeta.Testing;

/// <summary>A theory that could not fail without AVX-512, and so reports itself skipped there.</summary>
internal sealed class Avx512TheoryAttribute : TheoryAttribute
{
    public Avx512TheoryAttribute() => Skip = Avx512F.IsSupported ? null : "Needs a processor with AVX-512.";
}

/// <summary>A theory that could not fail without AVX2, and so reports itself skipped there.</summary>
internal sealed class Avx2TheoryAttribute : TheoryAttribute
{
    public Avx2TheoryAttribute() => Skip = Avx2.IsSupported ? null : "Needs a processor with AVX2.";
}
