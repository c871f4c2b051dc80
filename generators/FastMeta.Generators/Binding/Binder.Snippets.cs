using FastMeta.Generators.Printing;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Code that is kept as it stands. Whether it runs once, lane by lane or not at all is decided later, from its operands.
internal sealed partial class Binder
{
    private string HoleFor(Value value, int index) => HoleFor(value.Type, index);

    /// <summary>The tree holds an enum as a number, so it is cast back.</summary>
    private string HoleFor(ITypeSymbol type, int index) =>
        type.TypeKind == TypeKind.Enum ? $"(({Access.Name(type)})({Snippet.Hole(index)}))" : Snippet.Hole(index);

    private Value Run(Snippet snippet, ITypeSymbol type, IReadOnlyList<Value> operands, string? hint = null) =>
        new Scalar(type, _code.Let(new Op(OpCode.Snippet, TypeOf(type), [.. operands.Select(OperandOf)], Yielding(type, snippet)), hint)) { Cause = _code.Origin?.Cause };

    private void InheritCause(Value? value) =>
        _code.Origin = value is Scalar { Cause: { } cause } ? _code.Origin! with { Cause = cause } : _code.Origin;

    private Snippet Yielding(ITypeSymbol type, Snippet snippet) =>
        type.TypeKind == TypeKind.Enum ? snippet with { Template = $"({TypeOf(type).Name})({snippet.Template})" } : snippet;

    private Value CallAsItStands(IMethodSymbol method, Place? receiver, IReadOnlyList<Place> arguments, bool isVirtual)
    {
        ValuesOf(receiver is null ? [] : [receiver]).ForEach(InheritCause);
        if (method.Name == "ThrowIfNull" && LibraryCalls.IsPlatform(method) && Read(arguments[0]) is Made made)
        {
            ThrowIfNull(made);
            return Nothing;
        }

        RequireCallable(method, receiver, arguments, isVirtual);
        var values = method.Parameters.Select(parameter =>
            parameter.RefKind == RefKind.Out ? Default(parameter.Type) : Read(arguments[parameter.Ordinal]))
            .ToList();
        values = [.. values.Zip(method.Parameters, (value, parameter) => Exactly(value, parameter.Type))];
        if (receiver is not null)
        {
            var self = Read(receiver);
            values.Add(self.Type.IsValueType || self is Made ? self : Exactly(self, method.ContainingType));
        }

        var type = method.MethodKind == MethodKind.Constructor ? method.ContainingType : method.ReturnType;
        var byReference = method.Parameters.Where(parameter => parameter.RefKind != RefKind.None).ToList();
        var operands = values.Select((value, i) => PassToLibrary(value, method, method.Parameters.ElementAtOrDefault(i))).ToList();
        var holes = values.Select((value, i) => value is Buffer ? $"({Access.Name(value.Type)}){Snippet.Hole(i)}" : HoleFor(value, i))
            .ToList();
        foreach (var (parameter, i) in byReference.Select((parameter, i) => (parameter, i)))
        {
            holes[parameter.Ordinal] = parameter.RefKind.Modifier() + Snippet.Hole(values.Count + i);
        }

        var snippet = new Snippet(
            Spell(method, receiver is null ? null : holes[arguments.Count], holes.Take(arguments.Count).ToList()), CostOf(method))
        {
            IsStatement = type.IsVoid(),
            Traits = _around.Habits.Of(method),
            Seeds = new(byReference.Select(parameter => parameter.RefKind == RefKind.Out ? -1 : parameter.Ordinal)),
            IsFresh = method.MethodKind == MethodKind.Constructor && type.IsReferenceType,
            WritesMemory = values.Any(value => value is Buffer && !value.Type.IsReadOnlySpan()),
            IfVarying = new(values.Select((value, i) => WhyUniform(value, method))),
        };

        IEnumerable<DataType> types =
            [.. type.IsVoid() ? [] : new[] { TypeOf(type) }, .. byReference.Select(parameter => ExactTypeOf(parameter.Type))];
        var results = _code.Let(
            new Op(OpCode.Snippet, type.IsVoid() ? DataType.Void : TypeOf(type), operands, Yielding(type, snippet)), types);
        foreach (var (parameter, result) in byReference.Zip(results.Skip(type.IsVoid() ? 0 : 1))
            .Where(pair => pair.First.RefKind is RefKind.Ref or RefKind.Out))
        {
            Write(arguments[parameter.Ordinal], FromExact(parameter.Type, result));
        }

        if (type.IsVoid())
        {
            return Nothing;
        }

        bool isView = type.IsSpan() && method.Name is "AsSpan" or "Slice" && LibraryCalls.IsPlatform(method);
        var viewed = isView ? values[receiver is null ? 0 : arguments.Count] as Scalar : null;
        var given = new Scalar(type, results[0]) { Cause = type.IsReferenceType ? _code.Origin?.Cause : null, Route = viewed?.Route };
        GiveUpIfKept(given);
        return given;
    }

    private void RequireCallable(IMethodSymbol method, Place? receiver, IReadOnlyList<Place> arguments, bool isVirtual)
    {
        if (method.MethodKind == MethodKind.PropertySet)
        {
            throw SideEffect(method.AssociatedSymbol!.Name);
        }

        bool isImpure = _around.Purity.IsImpure(method, isVirtual) || ValuesOf(arguments).Any(MayRunUnseenCode);
        bool canSpell = !(method.IsStatic && method.IsAbstract)
            && (method.MethodKind != MethodKind.UserDefinedOperator || TokenOf(method) is not null);
        bool recursesOnOwn = IsRecursive(method)
            && Sources.Declares(method)
            && ValuesOf(arguments).Any(value => value is Made && !value.Type.IsSpan());
        if (isImpure || !Access.CanUse(method) || !canSpell || recursesOnOwn)
        {
            throw new Refusal(WhyNotCallable(method, isVirtual, isImpure));
        }

        RequireNoWayToKeptState(
            Sources.Declares(method) && !method.IsImplicitlyDeclared, ValuesOf(receiver is null ? arguments : [receiver, .. arguments]));

        // Each argument by reference goes through a copy of its own.
        var shared = arguments.Where((_, i) => method.Parameters[i].RefKind != RefKind.None)
            .Append(receiver)
            .OfType<Place>()
            .Select(Storage)
            .ToList();
        bool writes = method.Parameters.Any(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out);
        if (writes && shared.SelectMany(parts => parts).GroupBy(part => part).Any(uses => uses.Count() > 1))
        {
            throw new Refusal(Reasons.AliasedArguments);
        }

        static IEnumerable<object> Storage(Place place) => place switch
        {
            ReadOnlyPlace view => Storage(view.Inner),
            Cell cell => cell.Fields?.SelectMany(Storage) ?? [cell],
            ElementPlace => [typeof(ElementPlace)],
            _ => [],
        };
    }

    /// <summary>Whether it is a delegate or a query that the evaluation did not make.</summary>
    private bool MayRunUnseenCode(Value argument) =>
        argument is Scalar { Cause: null } and ({ Route: not null } or { Type.TypeKind: TypeKind.Delegate })
            && _around.Purity.MayHideCode(argument.Type);

    private string WhyNotCallable(IMethodSymbol method, bool isVirtual, bool isImpure)
    {
        string name = $"{method.ContainingType.Name}.{(method.AssociatedSymbol ?? method).Name}";

        // Promising that it is pure helps only if it gives a number for numbers, and the promise could be true.
        bool couldBePure = method.ReturnType.IsPrimitive()
            && method.Parameters.All(parameter => parameter is { RefKind: RefKind.None } && parameter.Type.IsPrimitive())
            && !LibraryCalls.HasHiddenState(method) && !LibraryCalls.IsPlatform(method);
        return method.MethodKind switch
        {
            MethodKind.DelegateInvoke => Reasons.ForeignDelegate,
            MethodKind.Constructor => Reasons.CannotCreate(method.ContainingType.Name),
            _ when IsRecursive(method) && Sources.Declares(method) => Reasons.Recursion(method.Name),
            _ when !isImpure => Access.Hidden(method, name),
            _ when isVirtual && Sources.Declares(method) => Reasons.OpenCall(name),
            _ when couldBePure => Reasons.PerhapsPure(name),
            _ => Reasons.ImpureCall(name),
        };
    }

    /// <param name="parameter">Null for the receiver.</param>
    private Operand PassToLibrary(Value value, IMethodSymbol method, IParameterSymbol? parameter)
    {
        bool onlyViews = method.Name == "Slice"
            || method.ContainingType.Path() is "System.MemoryExtensions" or "System.Runtime.InteropServices.MemoryMarshal";
        if (value is Scalar && parameter is not null && value.Type.Is("System.Span") && !Sources.Declares(method) && !onlyViews)
        {
            throw SideEffect("");
        }

        // Lane by lane is the way out for a function of numbers, but would only hide that a whole model is not lifted.
        bool wasRefused = Sources.Declares(method) && _code.Origin?.Cause is not null;
        bool keepsView = method.ReturnType.IsRefLikeType || method.MethodKind == MethodKind.Constructor || method.ReturnsByRef;
        if (value is Buffer { Kept: null } buffer && buffer.Type.IsSpan() && buffer.ElementType.IsDouble() && !wasRefused && !keepsView)
        {
            return buffer.Columns[0];
        }

        var operand = OperandOf(value);
        bool isEnumByReference = parameter is { RefKind: not RefKind.None, Type.TypeKind: TypeKind.Enum };
        return isEnumByReference
            ? _code.Let(new Op(OpCode.Snippet, ExactTypeOf(value.Type), [operand], Trivial(HoleFor(value, 0))))
            : operand;
    }

    private static string? WhyUniform(Value argument, IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Constructor, ContainingType.IsValueType: false }
            ? Reasons.CannotCreate(method.ContainingType.Name)
            : null;

    private static int CostOf(IMethodSymbol method) => method switch
    {
        { MethodKind: MethodKind.PropertyGet, Parameters.IsEmpty: true } or { Name: "GetLength" or "Slice" or "AsSpan" or "op_Implicit" } =>
            2,
        _ => Snippet.CallCost,
    };

    private static string? TokenOf(IMethodSymbol op) => op.Name switch
    {
        "op_UnaryNegation" => "-",
        "op_UnaryPlus" => "+",
        "op_LogicalNot" => "!",
        "op_OnesComplement" => "~",
        _ => Operators.Values.Where(each => "op_" + each.Name == op.Name).Select(each => Tokens.Of(each.Code)).FirstOrDefault(),
    };

    private string Spell(IMethodSymbol method, string? receiver, List<string> arguments)
    {
        string owner = receiver is null ? Access.Name(method.ContainingType)
            : receiver.Length > 0 && receiver[0] == '(' ? $"({receiver})" : receiver;
        string list = string.Join(", ", arguments);
        string typeArguments = method.Arity == 0 ? "" : $"<{string.Join(", ", method.TypeArguments.Select(Access.Name))}>";
        return method switch
        {
            { MethodKind: MethodKind.Constructor } => $"new {owner}({list})",
            { MethodKind: MethodKind.Conversion } => $"({Access.Name(method.ReturnType)}){Operand(0)}",
            { MethodKind: MethodKind.UserDefinedOperator or MethodKind.BuiltinOperator } =>
                arguments.Count == 1 ? TokenOf(method) + Operand(0) : $"{Operand(0)} {TokenOf(method)} {Operand(1)}",
            { AssociatedSymbol: IPropertySymbol { IsIndexer: true } } => $"{owner}[{list}]",
            { AssociatedSymbol: IPropertySymbol property } => $"{owner}.{SymbolText.Escape(property.Name)}",
            _ => $"{owner}.{SymbolText.Escape(method.Name)}{typeArguments}({list})",
        };

        // An operator takes no modifier, even where its parameter is 'in'.
        string Operand(int index) => arguments[index].Substring(method.Parameters[index].RefKind.Modifier().Length);
    }

    private Value CopyDelegate(Closure closure)
    {
        var caller = _frame;
        _frame = closure.Frame;
        var copy = Copy(closure.Creation);
        _frame = caller;
        return copy;
    }

    /// <summary>Copies an expression that the binder has no form for. The variables that it uses become operands.</summary>
    private Value Copy(IOperation expression)
    {
        if (expression.Type is null || expression.Syntax is not ExpressionSyntax syntax || DeclaresVariable(expression) || _frame.IsModel)
        {
            throw new Refusal(Reasons.NoForm);
        }

        if (_around.Purity.IsImpure(expression))
        {
            throw new Refusal(Reasons.ImpureExpression);
        }

        bool usesOwnMember = expression.DescendantsAndSelf()
            .Select(part => (part as IInvocationOperation)?.TargetMethod ?? (part as IMemberReferenceOperation)?.Member)
            .Any(member => member is not null && Sources.Declares(member));
        RequireNoWayToKeptState(usesOwnMember, []);

        var captures = new List<(string Name, Operand Operand)>();
        var type = Types[expression.Type];
        string text = new UniformCopy(expression.SemanticModel!, syntax, Access, Types, NameInSnippet, Capture, () => Hold("this", Read(Self))).Text();
        var snippet = new Snippet($"({Access.Name(type)}){(IsChecked(syntax) ? "checked" : "")}({text})", Snippet.CallCost)
        {
            IsFresh = type.IsReferenceType,
            Traits = _around.Habits.Of(expression),
            IfVarying = new(captures.Select(capture => Reasons.VaryingInCopy(capture.Name))),
        };
        var copy = new Op(OpCode.Snippet, TypeOf(type), [.. captures.Select(capture => capture.Operand)], Yielding(type, snippet));
        return new Scalar(type, _code.Let(copy)) { Cause = _code.Origin?.Cause };

        string Capture(ISymbol variable)
        {
            var place = LocateVariable(variable);
            return Hold(variable.Name, Exactly(Read(place), place.Type));
        }

        // A lambda captures a variable, so each operand needs one of its own that never changes.
        string Hold(string name, Value value)
        {
            RequireNoWayToKeptState(isTheUsers: false, [value]);
            var operand = OperandOf(value);
            captures.Add((name, operand is Constant { Value: This }
                ? operand
                : _code.Let(new Op(OpCode.Hide, operand.Type, [operand]), name)));
            return HoleFor(value, captures.Count - 1);
        }
    }

    private string NameInSnippet(string hint)
    {
        string name = new Names(_around.BareNames).Local(hint);
        _around.BareNames.Add(name.TrimStart('@'));
        return name;
    }

    /// <summary>Generated code is unchecked, so a copy must bring its own context.</summary>
    private bool IsChecked(SyntaxNode syntax) => syntax.Ancestors()
        .FirstOrDefault(node => node is CheckedExpressionSyntax or CheckedStatementSyntax) is { } context
        ? context.Kind() is SyntaxKind.CheckedExpression or SyntaxKind.CheckedStatement
        : Sources.Compilation.Options.CheckOverflow;

    private static bool DeclaresVariable(IOperation operation) => operation switch
    {
        IAnonymousFunctionOperation => false,
        ILocalReferenceOperation { IsDeclaration: true } or IDeclarationPatternOperation { DeclaredSymbol: not null } => true,
        IRecursivePatternOperation { DeclaredSymbol: not null } or IListPatternOperation { DeclaredSymbol: not null } => true,
        _ => operation.ChildOperations.Any(DeclaresVariable),
    };
}
