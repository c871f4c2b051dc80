namespace FastMeta.Problems.Cec;

/// <summary>A base function of the CEC suites.</summary>
internal enum Basis
{
    Sphere,
    Elliptic,
    Cigar,
    Discus,
    RunningSums,
    LargestMagnitude,
    SumOfPowers,
    Zakharov,
    Rosenbrock,
    Ackley,
    Weierstrass,
    Griewank,
    Rastrigin,
    Schwefel,
    Katsuura,
    HappyCat,
    HgBat,
    GriewankRosenbrock,

    /// <summary>Without the offset that puts its minimum at the origin, as CEC2005's compositions have it.</summary>
    GriewankRosenbrockAtOne,
    Schaffer6,
    Schaffer7,
    Levy,

    /// <summary>Takes twice the entries: those of its funnels, then those of its ripples.</summary>
    Lunacek,
}

internal static class BasisTitles
{
    public static string Title(this Basis basis) => basis switch
    {
        Basis.Cigar => "Bent cigar",
        Basis.RunningSums => "Schwefel 1.2",
        Basis.SumOfPowers => "Sum of powers",
        Basis.HgBat => "HGBat",
        Basis.GriewankRosenbrock => "Griewank-Rosenbrock",
        Basis.Schaffer6 => "Schaffer F6",
        Basis.Schaffer7 => "Schaffer F7",
        Basis.Lunacek => "Lunacek bi-Rastrigin",
        _ => basis.ToString(),
    };
}
