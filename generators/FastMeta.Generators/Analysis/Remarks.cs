using FastMeta.Generators.Legalizing;

namespace FastMeta.Generators.Analysis;

/// <summary>Says where a kernel is slower, or less repeatable, than its being lifted suggests.</summary>
internal static class Remarks
{
    public static IEnumerable<Complaint> On(Routine tidied, string subject)
    {
        var remarks = from op in Transforms.ApplyMasks.Run(tidied).Body.Ops()
                      where op.Origin is not null
                      from descriptor in Descriptors(op)
                      select Complaint.At(op.Origin!.Syntax.GetLocation(), descriptor, subject, Reason(op));
        return remarks.Distinct();
    }

    private static IEnumerable<DiagnosticDescriptor> Descriptors(Op op)
    {
        var traits = op.Snippet?.Traits ?? Traits.None;
        DiagnosticDescriptor?[] all =
        [
            LaneByLane.IsNeededFor(op) ? Diagnostics.LaneByLane : null,
            traits.HasFlag(Traits.Allocates) ? Diagnostics.Allocates : null,
            traits.HasFlag(Traits.CallsAnotherAssembly) ? Diagnostics.AnotherAssembly : null,
            traits.HasFlag(Traits.DependsOnMachine) ? Diagnostics.OtherBits : null,
            op is { Code: OpCode.Throw, Detail: Snippets.GiveUp } ? Diagnostics.GivesUp : null,
        ];
        return all.OfType<DiagnosticDescriptor>();
    }

    private static string Reason(Op op) => op.Origin!.Cause is { } cause ? $", because {cause.Message.TrimEnd('.')}" : "";
}
