using FastMeta;

/// <summary>A cart on a rail, slowed by air drag.</summary>
internal readonly record struct Cart(double Position, double Speed)
{
    public const double TimeStep = 0.1;

    public static double SpeedAfter(double speed, double force) => speed + (TimeStep * (force - (0.4 * speed * Math.Abs(speed))));

    public Cart Pushed(double force)
    {
        double speed = SpeedAfter(Speed, force);
        return new Cart(Position + (TimeStep * speed), speed);
    }
}

/// <summary>The cost of a plan, which is one force for each of the next time steps.</summary>
[Objective]
internal readonly partial struct PlanCost(double position, double speed, double goal)
{
    public double Evaluate(ReadOnlySpan<double> forces)
    {
        double miss = position - goal, v = speed, cost = 0;
        foreach (double force in forces)
        {
            v = Cart.SpeedAfter(v, force);
            miss += Cart.TimeStep * v;
            cost += (miss * miss) + (0.05 * v * v) + (0.002 * force * force);
        }

        return cost;
    }
}
