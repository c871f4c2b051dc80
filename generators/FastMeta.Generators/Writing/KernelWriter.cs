using FastMeta.Generators.Model;

namespace FastMeta.Generators.Writing;

/// <summary>Writes the lane model as C#, once for <c>Vector&lt;T&gt;</c> and once for <c>Vector512</c>.</summary>
internal static class KernelWriter
{
    private const string Services = "global::System.Runtime.CompilerServices";

    public static string WriteLaneFunction(LaneFunctionModel function) => Write(
        function.Host,
        null,
        _ => { },
        function.Kernel,
        _ => { },
        "/// <summary>For generated code: the scalar function in each lane.</summary>",
        "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");

    /// <summary>Writes a whole file.</summary>
    /// <param name="writeOnce">Writes the members that do not depend on the width.</param>
    /// <param name="writeCaller">Writes what calls the kernel, with gaps for the width.</param>
    /// <param name="preamble">Lines to put before the kernel's first method.</param>
    public static string Write(HostType host, string? baseType, Action<CodeWriter> writeOnce, LaneKernel? kernel, Action<CodeWriter> writeCaller, params string[] preamble)
    {
        var code = new CodeWriter(host, baseType, host.HidesOurNames ? [] : ["System", "System.Numerics", "System.Runtime.Intrinsics", "FastMeta", "FastMeta.Kernels"]);
        code.Fill = line => FillGaps(line, host, wide: false);
        writeOnce(code);
        if (kernel is null)
        {
            return code.Finish();
        }

        foreach (bool wide in new[] { false, true })
        {
            code.Fill = line => FillGaps(line, host, wide);
            writeCaller(code);
            foreach (var (method, index) in kernel.Methods.Select((method, index) => (method, index)))
            {
                code.Line();
                preamble.Where(_ => index == 0).ToList().ForEach(code.Line);
                code.Line(Compilation(method.Inlining));
                WriteBlock(code, method.Signature, method.Body);
            }
        }

        foreach (string accessor in kernel.Accessors)
        {
            code.Line();
            code.Line(accessor);
        }

        return code.Finish();
    }

    /// <summary>Kernels skip the JIT's first tier, where vector code is slower than scalar code.</summary>
    public static string Compilation(Inlining inlining)
    {
        const string Options = Services + ".MethodImplOptions";
        string inline = inlining == Inlining.Always ? $" | {Options}.AggressiveInlining" : inlining == Inlining.Never ? $" | {Options}.NoInlining" : "";
        return $"[{Services}.MethodImpl({Options}.AggressiveOptimization{inline})]";
    }

    private static void WriteBlock(CodeWriter code, string header, EquatableArray<Statement> statements)
    {
        code.Open(header);
        foreach (var statement in statements)
        {
            if (statement.Body is { } body)
            {
                WriteBlock(code, statement.Text, body);
            }
            else
            {
                code.Line(statement.Text);
            }
        }

        code.Close();
    }

    private static string FillGaps(string line, HostType host, bool wide)
    {
        string Namespace(string name) => host.HidesOurNames ? $"global::{name}." : "";
        return line
            .Replace(Gaps.Vec, wide ? Namespace("System.Runtime.Intrinsics") + "Vector512" : Namespace("System.Numerics") + "Vector")
            .Replace(Gaps.Width, wide ? "512" : "")
            .Replace(Gaps.InKernels, Namespace("FastMeta.Kernels"))
            .Replace(Gaps.InFastMeta, Namespace("FastMeta"))
            .Replace(Gaps.InSystem, Namespace("System"));
    }
}
