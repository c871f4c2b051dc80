using FastMeta.Generators.Finding;
using FastMeta.Generators.Model;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

/// <summary>
/// One pass over a method, which writes its lane form. A pass assumes that everything is uniform until it learns
/// otherwise, and is repeated until it learns nothing new. The other files of this class each lift one kind of code.
/// </summary>
internal sealed partial class BodyLifter
{
    /// <summary>Longer methods are left to the JIT's judgement, since its budget for inlining is limited.</summary>
    private const int LongestInlined = 40;

    private const int LongestUnguarded = 12;

    private static readonly object SelfKey = new(), ResultKey = new();

    private readonly Lifter _lifter;
    private readonly Request _request;
    private readonly Facts _facts;
    private readonly Names _names;
    private readonly LiftedMethod _method = new();
    private List<Statement> _code = [];
    private Place? _result;
    private string? _scratch;

    /// <summary>Counts operations that may throw or take long.</summary>
    private int _risks;

    private BodyLifter(Lifter lifter, Request request, Facts facts) =>
        (_lifter, _request, _facts, _names) = (lifter, request, facts, new Names(lifter.HostVariables));

    private Shapes Shapes => _lifter.Shapes;

    private Sources Sources => _lifter.Sources;

    private Access Access => _lifter.Access;

    private TypeMap Types => _request.Types;

    private ITypeSymbol Double => Special(SpecialType.System_Double);

    private ITypeSymbol Int32 => Special(SpecialType.System_Int32);

    private ITypeSymbol Bool => Special(SpecialType.System_Boolean);

    private Value Nothing => new(Special(SpecialType.System_Void), Form.Fields);

    private string Scratch => _scratch ??= _names.Local("scratch");

    private bool IsConstructor => _request.Method.MethodKind == MethodKind.Constructor;

    public static LiftedMethod Lift(Lifter lifter, Request request)
    {
        var facts = new Facts();
        while (true)
        {
            lifter.Cancellation.ThrowIfCancellationRequested();
            facts.Changed = false;
            try
            {
                var method = new BodyLifter(lifter, request, facts).Pass();
                if (!facts.Changed)
                {
                    return method;
                }
            }
            catch (Refusal) when (facts.Changed)
            {
                // It may rest on an assumption that this pass has just disproved.
            }
        }
    }

    private LiftedMethod Pass()
    {
        var symbol = _request.Method;
        var body = Sources.Body(symbol);
        if ((body is null && !IsConstructor) || symbol.IsAsync || symbol.RefKind != RefKind.None)
        {
            throw new Refusal($"it calls '{symbol.Name}', which is not a plain method with a body. Write it as one.");
        }

        var inputs = _request.Inputs.Select(Receive).ToList();
        string? mask = _request.IsMasked ? _names.Local("mask") : null;
        var region = Enter(RegionKind.Method, ResultKey, "running", mask);
        DeclareResult(region);
        if (IsConstructor)
        {
            Construct();
        }

        foreach (var input in _request.Inputs.Where(input => _request.IsKernel && input.Shape.Form is Form.Uniform or Form.Coordinate && _facts.Shape(input.Key) is not null))
        {
            // A kernel's caller is fixed, so a parameter that becomes varying is copied to a local.
            Declare(input.Key, input.Name, input.Shape.Type, Read(_places[input.Key]));
        }

        LiftStatements(body?.Operations ?? []);
        Finish(region);

        _method.Inputs = [.. _request.Inputs.Zip(inputs, (input, variable) => input with { Shape = variable.Value, IsWritten = variable.IsWritten })];
        _method.Result = _result?.Root.Value;
        _method.Body = _code;
        _method.OnHost = _request.OnHost;
        _method.NeedsMask = region.IsMaskUsed;
        _method.TakesScratch = _scratch is not null;
        int size = _code.Sum(statement => statement.Size);
        _method.IsRisky = _risks > 0 || size > LongestUnguarded;
        _method.Inlining = ChooseInlining(size);
        WriteSignature(mask);
        return _method;
    }

    private Variable Receive(Input input)
    {
        bool shared = input.Passing is Passing.ByReference or Passing.Implicit;
        var shape = _request.IsKernel ? input.Shape : _facts.Shape(input.Key) ?? input.Shape;
        var variable = Bind(input.Key, input.Name, shape, depth: input.Passing == Passing.ByValue ? 0 : -1, shared);
        if (input.Passing == Passing.KernelOut)
        {
            Emit($"{variable.Value.Text} = default;");
        }

        return variable;
    }

    /// <summary>A result of one leaf is returned. Any other goes through <c>out</c> parameters.</summary>
    private void DeclareResult(Region region)
    {
        var type = IsConstructor ? _request.Method.ContainingType : _request.Method.ReturnType;
        if (type.SpecialType == SpecialType.System_Void)
        {
            return;
        }

        var shape = _facts.Shape(ResultKey) ?? (_request.IsKernel ? new Value(type, Form.Lanes) : Narrowest(type));
        _result = new Place(Bind(ResultKey, "result", shape, depth: -1, shared: false));
        var leaves = _result.Root.Value.Leaves.ToList();
        if (leaves.Count != 1)
        {
            leaves.ForEach(leaf => Emit($"{leaf.Text} = default;"));
        }
        else if (region.IsDivergent)
        {
            Emit($"{TypeOf(leaves[0])} {leaves[0].Text} = default;");
        }
    }

    private void Finish(Region region)
    {
        if (IsConstructor)
        {
            Return(Read(Self()));
        }

        bool ended = _code.Count > 0 && _code[_code.Count - 1].Text.StartsWith("return ", StringComparison.Ordinal);
        if (!ended && _result?.Root.Value.Leaves.ToList() is { Count: 1 } leaves)
        {
            Emit($"return {(region.IsDivergent ? leaves[0].Text : "default")};");
        }
    }

    private void WriteSignature(string? mask)
    {
        var parameters = _method.Inputs.SelectMany(input => input.Shape.Leaves.Select(leaf =>
            $"{(input.Passing == Passing.KernelOut ? "out " : input.IsByReference ? "scoped ref " : "")}{TypeOf(leaf)} {leaf.Text}")).ToList();
        var results = _method.Result?.Leaves.ToList() ?? [];
        _method.ReturnType = results.Count == 1 ? TypeOf(results[0]) : "void";
        parameters.AddRange(results.Where(_ => results.Count > 1).Select(leaf => $"out {TypeOf(leaf)} {leaf.Text}"));
        if (mask is not null)
        {
            parameters.Add($"{Doubles} {mask}");
        }

        if (_scratch is not null)
        {
            parameters.Add($"{InKernels}LaneScratch {_scratch}");
        }

        _method.Parameters = string.Join(", ", parameters);
    }

    private Inlining ChooseInlining(int size)
    {
        const int NoInlining = 0x8, AggressiveInlining = 0x100;
        int asked = _request.Method.Attribute("System.Runtime.CompilerServices.MethodImplAttribute")?.ConstructorArguments.FirstOrDefault().Value as int? ?? 0;
        if ((asked & NoInlining) != 0)
        {
            return Inlining.Never;
        }

        bool automatic = !_request.IsKernel ? size <= LongestInlined && !_hasLoop : _lifter.Kind == KernelKind.Rule;
        return (asked & AggressiveInlining) != 0 || automatic ? Inlining.Always : Inlining.Default;
    }

    /// <summary>What a constructor does before its body: call another, or run the initializers.</summary>
    private void Construct()
    {
        var type = _request.Method.ContainingType;
        if (Sources.ChainedCall(_request.Method) is { TargetMethod.IsImplicitlyDeclared: false } chained && chained.TargetMethod.ContainingType.OriginalDefinition.Same(type.OriginalDefinition))
        {
            Declare(SelfKey, "self", type, Split(CallLifted(Types.Member(chained.TargetMethod), null, LiftArguments(chained.Arguments), chained)));
            return;
        }

        var self = Declare(SelfKey, "self", type, Split(Default(type)));
        var fields = Shapes.Fields(type);
        for (int i = 0; i < fields.Count; i++)
        {
            var field = fields[i].Symbol!;
            bool positional = field.AssociatedSymbol is { } property && Sources.Syntax(property.OriginalDefinition) is ParameterSyntax;
            var parameter = _request.Method.Parameters.FirstOrDefault(each => positional ? each.Name == field.AssociatedSymbol!.Name : CaptureField(each) == field.Name);
            if (parameter is not null && _request.Method.IsPrimary())
            {
                Store(self.Field(i, field.Type), Read(_places[KeyOf(parameter)]));
            }
            else if (Sources.Initializer(field) is { } initializer)
            {
                DeclareExpressionVariables(initializer);
                Store(self.Field(i, field.Type), Lift(initializer));
            }
        }
    }

    private ITypeSymbol Special(SpecialType type) => Sources.Compilation.GetSpecialType(type);

    private INamedTypeSymbol SpanOf(ITypeSymbol element) => Sources.Compilation.GetTypeByMetadataName("System.Span`1")!.Construct(element);

    private INamedTypeSymbol ReadOnlySpanOf(ITypeSymbol element) => Sources.Compilation.GetTypeByMetadataName("System.ReadOnlySpan`1")!.Construct(element);

    private void Emit(string line) => _code.Add(new Statement(line));

    private void EmitExpression(string expression) => _code.Add(new Statement(expression + ";", IsExpression: true));

    private void EmitBlock(string header, IEnumerable<Statement> body) => _code.Add(new Statement(header, new(body)));

    /// <summary>Collects what <paramref name="emit"/> emits, at the end of <paramref name="block"/> if given.</summary>
    private List<Statement> Capture(Action emit, List<Statement>? block = null)
    {
        var outer = _code;
        _code = block ?? [];
        try
        {
            emit();
            return _code;
        }
        finally
        {
            _code = outer;
        }
    }

    /// <summary>What earlier passes learned. It only grows, so the passes end.</summary>
    private sealed class Facts
    {
        private readonly Dictionary<object, Value> _shapes = [];
        private readonly HashSet<object> _divergent = [];

        public bool Changed { get; set; }

        public Value? Shape(object variable) => _shapes.TryGetValue(variable, out var shape) ? shape : null;

        public void Widen(object variable, Value shape) => (_shapes[variable], Changed) = (shape, true);

        public bool Diverges(object region) => _divergent.Contains(region);

        public void Diverge(object region) => Changed |= _divergent.Add(region);
    }
}
