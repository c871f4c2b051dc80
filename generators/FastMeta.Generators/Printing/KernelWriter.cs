using FastMeta.Generators.Legalizing;

namespace FastMeta.Generators.Printing;

/// <summary>Writes the file for one kernel: its routines once for <c>Vector&lt;T&gt;</c> and once for <c>Vector512</c>, and what they need.</summary>
internal sealed class KernelWriter
{
    private const string Services = "global::System.Runtime.CompilerServices";

    private readonly KernelModel? _kernel;
    private readonly Names _members;

    /// <param name="baseType">An interface that the host gains.</param>
    public KernelWriter(HostType host, KernelModel? kernel, string? baseType = null)
    {
        _kernel = kernel;
        _members = new Names(kernel?.HostMembers ?? default);
        Code = new CodeWriter(host, baseType, host.HidesOurNames ? [] : Dialect.Namespaces);
        Dialects = [new(IsWide: false, host.HidesOurNames), new(IsWide: true, host.HidesOurNames)];
    }

    public CodeWriter Code { get; }

    public IReadOnlyList<Dialect> Dialects { get; }

    public static string WriteLaneFunction(LaneFunctionModel function)
    {
        var writer = new KernelWriter(function.Host, function.Kernel);
        var routine = Pipeline.Vectorize(Pipeline.Optimize(function.Kernel.Routine));

        // Two vectors share the constants, which the JIT would otherwise keep on the stack from one call to the next.
        foreach (int vectors in new[] { 1, Interleave.VectorsPerCall })
        {
            var method = writer.Prepare(routine with { Vectors = vectors }, function.Name, isOverload: true);
            foreach (var dialect in writer.Dialects)
            {
                writer.Code.Line();
                writer.Code.Line("/// <summary>For generated code: the scalar function in each lane.</summary>");
                writer.Code.Line("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
                writer.Write(method, dialect, function.Kernel.Inlining, function.Kernel.Accessibility);
            }
        }

        return writer.Finish();
    }

    /// <summary>Kernels skip the JIT's first tier, where vector code is slower than scalar code.</summary>
    public static string Compilation(Inlining inlining, bool isTiered = false)
    {
        string? inlines = inlining switch { Inlining.Always => "AggressiveInlining", Inlining.Never => "NoInlining", _ => null };
        string?[] options = [isTiered ? null : "AggressiveOptimization", inlines];
        return $"[{Services}.MethodImpl({string.Join(" | ", options.OfType<string>().Select(option => $"{Services}.MethodImplOptions.{option}"))})]";
    }

    /// <summary>Takes a routine through the last passes, and names its methods. A mask or scratch space that it does not use is not passed.</summary>
    /// <param name="isOverload">Whether the first method has just this name at every width.</param>
    public KernelMethod Prepare(Routine routine, string name, bool isOverload = false) =>
        PrepareLegal(Pipeline.Lower(routine), name, isOverload);

    /// <summary>The same for a routine that has been lowered.</summary>
    public KernelMethod PrepareLegal(Routine routine, string name, bool isOverload = false)
    {
        var unused = new[] { routine.Mask, routine.Scratch }.Where(parameter => !routine.Uses(parameter)).ToList();
        routine = Outline.Run(routine with { Parameters = [.. routine.Parameters.Where(parameter => !unused.Contains(parameter.Local))] });

        var parts = new List<MethodPart> { new(
            routine, Pipeline.Shape(routine), isOverload ? name : _members.Member(name + "Lanes"), HasSuffix: !isOverload) };
        for (int i = 0; i < parts.Count; i++)
        {
            var callees = parts[i].Original.Body.Ops().Select(op => op.Detail).OfType<Routine>().ToList();
            parts.AddRange(callees.Select(callee =>
                new MethodPart(callee, Pipeline.Shape(callee), _members.Member($"{routine.Name}_{name}PartLanes"), HasSuffix: true)));
        }

        return new KernelMethod(parts, TakesMask: !unused.Contains(routine.Mask), TakesScratch: !unused.Contains(routine.Scratch));
    }

    public void Write(KernelMethod method, Dialect dialect, Inlining inlining, string accessibility = "private")
    {
        foreach (var part in method.Parts)
        {
            bool isFirst = part == method.Parts[0];
            if (!isFirst || accessibility == "private")
            {
                Code.Line();
            }

            // Scalar code is left to the JIT's tiers, like its source, since they inline library calls by what they have seen.
            if (part.Shaped.Parameters.Any(parameter => parameter.Varies))
            {
                Code.Line(Compilation(isFirst ? inlining : Inlining.Never));
            }

            var printer = new MethodPrinter(Code, part.Shaped, dialect, _kernel!.BareNames, routine => method.NameOf(routine, dialect));
            printer.Write((isFirst ? accessibility : "private") + _kernel.Modifier, _kernel.ChecksOverflow);
        }
    }

    public string Finish()
    {
        foreach (string accessor in _kernel?.Routine.Body.Ops().SelectMany(op => op.Snippet?.Accessors ?? default).Distinct() ?? [])
        {
            Code.Line();
            Code.Line(accessor);
        }

        return Code.Finish();
    }
}

/// <summary>A routine that is ready to print, first, and those that it calls.</summary>
internal sealed record KernelMethod(IReadOnlyList<MethodPart> Parts, bool TakesMask, bool TakesScratch)
{
    public Routine Routine => Parts[0].Shaped;

    public string NameOf(Routine routine, Dialect dialect)
    {
        var part = Parts.First(each => ReferenceEquals(each.Original, routine) || ReferenceEquals(each.Shaped, routine));
        return part.Name + (part.HasSuffix ? dialect.Suffix : "");
    }
}

/// <param name="Original">The routine that calls refer to.</param>
internal sealed record MethodPart(Routine Original, Routine Shaped, string Name, bool HasSuffix);
