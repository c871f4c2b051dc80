namespace FastMeta.Algorithms;

/// <summary>What one generation of <see cref="ShadeSearch"/> may do. The defaults are L-SHADE's.</summary>
/// <param name="BestShare">The share of the population from which a trial's leader is drawn.</param>
/// <param name="LeastCrossover">A floor on the crossover rate.</param>
/// <param name="LargestFactor">A cap on the scale factor.</param>
/// <param name="LeaderWeight">Multiplies the scale factor in the pull toward the leader.</param>
/// <param name="LeaderDiffers">Whether a member may not lead itself.</param>
internal readonly record struct ShadeSchedule(
    double BestShare, double LeastCrossover = 0, double LargestFactor = 1, double LeaderWeight = 1, bool LeaderDiffers = false);
