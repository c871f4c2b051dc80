using static FastMeta.Problems.Engineering.Design;
using static FastMeta.Variable;

namespace FastMeta.Problems.Engineering;

/// <summary>The power that a hydrostatic thrust bearing loses to pumping and friction.</summary>
[Objective]
internal readonly partial struct ThrustBearing
{
    private const double OilDensity = 0.0307;

    private static readonly string[] Limited =
    [
        "load capacity", "inlet pressure", "warming of the oil", "film thickness", "recess within the bearing", "exit loss", "contact pressure",
    ];

    public int Constraints => Limited.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double radius = x[0], recess = x[1], viscosity = x[2], flow = x[3];
        double warming = 2 * (Math.Pow(10, (10.04 - Math.Log10(Math.Log10(8.122e6 * viscosity + 0.8))) / 3.55) - 560);
        double friction = 9336 * flow * OilDensity * 0.5 * warming;
        double film = Square(Math.Tau * 750 / 60) * (Math.Tau * viscosity / friction) * (Fourth(radius) - Fourth(recess)) / 4;
        double log = Math.Log(radius / recess), area = Math.PI * (radius * radius - recess * recess);
        double pressure = 6 * viscosity * flow * log / (Math.PI * Cube(film)), load = pressure * area / (2 * log);

        g[0] = 101000 - load;
        g[1] = pressure - 1000;
        g[2] = warming - 50;
        g[3] = 0.001 - film;
        g[4] = recess - radius;
        g[5] = OilDensity / (386.4 * pressure) * flow / (Math.Tau * radius * film) - 0.001;
        g[6] = load / area - 5000;
        return (flow * pressure / 0.7 + friction) / 12;
    }

    [Problem("engineering/thrust-bearing")]
    internal static Definition Define() => Of(
        new ThrustBearing(),
        "Hydrostatic thrust bearing",
        Aha,
        Limited,
        best: 1625.44275908,
        (Real("R", 1, 16), "bearing radius", 5.95578049575),
        (Real("R0", 1, 16), "recess radius", 5.38901304615),
        (Real("mu", 1e-6, 16e-6), "oil viscosity", 5.35869726575e-6),
        (Real("Q", 1, 16), "oil flow", 2.26965596387));
}
