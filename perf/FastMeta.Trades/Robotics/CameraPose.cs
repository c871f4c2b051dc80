namespace FastMeta.Trades.Robotics;

/// <summary>A camera's pose and lens distortion from the pixels of known landmarks, with a Huber loss against mismatches.</summary>
[Objective]
public readonly partial struct CameraPose(CameraPose.Sighting[] sightings)
{
    public double FocalLength { get; init; } = 800;

    public static CameraPose Example => new(Synthetic.Series(40, (i, noise) =>
    {
        var point = new Vec3(i % 5 - 2, i / 5 % 4 - 1.5, i / 20);
        return new Sighting(point, 800 * (point.X + 0.3) / (point.Z + 6) + noise, 800 * (point.Y - 0.2) / (point.Z + 6) - noise);
    }));

    public static SearchSpace Space => SearchSpace.Box([-0.5, -0.5, -0.5, -2, -2, 1, -0.3], [0.5, 0.5, 0.5, 2, 2, 10, 0.3]);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        Vec3 rotation = ToVector(x[..3]), shift = ToVector(x[3..6]);
        double angle = rotation.Length;
        Vec3 axis = angle > 1e-12 ? 1 / angle * rotation : Vec3.UnitZ;

        double loss = 0;
        foreach (var sighting in sightings)
        {
            if (!TryProject(sighting.Landmark.Rotate(axis, angle) + shift, x[^1], out double u, out double v))
            {
                return 1e9;
            }

            double miss = Math.Sqrt((u - sighting.U) * (u - sighting.U) + (v - sighting.V) * (v - sighting.V));
            loss += miss <= 3 ? miss * miss / 2 : 3 * (miss - 1.5);
        }

        return loss;
    }

    private static Vec3 ToVector(ReadOnlySpan<double> v) => new(v[0], v[1], v[2]);

    private bool TryProject(Vec3 point, double distortion, out double u, out double v)
    {
        if (point.Z <= 0.1)
        {
            u = v = 0;
            return false;
        }

        double a = point.X / point.Z, b = point.Y / point.Z;
        double scale = FocalLength * (1 + distortion * (a * a + b * b));
        (u, v) = (scale * a, scale * b);
        return true;
    }

    public readonly record struct Sighting(Vec3 Landmark, double U, double V);
}
