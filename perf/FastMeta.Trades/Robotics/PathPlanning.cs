namespace FastMeta.Trades.Robotics;

/// <summary>Waypoints of a short, smooth path for a rover among round obstacles, over a map of ground roughness.</summary>
[Objective]
public readonly partial struct PathPlanning(List<(double X, double Y, double Radius)> obstacles, float[,] roughness)
{
    private const double Size = 10;

    public static PathPlanning Example => new(
        [(2, 2.5, 1), (5, 5, 1.4), (7.5, 8, 0.9), (3, 7, 1.1), (8, 3.5, 1.2)],
        Synthetic.Grid(32, 32, (i, j) => (float)(1.5 + Math.Sin(0.4 * i) * Math.Cos(0.3 * j))));

    public static SearchSpace Space => SearchSpace.Box(12, 0, Size);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        (double X, double Y) from = (0, 0);
        double cost = 0, heading = Math.PI / 4;
        for (int i = 0; i <= x.Length; i += 2)
        {
            (double X, double Y) to = i < x.Length ? (x[i], x[i + 1]) : (Size, Size);
            double length = double.Hypot(to.X - from.X, to.Y - from.Y);
            if (length < 1e-9)
            {
                continue;
            }

            double bearing = Math.Atan2(to.Y - from.Y, to.X - from.X);
            cost += length * RoughnessAt((from.X + to.X) / 2, (from.Y + to.Y) / 2);
            cost += 0.5 * Math.Abs(Math.IEEERemainder(bearing - heading, Math.Tau));
            foreach (var (cx, cy, radius) in obstacles)
            {
                double clearance = DistanceToSegment(cx, cy, from, to) - radius;
                if (clearance < 0)
                {
                    cost -= 50 * clearance;
                }
            }

            (from, heading) = (to, bearing);
        }

        return cost;
    }

    private static double DistanceToSegment(double px, double py, (double X, double Y) a, (double X, double Y) b)
    {
        double dx = b.X - a.X, dy = b.Y - a.Y;
        double t = Math.Clamp(((px - a.X) * dx + (py - a.Y) * dy) / (dx * dx + dy * dy), 0, 1);
        return Math.Sqrt(Math.Pow(a.X + t * dx - px, 2) + Math.Pow(a.Y + t * dy - py, 2));
    }

    private double RoughnessAt(double x, double y)
    {
        int rows = roughness.GetLength(0), columns = roughness.GetLength(1);
        return roughness[Math.Min((int)(x / Size * rows), rows - 1), Math.Min((int)(y / Size * columns), columns - 1)];
    }
}
