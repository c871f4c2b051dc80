using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Narrow trenches in a plain.</summary>
[Objective]
internal readonly partial struct Michalewicz
{
    /// <summary>The function is separable, so a smaller dimension takes the first of these.</summary>
    private static readonly double[] Minimizer =
        [2.2029055202, 1.5707963268, 1.2849915706, 1.9230584699, 1.7204697726, 1.5707963268, 1.4544139714, 1.7560865209, 1.6557174168, 1.5707963268];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double fourth = Fourth(Math.Sin((i + 1) / Math.PI * x[i] * x[i]));
            sum -= Math.Sin(x[i]) * fourth * Fourth(fourth);
        }

        return sum;
    }

    [Problem("classic/michalewicz")]
    internal static Definition Define() => Scalable("Michalewicz", Karaboga, Build, Dimensions.Any(10));

    private static Landscape Build(int n)
    {
        double? minimum = n switch { 2 => -1.801303410098553, 5 => -4.687658179088144, 10 => -9.660151715641328, _ => null };
        return Landscape.Of(new Michalewicz(), SearchSpace.Box(n, 0, Math.PI), minimum, minimum is null ? null : Minimizer[..n]) with { FallsOutside = true };
    }
}
