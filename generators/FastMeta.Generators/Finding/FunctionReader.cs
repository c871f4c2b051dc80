using FastMeta.Generators.Binding;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Finding;

/// <summary>Finds the lambdas, local functions and methods that are handed to an optimizer, and builds a model for each that can be lifted.</summary>
internal static class FunctionReader
{
    public const string Namespace = "FastMeta.Generated";

    public static bool MayBeACall(SyntaxNode node)
    {
        var callee = node is InvocationExpressionSyntax { ArgumentList.Arguments.Count: >= 2 } call ? call.Expression : null;
        var name = callee as SimpleNameSyntax ?? (callee as MemberAccessExpressionSyntax)?.Name;
        return name?.Identifier.Text is "Minimize" or "Maximize" or "Create" or "FindFront";
    }

    public static Reading<InterceptionModel> Read(GeneratorSyntaxContext context, CancellationToken cancellation)
    {
        var syntax = (InvocationExpressionSyntax)context.Node;
        var model = context.SemanticModel;
        if (model.GetSymbolInfo(syntax, cancellation).Symbol is not IMethodSymbol { Arity: 0 } target
            || !target.ContainingType.Is("FastMeta.Optimizer")
            || model.GetOperation(syntax, cancellation) is not IInvocationOperation call
            || call.Arguments.FirstOrDefault(each => each.Parameter is { Name: "objective", Type.TypeKind: TypeKind.Delegate }) is not { } argument)
        {
            return new(null, null);
        }

        var method = MethodBehind(argument.Value);
        string subject = method is { Name.Length: > 0 } ? $"'{method.Name}'" : "This function";
        if (Obstacle(method, model) is { } reason)
        {
            return new(null, Complaint.At(argument.Syntax.GetLocation(), Diagnostics.FunctionNotLifted, subject, reason));
        }

        var around = new Surroundings(model, method!, KernelKind.Objective, Home.Apart, cancellation);
        var reading = Lifter.Lift(around, Signature.RoleOf, method!.Name.Length > 0 ? method.Name : "this function");
        if (reading.Complaint is { } why)
        {
            return new(null, why with { Descriptor = Diagnostics.FunctionNotLifted, Arguments = new([subject, why.Arguments[1]]) });
        }

        if (model.GetInterceptableLocation(syntax, cancellation)?.GetInterceptsLocationAttributeSyntax() is not { } attribute)
        {
            return new(null, null);
        }

        var objective = Describe(around, reading.Model!, KernelName(syntax, model.Compilation), argument.Parameter!.Type);
        var parameters = target.Parameters.Select(parameter =>
            (parameter.RefKind.Modifier() + parameter.Type.FullName(), SymbolText.Escape(parameter.Name)));
        return reading.Within(new InterceptionModel(objective, attribute, target.ReturnType.FullName(), target.Name, new(parameters)));
    }

    /// <summary>A name that outlasts edits elsewhere in the file, which change the call's position.</summary>
    private static string KernelName(SyntaxNode call, Compilation compilation)
    {
        string file = Path.GetFileName(call.SyntaxTree.FilePath);
        int namesake = compilation.SyntaxTrees.Where(tree => Path.GetFileName(tree.FilePath) == file).ToList().IndexOf(call.SyntaxTree);
        int ordinal = call.SyntaxTree.GetRoot().DescendantNodes().Where(MayBeACall).TakeWhile(node => node != call).Count();
        return HostReader.FileName("Function", $"{compilation.AssemblyName}/{file}/{namesake}/{ordinal}").Replace('.', '_');
    }

    private static ObjectiveModel Describe(Surroundings around, KernelModel kernel, string name, ITypeSymbol delegateType)
    {
        var owner = around.Root.ContainingType;
        bool usesSelf = kernel.Routine.Body.Ops()
            .SelectMany(op => op.Operands)
            .Any(operand => operand is Constant { Value: Surroundings.SelfField });

        // The source may use retired members, which only code that is obsolete itself may.
        var host = new HostType(Namespace, new([$"[global::System.Obsolete] internal readonly partial struct {name}"]), name) { HidesOurNames = true };
        return new ObjectiveModel(host, Signature.Of(around.Root)!, kernel)
        {
            Home = Home.Apart,
            SelfType = usesSelf ? owner.FullName() : null,
            Function = new(
                delegateType.FullName(),
                new(around.Captures),
                Access.RuntimeName(owner),
                owner.ContainingAssembly.Name,
                Purity.IsVirtual(around.Root, null)),
        };
    }

    /// <summary>The method of a delegate that is made on the spot, or in a local that is never assigned again.</summary>
    private static IMethodSymbol? MethodBehind(IOperation value) => value switch
    {
        IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } => lambda.Symbol,
        IDelegateCreationOperation { Target: IMethodReferenceOperation group } when group.Instance?.Syntax is not BaseExpressionSyntax =>
            group.Method,
        IConversionOperation { Conversion.IsIdentity: true } same => MethodBehind(same.Operand),
        ILocalReferenceOperation use when FixedLocals.InitializerOf(use.Local, use) is { } initializer => MethodBehind(initializer),
        _ => null,
    };

    private static bool AllowsInterceptors(SyntaxTree file) => ((CSharpParseOptions)file.Options).LanguageVersion >= LanguageVersion.CSharp13
        && file.Options.Features.TryGetValue("InterceptorsNamespaces", out string? enabled)
        && enabled.Split(';').Any(space => space.Trim() is Namespace or "FastMeta");

    private static string? Obstacle(IMethodSymbol? method, SemanticModel model) => method switch
    {
        null => Reasons.UnknownDelegate,
        _ when !AllowsInterceptors(model.SyntaxTree) => Reasons.NoInterceptors,
        _ when !method.ContainingAssembly.Same(model.Compilation.Assembly) => Reasons.OtherAssembly,
        { IsAbstract: true } or { MethodKind: MethodKind.Ordinary, IsStatic: false, ContainingType.IsValueType: true } => Reasons.Indirect,
        _ when method.IsExtensionMethod || method.ContainingType.IsExtension || Signature.Of(method) is not { Draws.Count: 0 } =>
            Reasons.Indirect,
        _ => null,
    };
}
