namespace FastMeta;

/// <summary>Which way one of several objectives should go.</summary>
public enum Goal
{
    /// <summary>Smaller values are better.</summary>
    Minimize,

    /// <summary>Larger values are better.</summary>
    Maximize,
}

internal static class GoalSigns
{
    /// <summary>Turns the user's value into the one that is minimized, or back.</summary>
    public static double Sign(this Goal goal) => goal == Goal.Maximize ? -1 : 1;
}
