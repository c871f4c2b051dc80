namespace FastMeta.Problems.Cec;

/// <summary>A composition by the rule of CEC2005, in which the nearest component suppresses the others.</summary>
/// <param name="components">The ten components.</param>
/// <param name="bias">The minimum.</param>
/// <param name="isStepped">Whether x is rounded to halves where it is 0.5 or more from the optimum (f23).</param>
/// <param name="noiseOnAll">The noise on the whole value (f17).</param>
/// <param name="noiseOnLast">The noise on the last component (f24 and f25).</param>
[Objective]
internal readonly partial struct Cec2005Composition(
    Component[] components, double bias, bool isStepped, double noiseOnAll, double noiseOnLast)
{
    public double Evaluate(ReadOnlySpan<double> x, [Draw(Distribution.Normal)] double noise)
    {
        Span<double> point = stackalloc double[x.Length], offset = stackalloc double[x.Length];
        Span<double> z = stackalloc double[components[0].Map.Room];
        Span<double> weights = stackalloc double[components.Length];
        double[] optimum = components[0].Origin;
        for (int j = 0; j < x.Length; j++)
        {
            point[j] = isStepped && Math.Abs(x[j] - optimum[j]) >= 0.5 ? Component.ToHalf(x[j]) : x[j];
        }

        double largest = 0;
        for (int k = 0; k < components.Length; k++)
        {
            weights[k] = KernelMath.Exp(-SquaredDistance(point, components[k].Origin) / (2 * x.Length * Square(components[k].Sigma)));
            largest = Math.Max(largest, weights[k]);
        }

        double suppression = 1 - Square(Fourth(largest) * largest), total = 0, weighted = 0;
        for (int k = 0; k < components.Length; k++)
        {
            Subtract(point, components[k].Origin, offset);
            double value = components[k].Height * components[k].Evaluate(offset, z);
            if (k == components.Length - 1)
            {
                value *= 1 + noiseOnLast * Math.Abs(noise);
            }

            double weight = largest == 0 ? 1 : weights[k] == largest ? largest : weights[k] * suppression;
            total += weight;
            weighted += weight * (value + 100 * k);
        }

        return weighted / total * (1 + noiseOnAll * Math.Abs(noise)) + bias;
    }
}
