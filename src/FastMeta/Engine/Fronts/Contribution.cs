namespace FastMeta;

/// <summary>The worth of a point as what it alone dominates: exactly for two or three objectives, and by a cheaper measure for more.</summary>
internal abstract class Contribution(int objectives, int capacity) : Thinner(objectives, capacity)
{
    /// <summary>A margin that all but ensures a place for the ends of a front.</summary>
    public const double WideMargin = 1;

    /// <summary>A margin that values the ends of a front little more than its other points.</summary>
    public const double NarrowMargin = 0.1;

    public static Contribution For(int objectives, int capacity) => objectives switch
    {
        2 => new AreaContribution(capacity),
        3 => new VolumeContribution(capacity),
        _ => new ShiftedDistance(objectives, capacity),
    };

    /// <summary>What another point of the frame would add to the loaded ones, which may dominate each other.</summary>
    public abstract double AddedBy(Rows values, int point);
}
