namespace FastMeta.Generators.Binding;

/// <summary>What earlier attempts at binding a method have shown.</summary>
internal sealed class Lessons
{
    /// <summary>Calls and creations that must be left as they stand, each with the refusal that showed it.</summary>
    public Dictionary<Site, Refusal> AsTheyStand { get; } = [];

    /// <summary>Cells that hold values of several shapes, and so must start with the most general.</summary>
    public HashSet<Site> MixedCells { get; } = [];

    /// <summary>The user's fields that the evaluation writes, each with the code that first does.</summary>
    public List<(Route Route, Keeping Keeping, Origin? Origin)> Kept { get; } = [];

    /// <summary>Whether objects and arrays may be known by a number.</summary>
    public bool MayPool { get; init; }

    /// <summary>The classes whose objects are in the pool, each with the type that it is in the source.</summary>
    public List<(ITypeSymbol Type, INamedTypeSymbol Class)> Pooled { get; } = [];

    /// <summary>The types of elements and pooled fields that hold the number of an object or an array.</summary>
    public HashSet<ITypeSymbol> NumberedTypes { get; } = new(SymbolEqualityComparer.Default);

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

            // The code that wrote those fields may be what is now left as it stands.
            Kept.Clear();
        }

        return site is not null;
    }
}

/// <summary>Abandons an attempt at binding, because it has learned something that changes code that is already bound.</summary>
internal sealed class Rebind : Exception;
