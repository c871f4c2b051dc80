namespace FastMeta.Generators.Binding;

/// <summary>What earlier attempts at binding a method have shown. It only grows, so the attempts end.</summary>
internal sealed class Lessons
{
    /// <summary>Calls and creations that must be left as they stand, each with the refusal that showed it.</summary>
    public Dictionary<Site, Refusal> AsTheyStand { get; } = [];

    /// <summary>Cells that hold values of several shapes, and so must start with the most general.</summary>
    public HashSet<Site> MixedCells { get; } = [];

    /// <summary>Takes a way round a refusal that has not been tried; false if there is none.</summary>
    public bool FindWayOut(Refusal refusal)
    {
        var site = refusal.WayOut ?? (Site?)refusal.Origin?.WaysOut?.Code;
        for (var outer = refusal.Origin?.WaysOut; site is not null && AsTheyStand.ContainsKey(site); outer = outer?.Parent)
        {
            site = (Site?)outer?.Code;
        }

        if (site is not null)
        {
            AsTheyStand[site] = refusal.Origin?.Cause ?? refusal;
        }

        return site is not null;
    }
}

/// <summary>Abandons an attempt at binding, because it has learned something that changes code that is already bound.</summary>
internal sealed class Rebind : Exception;
