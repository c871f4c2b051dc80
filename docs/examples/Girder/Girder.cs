using FastMeta;

/// <summary>A welded steel I-girder on two supports, with a load at its middle. Lengths are in mm, and forces in N.</summary>
[Objective]
readonly partial struct Girder
{
    const double Span = 8000, Load = 120e3, Modulus = 210e3, Density = 7.85e-6, AllowedStress = 160;

    public int Objectives => 2;

    public int Constraints => 3;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        double height = x[0], width = x[1], web = x[2], flange = x[3];
        double inner = height - 2 * flange;
        double area = 2 * width * flange + inner * web;
        double inertia = (width * Math.Pow(height, 3) - (width - web) * Math.Pow(inner, 3)) / 12;

        f[0] = Density * area * Span;                                     // mass, in kg
        f[1] = Load * Math.Pow(Span, 3) / (48 * Modulus * inertia);       // sag, in mm
        g[0] = Load * Span / 4 * height / 2 / inertia / AllowedStress - 1;
        g[1] = inner / web / 72 - 1;                                      // a slender web buckles
        g[2] = (width - web) / 2 / flange / 10 - 1;                       // and so does a slender flange
    }
}
