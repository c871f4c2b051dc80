namespace FastMeta.Trades.Robotics;

/// <summary>Joint angles that put a six-axis arm's tool at a point and direction, near the arm's present pose.</summary>
[Objective]
public readonly partial struct InverseKinematics(InverseKinematics.Link[] links, Vec3 target, Vec3 approach)
{
    public static InverseKinematics Example => new(
        [
            new(0, Math.PI / 2, 0.16, 0.1), new(-0.42, 0, 0, -1), new(-0.39, 0, 0, 1.2),
            new(0, Math.PI / 2, 0.13, 0), new(0, -Math.PI / 2, 0.1, 0.5), new(0, 0, 0.1, 0),
        ],
        new Vec3(0.4, -0.3, 0.35),
        new Vec3(0, 0, -1));

    public static SearchSpace Space => SearchSpace.Box(6, -Math.PI, Math.PI);

    public double Evaluate(ReadOnlySpan<double> joints)
    {
        var frame = new Frame { X = Vec3.UnitX, Z = Vec3.UnitZ };
        double travel = 0;
        for (int i = 0; i < links.Length; i++)
        {
            frame = Advance(frame, links[i], joints[i]);
            travel += Math.Pow(joints[i] - links[i].Present, 2);
        }

        double tilt = Math.Acos(Math.Clamp(frame.Z.Dot(approach), -1, 1));
        return (frame.Origin - target).Length + 0.1 * tilt + 1e-4 * travel;
    }

    private static Frame Advance(in Frame frame, Link link, double theta)
    {
        Vec3 x = frame.X.Rotate(frame.Z, theta);
        return frame with { Origin = frame.Origin + link.D * frame.Z + link.A * x, X = x, Z = frame.Z.Rotate(x, link.Alpha) };
    }

    /// <summary>Denavit-Hartenberg parameters, and the joint's present angle.</summary>
    public sealed record Link(double A, double Alpha, double D, double Present);

    private record struct Frame(Vec3 Origin, Vec3 X, Vec3 Z);
}
