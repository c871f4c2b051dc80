using FsCheck.Fluent;
using static FastMeta.Tests.Kernels.Elementary.Arguments;

namespace FastMeta.Tests.Kernels.Elementary;

public class AccuracyTests
{
    public static TheoryData<string> Functions { get; } =
    [
        "Sin", "Cos", "Tan", "SinPi", "CosPi", "TanPi", "Asin", "Acos", "Atan", "AsinPi", "AcosPi", "AtanPi",
        "Sinh", "Cosh", "Tanh", "Asinh", "Acosh", "Atanh", "Exp", "Exp2", "Exp10",
        "Log", "Log2", "Log10", "LogP1", "Log2P1", "Log10P1",
    ];

    [Theory, MemberData(nameof(Functions))]
    public void FunctionIsWithinTwoUlpsOfMath(string name)
    {
        var ours = Find<Func<double, double>>(typeof(KernelMath), name, 1);
        var theirs = Find<Func<double, double>>(typeof(double), name, 1);
        ForAllPairs((x, _) => AssertWithin(2, theirs(x), ours(x), x));
    }

    [Theory, InlineData("Atan2"), InlineData("Atan2Pi"), InlineData("Hypot"), InlineData("Log"), InlineData("Pow")]
    public void FunctionOfTwoIsWithinTwoUlpsOfMath(string name)
    {
        var ours = Find<Func<double, double, double>>(typeof(KernelMath), name, 2);
        var theirs = Find<Func<double, double, double>>(typeof(double), name, 2);
        ForAllPairs((x, y) => AssertWithin(2, theirs(x, y), ours(x, y), x, y));
    }

    /// <summary>The subtraction magnifies the error of the power, here as in the methods of double.</summary>
    [Theory, InlineData("ExpM1"), InlineData("Exp2M1"), InlineData("Exp10M1")]
    public void PowerLessOneIsWithinTwoUlpsOfThePower(string name)
    {
        var ours = Find<Func<double, double>>(typeof(KernelMath), name, 1);
        var theirs = Find<Func<double, double>>(typeof(double), name, 1);
        ForAllPairs((x, _) => Assert.Equal(theirs(x), ours(x), double.IsFinite(theirs(x)) ? 4.5e-16 * Math.Max(1, theirs(x) + 1) : 0));
    }

    /// <summary>The error of the logarithm counts most where the result is near either end of the range.</summary>
    [Fact]
    public void PowIsAccurateUpToOverflowAndUnderflow() => ForAll(Any.Zip(Gen.Choose(-750_000, 712_000)), 20_000, pair =>
    {
        double x = Math.Abs(pair.Item1), y = pair.Item2 / 1000.0 / Math.Log(x);
        AssertWithin(2, Math.Pow(x, y), KernelMath.Pow(x, y), x, y);
    });

    /// <summary>Math.Cbrt can itself be 3 ULP out, so the reference is one Newton step from it, on an exact residual.</summary>
    [Fact]
    public void CbrtIsWithinOneUlpOfTheTrueRoot() => ForAllPairs((x, _) =>
    {
        double root = Math.Cbrt(x);
        if (double.IsFinite(x) && x != 0)
        {
            int shift = Math.ILogB(root);
            double r = Math.ScaleB(root, -shift), square = r * r;
            double residual = Math.FusedMultiplyAdd(square, r, -Math.ScaleB(x, -3 * shift)) + Math.FusedMultiplyAdd(r, r, -square) * r;
            root = Math.ScaleB(r - residual / (3 * square), shift);
        }

        AssertWithin(1, root, KernelMath.Cbrt(x), x);
    });

    [Fact]
    public void RemainderIsExact() => ForAllPairs((x, y) =>
    {
        AssertWithin(0, x % y, KernelMath.Remainder(x, y), x, y);
        double nearMultiple = Math.Round(x) * y;
        AssertWithin(0, nearMultiple % y, KernelMath.Remainder(nearMultiple, y), nearMultiple, y);
    });

    [Fact]
    public void SinCosHasTheBitsOfSinAndCos() => ForAllPairs((x, _) =>
    {
        KernelMath.SinCos(x, out double sin, out double cos);
        AssertWithin(0, KernelMath.Sin(x), sin, x);
        AssertWithin(0, KernelMath.Cos(x), cos, x);
        KernelMath.SinCosPi(x, out sin, out cos);
        AssertWithin(0, KernelMath.SinPi(x), sin, x);
        AssertWithin(0, KernelMath.CosPi(x), cos, x);
    });

    /// <summary>No double is nearer to a multiple of π/2. The value is mpmath's, since some C libraries miss it.</summary>
    [Fact]
    public void ReductionSurvivesTheWorstCancellation() =>
        AssertWithin(1, -4.687165924254628e-19, KernelMath.Cos(Math.ScaleB(6381956970095103, 797)));

    [Fact]
    public void RepresentablePowersAndRootsAreExact()
    {
        for (double x = -300; x <= 300; x++)
        {
            double power = 1;
            for (int y = 0; y < 54 && Math.Abs(power) < 1L << 53; y++, power *= x)
            {
                Assert.Equal(power, KernelMath.Pow(x, y));
            }

            Assert.Equal(Math.Abs(x), KernelMath.Pow(x * x, 0.5));
            Assert.Equal(x, KernelMath.Cbrt(x * x * x));
            Assert.Equal(Math.Abs(5 * x), KernelMath.Hypot(3 * x, 4 * x));
        }
    }

    [Fact]
    public void PowersOfTheBaseAreExact()
    {
        for (int n = -1074; n < 1024; n++)
        {
            Assert.Equal(Math.ScaleB(1, n), KernelMath.Exp2(n));
            Assert.Equal(n, KernelMath.Log2(Math.ScaleB(1, n)));
        }

        double power = 1;
        for (int n = 0; n <= 22; n++, power *= 10)
        {
            Assert.Equal(power, KernelMath.Exp10(n));
            Assert.Equal(n, KernelMath.Log10(power));
            Assert.Equal(-n, KernelMath.Log10(1 / power));
        }
    }

    [Fact]
    public void FamiliarValuesAreExact()
    {
        Assert.Equal(1, KernelMath.Exp(0));
        Assert.Equal(Math.E, KernelMath.Exp(1));
        Assert.Equal(1, KernelMath.Log(Math.E));
        Assert.Equal(3, KernelMath.Log(8, 2));
        Assert.Equal(Math.PI, 4 * KernelMath.Atan(1));
        Assert.Equal(Math.PI, KernelMath.Acos(-1));
        Assert.Equal(Math.PI / 2, KernelMath.Asin(1));
        Assert.Equal(1, KernelMath.Cosh(0));
    }

    /// <summary>Rastrigin and its kin reach exactly 0 only if the cosine is flat at its peaks.</summary>
    [Fact]
    public void CosineIsExactlyOneNearItsPeaks() => ForAll(Gen.Choose(-1000, 1000).Two(), 1_000, pair =>
        Assert.Equal(1, KernelMath.Cos(Math.Tau * pair.Item1 + 1e-11 * pair.Item2 / 2)));

    private static T Find<T>(Type owner, string name, int arity)
        where T : Delegate => owner.GetMethod(name, [.. Enumerable.Repeat(typeof(double), arity)]).CreateDelegate<T>();
}
