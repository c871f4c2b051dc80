using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>How a hummingbird builds a candidate: which coordinates it flies along, and where to.</summary>
[AlgorithmState]
internal partial struct Flight
{
    // The paper's direction vector D, with 1 for a coordinate that moves and 0 for one that stays.
    private Row _direction;

    public Flight(Workspace workspace) => _direction = workspace.Row();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Guided(Row candidate, Row bird, Row target, SearchContext search) =>
        Approach(candidate, bird, target, DrawDirection(search.Random), search.Lower, search.Upper, search.Random.Normal(), search.Random);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Territorial(Row candidate, Row bird, bool invariant, SearchContext search)
    {
        // A quarter of the width is the mean size of a coordinate in a box around the origin.
        (Row reach, double scale) = invariant ? (search.Width, 0.25) : (bird, 1);
        Roam(candidate, bird, reach, DrawDirection(search.Random), search.Lower, search.Upper, scale * search.Random.Normal(), search.Random);
    }

    /// <summary>An axial, diagonal or omnidirectional flight (eqs. 3 to 5), each with the same chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal readonly Row DrawDirection(RandomSource random)
    {
        int dimension = _direction.Length, skill = random.Index(3);
        if (skill == 1 && dimension > 2)
        {
            // Tossing one coin of uniformly random bias for each coordinate makes every count equally likely, and every
            // subset of one count. That is eq. 4's random permutation without a shuffle.
            double count;
            do
            {
                count = Toss(_direction, random.Uniform(), random);
            }
            while (count < 2 | count == dimension);
        }
        else
        {
            int axial = skill == 0 ? 1 : 0;
            Straight(_direction, random.Index(dimension), others: 1 - axial);
        }

        return _direction;
    }

    [SumRule]
    internal static double Toss([Each] out double d, double bias, [Draw] double u) => d = u < bias ? 1 : 0;

    [UpdateRule]
    internal static double Straight(int axis, double others, [Coordinate] int j) => j == axis ? 1 : others;

    /// <summary>Guided foraging, eq. 6. A coordinate that does not move is the target's.</summary>
    [UpdateRule]
    internal static double Approach(
        [Each] double x, [Each] double target, [Each] double d, [Each] double lower, [Each] double upper, double a, [Draw] double u) =>
        InsideOrRedrawn(target + (a * d * (x - target)), lower, upper, u);

    /// <summary>Territorial foraging, eq. 9, where <paramref name="reach"/> is x itself: the cause of the pull to the origin.</summary>
    [UpdateRule]
    internal static double Roam(
        [Each] double x, [Each] double reach, [Each] double d, [Each] double lower, [Each] double upper, double b, [Draw] double u) =>
        InsideOrRedrawn(x + (b * d * reach), lower, upper, u);

    /// <summary>The paper has no rule for bounds; the authors' code redraws a stray coordinate.</summary>
    private static double InsideOrRedrawn(double v, double lower, double upper, double u) =>
        v >= lower & v <= upper ? v : BoxRules.Uniform(lower, upper, u);
}
