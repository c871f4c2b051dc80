namespace FastMeta.Algorithms;

/// <summary>The settings of CMA-ES without restarts, with a full matrix or a diagonal one.</summary>
internal interface ICmaSettings
{
    /// <summary>The samples in each generation.</summary>
    [Setting(0, Min = CmaRun.LeastPopulation, Automatic = "4 + 3 ln(D)")]
    int Population { get; }

    /// <summary>The first standard deviation, in box widths.</summary>
    [Setting(0.2, Min = 1e-12, Max = 1)]
    double StepSize { get; }
}
