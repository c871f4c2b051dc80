using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Binding;

/// <summary>Binds an annotated method, taking ways round what cannot be lifted, until it has a kernel or a reason why there is none.</summary>
internal static class Lifter
{
    private const int MostAttempts = 400;

    /// <summary>The kernel, or the warning that says why there is none.</summary>
    /// <param name="subject">What to call the method in a message.</param>
    public static Reading<KernelModel> Lift(Surroundings around, Func<IParameterSymbol, Role> roleOf, string subject)
    {
        var root = around.Root;
        try
        {
            var routine = Bind(around, roleOf);
            return new(Describe(routine, around), null)
            {
                Remarks = new(around.Kind == KernelKind.LaneFunction
                ? []
                : Remarks.On(routine, subject))
            };
        }
        catch (Refusal refusal)
        {
            refusal = refusal.Origin?.Cause ?? refusal;
            var complaint = Complaint.At(
                refusal.Origin?.Syntax.GetLocation() ?? root.Locations[0], Diagnostics.NotLifted, subject, refusal.Message);
            return new(null, around.Mends.AddTo(complaint, refusal.Message));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // Half-typed code takes shapes that no finished program has, and scalar code is always right.
            return new(null, Complaint.At(root.Locations[0], Diagnostics.NotLifted, subject, Diagnostics.Failure(fault)));
        }
    }

    private static Routine Bind(Surroundings around, Func<IParameterSymbol, Role> roleOf)
    {
        try
        {
            return Bind(around, roleOf, new Lessons { MayPool = true });
        }
        catch (Refusal refusal)
        {
            // What the pool cannot hold may yet serve all lanes from the heap. If not, the first reason is the nearer one.
            try
            {
                return Bind(around, roleOf, new Lessons());
            }
            catch (Refusal)
            {
                throw refusal;
            }
        }
    }

    private static Routine Bind(Surroundings around, Func<IParameterSymbol, Role> roleOf, Lessons lessons)
    {
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            try
            {
                var routine = Pipeline.Tidy(Binder.Bind(around, lessons, roleOf));
                return Obstacles.Find(routine) is { } obstacle ? throw obstacle : routine;
            }
            catch (Rebind)
            {
                // The lessons have grown.
            }
            catch (Refusal refusal) when (lessons.FindWayOut(refusal))
            {
                // So have they now.
            }
        }

        throw new Refusal(Reasons.NoForm);
    }

    private static KernelModel Describe(Routine routine, Surroundings around)
    {
        const int NoInlining = 0x8, AggressiveInlining = 0x100;
        var root = around.Root;
        int options = root.Attribute("System.Runtime.CompilerServices.MethodImplAttribute")?.ConstructorArguments.FirstOrDefault().Value as int?
            ?? 0;
        var inlining = (options & NoInlining) != 0 ? Inlining.Never
            : (options & AggressiveInlining) != 0 || around.Kind == KernelKind.Rule ? Inlining.Always
            : Inlining.Default;
        return new KernelModel(new KernelTree(routine), inlining, new(around.BareNames.OrderBy(name => name, StringComparer.Ordinal)))
        {
            Modifier = around.Home != Home.Beside ? "" : root.IsStatic ? " static" : root.ContainingType.IsValueType ? " readonly" : "",
            Accessibility = SyntaxFacts.GetText(root.DeclaredAccessibility),
            IsDebugBuild = around.Sources.Compilation.Options.OptimizationLevel == OptimizationLevel.Debug,
            ChecksOverflow = around.Sources.Compilation.Options.CheckOverflow,
            HostMembers = new(root.ContainingType.MemberNames.Where(name => name.Contains("Lanes"))
                .OrderBy(name => name, StringComparer.Ordinal)),
        };
    }
}
