// The least sheet metal for a can that holds 330 ml. x is the radius and the height, in cm.
[Objective]
readonly partial struct Can
{
    public int Constraints => 1;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double radius = x[0], height = x[1];
        g[0] = 330 - Math.PI * radius * radius * height;
        return 2 * Math.PI * radius * (radius + height);
    }
}
