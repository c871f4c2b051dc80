namespace FastMeta.Problems.Hydropower;

/// <summary>The constants of a hydropower plant.</summary>
/// <param name="OutputCoefficient">In kW per m³/s and metre of head: 9.81 times the efficiency.</param>
/// <param name="InitialLevel">The level when the first period begins, in m.</param>
/// <param name="HeadLoss">In m.</param>
/// <param name="MaxTurbineFlow">In m³/s.</param>
/// <param name="Capacity">In MW.</param>
public sealed record Plant(double OutputCoefficient, double InitialLevel, double HeadLoss, double MaxTurbineFlow, double Capacity);

/// <summary>A row of the curve of stored water against level.</summary>
/// <param name="Level">In m.</param>
/// <param name="Storage">In hm³, millions of cubic metres.</param>
public readonly record struct StoragePoint(double Level, double Storage);

/// <summary>A row of the curve of the river's level below the dam against outflow.</summary>
/// <param name="Outflow">In m³/s.</param>
/// <param name="Level">In m.</param>
public readonly record struct TailwaterPoint(double Outflow, double Level);

/// <summary>One period's inflow and limits.</summary>
/// <param name="Label">What to call it.</param>
/// <param name="Days">Its length.</param>
/// <param name="Inflow">In m³/s.</param>
/// <param name="MinLevel">The lowest level at its end, in m.</param>
/// <param name="MaxLevel">The highest level at its end, in m. Equal limits fix the level.</param>
/// <param name="MinOutflow">The least flow through turbines and spillway together, in m³/s.</param>
/// <param name="MinPower">In MW.</param>
public sealed record Period(string Label, double Days, double Inflow, double MinLevel, double MaxLevel, double MinOutflow, double MinPower);
