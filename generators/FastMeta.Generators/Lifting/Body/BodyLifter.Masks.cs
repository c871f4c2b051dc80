using FastMeta.Generators.Model;
using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

// Which lanes are active. Code that may throw runs only while at least one lane is.
internal sealed partial class BodyLifter
{
    private const string AllLanes = Doubles + ".AllBitsSet", NoLanes = Doubles + ".Zero";

    private readonly List<Region> _regions = [];

    /// <summary>The outermost region that a masked jump in the current statement leaves lanes waiting in.</summary>
    private int _jumpDepth = int.MaxValue;

    private enum RegionKind
    {
        Method,
        Branch,
        Loop,
        Iteration,
        Switch,
    }

    /// <summary>The active lanes; null if all are.</summary>
    private string? Mask
    {
        get
        {
            var owner = _regions.LastOrDefault(region => region.Mask is not null) ?? _regions[0];
            owner.IsMaskUsed = true;
            return owner.Mask;
        }
    }

    private string MaskOrAll => Mask ?? AllLanes;

    private static string Any(string mask) => $"{Lanes}.Any({mask})";

    private static string Both(string first, string second) => $"{Lanes}.And({first}, {second})";

    /// <summary>The active lanes among those where a condition holds.</summary>
    private string Narrow(Value condition) => Mask is { } mask ? Both(mask, condition.Argument) : condition.Text;

    /// <summary>Opens a region. It gets a mask of its own if an earlier pass saw lanes leave it at different times.</summary>
    private Region Enter(RegionKind kind, object site, string maskHint, string? callersMask = null)
    {
        var region = new Region(kind, site, _facts.Diverges((site, kind))) { Mask = callersMask };
        if (region.IsDivergent)
        {
            string lanes = kind == RegionKind.Method ? callersMask ?? AllLanes : MaskOrAll;
            region.Mask = _names.Local(maskHint);
            Emit($"{Doubles} {region.Mask} = {lanes};");
        }

        _regions.Add(region);
        return region;
    }

    private void Leave() => _regions.RemoveAt(_regions.Count - 1);

    /// <summary>Lifts one side of a varying condition, without yet emitting it.</summary>
    private Arm LiftArm(string maskHint, Action lift)
    {
        var region = new Region(RegionKind.Branch, maskHint, isDivergent: true) { Mask = _names.Local(maskHint) };
        int risks = _risks;
        _regions.Add(region);
        var code = Capture(lift);
        Leave();
        return new(region, code, _risks != risks || code.Sum(statement => statement.Size) > LongestUnguarded);
    }

    /// <summary>A cheap arm runs for all lanes, since a branch would cost more than it saves.</summary>
    private void EmitArm(Arm arm, Value condition)
    {
        if (arm.IsRisky || arm.Region.IsMaskUsed)
        {
            Emit($"{Doubles} {arm.Region.Mask} = {Narrow(condition)};");
        }

        if (arm.IsRisky)
        {
            EmitBlock($"if ({Any(arm.Region.Mask!)})", arm.Code);
        }
        else
        {
            _code.AddRange(arm.Code);
        }
    }

    /// <summary>Whether a jump out of the region would leave other lanes behind, so that it cannot be a real jump.</summary>
    private bool NeedsMaskedJump(Region target) => _regions.Skip(_regions.IndexOf(target) + 1).Any(region => region.IsDivergent);

    /// <summary>Turns the active lanes off until the end of the region.</summary>
    private void MaskedJump(Region target)
    {
        _facts.Diverge((target.Site, target.Kind));
        int depth = _regions.IndexOf(target);
        string leaving = Mask!;
        foreach (var region in _regions.Skip(depth).Where(region => region.Mask is not null))
        {
            region.IsMaskUsed = true;
            Emit($"{region.Mask} = {(region.Mask == leaving ? NoLanes : $"{Vec}.AndNot({region.Mask}, {leaving})")};");
        }

        _jumpDepth = Math.Min(_jumpDepth, depth);
    }

    /// <summary>Whether the code turned off lanes that stay off after it.</summary>
    private bool LosesLanes(Action lift)
    {
        int outer = _jumpDepth;
        _jumpDepth = int.MaxValue;
        lift();
        bool loses = _jumpDepth < _regions.Count;
        _jumpDepth = Math.Min(outer, _jumpDepth);
        return loses;
    }

    /// <summary>Throws if an active lane meets the condition.</summary>
    private void ThrowIfAny(Value condition, string exception)
    {
        if (condition.Constant is not false)
        {
            _risks++;
            Emit($"if ({(condition.IsUniform ? condition.Text : Any(Narrow(condition)))}) throw {Lanes}.{exception}();");
        }
    }

    private sealed record Arm(Region Region, List<Statement> Code, bool IsRisky);

    /// <summary>A stretch of code that lanes enter together.</summary>
    private sealed class Region(RegionKind kind, object site, bool isDivergent)
    {
        public RegionKind Kind => kind;

        public object Site => site;

        /// <summary>Whether some lanes may wait at its end while others still run in it.</summary>
        public bool IsDivergent => isDivergent;

        public string? Mask { get; set; }

        public bool IsMaskUsed { get; set; }

        /// <summary>Where a real jump goes if C#'s own keyword would not get there.</summary>
        public string? Label { get; set; }

        public bool IsLabelUsed { get; set; }
    }
}
