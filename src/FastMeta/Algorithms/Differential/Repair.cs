namespace FastMeta.Algorithms;

internal static class Repair
{
    /// <summary>Moves a coordinate that has left the box to halfway between its parent's and the bound.</summary>
    public static double ToMidpoint(double mutant, double parent, double lower, double upper)
    {
        double raised = lower > mutant ? lower : mutant;
        double inside = upper < raised ? upper : raised;
        return inside != mutant ? (inside + parent) * 0.5 : mutant;
    }
}
