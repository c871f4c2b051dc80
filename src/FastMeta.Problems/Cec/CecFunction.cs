namespace FastMeta.Problems.Cec;

/// <summary>A simple or hybrid CEC function if it has one component, and otherwise a composition by the rule of 2014 and 2017.</summary>
[Objective]
internal readonly partial struct CecFunction(Component[] components, double bias)
{
    private readonly int _room = components.Max(component => component.Map.Room);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        Span<double> offset = stackalloc double[x.Length], z = stackalloc double[_room];
        if (components.Length == 1)
        {
            Subtract(x, components[0].Origin, offset);
            return components[0].Evaluate(offset, z) + bias;
        }

        double weights = 0, weighted = 0, plain = 0;
        for (int k = 0; k < components.Length; k++)
        {
            Component component = components[k];
            Subtract(x, component.Origin, offset);
            double distance = BaseFunctions.Sphere(offset);
            double weight = distance == 0
                ? 1e99
                : KernelMath.Exp(distance * (-0.5 / (x.Length * Square(component.Sigma)))) / Math.Sqrt(distance);
            double value = component.Height * component.Evaluate(offset, z) + 100 * k;
            weights += weight;
            weighted += weight * value;
            plain += value;
        }

        return (weights == 0 ? plain / components.Length : weighted / weights) + bias;
    }
}
