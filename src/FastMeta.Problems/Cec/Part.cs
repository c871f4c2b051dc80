using static FastMeta.Problems.BaseFunctions;

namespace FastMeta.Problems.Cec;

/// <summary>A base function of consecutive entries of a transformed point.</summary>
internal sealed class Part(Basis basis, int start, int length)
{
    public Basis Basis { get; } = basis;

    public int Start { get; } = start;

    public int Length { get; } = length;

    /// <summary>What the base function would otherwise compute anew for each entry.</summary>
    public double[] Constants { get; } = basis switch
    {
        Basis.Elliptic => Ramp(length, 1e6),
        Basis.Griewank => Table(length, i => 1 / Math.Sqrt(i + 1)),
        _ => [],
    };

    public double Evaluate(ReadOnlySpan<double> transformed)
    {
        ReadOnlySpan<double> z = transformed.Slice(Start, Length);
        return Basis switch
        {
            Basis.Sphere => Sphere(z),
            Basis.Elliptic => Ellipsoid(z, Constants),
            Basis.Cigar => Cigar(z),
            Basis.Discus => Discus(z),
            Basis.RunningSums => RunningSums(z),
            Basis.LargestMagnitude => LargestMagnitude(z),
            Basis.SumOfPowers => SumOfPowers(z),
            Basis.Zakharov => Zakharov(z),
            Basis.Rosenbrock => Rosenbrock(z, offset: 1),
            Basis.Ackley => Ackley(z),
            Basis.Weierstrass => Weierstrass(z, terms: 21),
            Basis.Griewank => Griewank(z, Constants),
            Basis.Rastrigin => Rastrigin(z),
            Basis.Schwefel => Schwefel(z),
            Basis.Katsuura => Katsuura(z),
            Basis.HappyCat => HappyCat(z),
            Basis.HgBat => HgBat(z),
            Basis.GriewankRosenbrock => GriewankRosenbrock(z, offset: 1),
            Basis.GriewankRosenbrockAtOne => GriewankRosenbrock(z, offset: 0),
            Basis.Schaffer6 => Schaffer6(z),
            Basis.Schaffer7 => Schaffer7(z),
            Basis.Levy => Levy(z),
            _ => Lunacek(z[..(Length / 2)], z[(Length / 2)..]),
        };
    }
}
