namespace FastMeta.Algorithms;

/// <summary>The settings that every form of AFT has.</summary>
internal interface IThiefSettings
{
    /// <summary>The number of thieves. The paper states 30, but its tables take 70 to 100.</summary>
    [Setting(30, Min = 2)]
    int Population { get; }

    /// <summary>Whether the thieves move all together or one after another.</summary>
    [Setting(Updating.Deferred)]
    Updating Updating { get; }

    /// <summary>Whether random jumps shrink toward the best point instead of the origin.</summary>
    [Setting(false)]
    bool Invariant { get; }

    /// <summary>The scale of the perception potential, which is the chance of a random jump.</summary>
    [Setting(0.1, Min = 0, Max = 1)]
    double Beta0 { get; }

    /// <summary>The factor inside the perception potential's logarithm.</summary>
    [Setting(2.0, Min = 1, Max = 100)]
    double Beta1 { get; }

    /// <summary>The tracking distance at the start.</summary>
    [Setting(1.0, Min = 0, Max = 100)]
    double Alpha0 { get; }
}

/// <summary>The settings of the forms whose tracking distance follows eq. 8: all but HAFT.</summary>
internal interface IDecayingThiefSettings : IThiefSettings
{
    /// <summary>How fast the tracking distance falls.</summary>
    [Setting(2.0, Min = 0, Max = 100)]
    double Alpha1 { get; }
}
