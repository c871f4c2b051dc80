namespace FastMeta.Comparators.Tests;

/// <summary>
/// Each algorithm against the medians of an independent scalar implementation (11 runs at the default settings). A wrong
/// schedule or selection moves these by many orders of magnitude.
/// </summary>
public class TrialTests
{
    // Below this, a shifted sphere or Rastrigin's function is rounding error.
    private const double Floor = 1e-20;

    [Theory]
    [InlineData("pso", 2e-5, 2e-5, 38)]
    [InlineData("ga", 3e-2, 3e-2, 0.02)]
    [InlineData("abc", 6e-6, 7e-6, 4)]
    [InlineData("gsa", 2e-17, 7, 14)]
    [InlineData("cs", 16, 30, 110)]
    [InlineData("tlbo", 4e-87, 2e-6, 11)]
    [InlineData("shade", 3e-39, 0, 2e-4)]
    [InlineData("aco", 4e-74, 9e-25, 130)]
    [InlineData("gwo", 5e-71, 8e2, 0)]
    [InlineData("igwo", 3e-34, 2, 16)]
    [InlineData("woa", 8e-181, 2e2, 0)]
    [InlineData("sca", 1e-4, 1e4, 3e-3)]
    [InlineData("ssa", 9e-9, 9e-9, 57)]
    [InlineData("mvo", 0.2, 0.2, 110)]
    [InlineData("alo", 7e-7, 2e-6, 46)]
    [InlineData("da", 3e2, 3e3, 110)]
    [InlineData("goa", 6e-3, 3e-3, 180)]
    [InlineData("hho", 6e-132, 31, 0)]
    [InlineData("eo", 2e-102, 1e-11, 0)]
    [InlineData("sma", 0, 3e-2, 0)]
    [InlineData("boa", 2e-14, 5e4, 2e-11)]
    [InlineData("csa", 1e-2, 0.7, 28)]
    [InlineData("soa", 2e-29, 6e3, 0)]
    [InlineData("sho", 0, 6e4, 0)]
    public void LandsNearTheReference(string id, double sphere, double shifted, double rastrigin)
    {
        AnyAlgorithm algorithm = ComparatorAlgorithms.Catalogue.Get(id);
        AssertStraddles(sphere, seed => Trials.Sphere(algorithm, seed), floor: 1e-300);
        AssertStraddles(shifted, seed => Trials.Shifted(algorithm, seed), Floor);
        AssertStraddles(rastrigin, seed => Trials.Rastrigin(algorithm, seed), Floor);
    }

    /// <summary>Runs must fall on both sides of a median, give or take a factor of 2 and 4% of its exponent.</summary>
    private static void AssertStraddles(double median, Func<int, double> run, double floor)
    {
        double expected = Math.Log10(Math.Max(median, floor)), slack = 0.3 + (0.04 * Math.Abs(expected));
        List<double> exponents = [];
        do
        {
            Assert.True(exponents.Count < 11, $"Expected about 1e{expected:F1}, but the exponents were {string.Join(", ", exponents)}.");
            exponents.Add(Math.Log10(Math.Max(run(exponents.Count + 1), floor)));
        }
        while (exponents.Min() > expected + slack || exponents.Max() < expected - slack);
    }
}
