using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Guesses about the user's data that a kernel checks as it runs. Where one is wrong the kernel gives up, and the source runs.
internal sealed partial class Binder
{
    private const int MostClassesGuessed = 4;

    private void GiveUp() => Throw(Snippets.GiveUp);

    /// <summary>Binds code behind one of the user's flags, such as a line for a log. If it has no SIMD form, the flag is guessed to be off.</summary>
    private void BindBehindFlag(IOperation condition, IOperation code, Action bind)
    {
        var (site, origin) = (new Site(SiteOf(code), "flag"), _code.Origin);
        if (StandsAsItIs(site))
        {
            GiveUp();
            _code.Origin = origin;
            return;
        }

        if (_around.Kind == KernelKind.Objective && !_frame.IsModel && TestsFlag(condition))
        {
            _code.Origin = origin! with { WaysOut = new Site(origin.WaysOut, site) };
        }

        bind();
        _code.Origin = origin;
    }

    /// <summary>Whether a condition can hold only if a field is true, or is not null.</summary>
    private bool TestsFlag(IOperation condition) => condition switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } both =>
            TestsFlag(both.LeftOperand) || TestsFlag(both.RightOperand),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.NotEquals } test when IsNullTest(test) => TestsFlag(test.LeftOperand),
        IIsPatternOperation { Pattern: INegatedPatternOperation { Pattern: IConstantPatternOperation { Value.ConstantValue.Value: null } } } test =>
            TestsFlag(test.Value),
        IConversionOperation { IsImplicit: true } widened => TestsFlag(widened.Operand),
        _ => IsPlainMember(condition) && IsTheUsers(condition),
    };

    private bool IsPlainMember(IOperation? operation) => operation switch
    {
        null or IInstanceReferenceOperation or ILocalReferenceOperation or IParameterReferenceOperation => true,
        IFieldReferenceOperation field => IsPlainMember(field.Instance),
        IPropertyReferenceOperation property => AutomaticField(property) is not null && IsPlainMember(property.Instance),
        _ => false,
    };

    private bool IsTheUsers(IOperation member)
    {
        bool isTheUsers = false;
        _code.Nested(() => isTheUsers = Locate(member) is not (Cell { Shape: null } or CounterPlace or AccessorPlace)
            && Bind(member) is Scalar { Route: not null });
        return isTheUsers;
    }

    /// <summary>A statement such as <c>log?.Invoke(...)</c>.</summary>
    private void BindConditionalStatement(IConditionalAccessOperation access) =>
        If(Not(IsNull(Bind(access.Operation))), () => BindBehindFlag(access.Operation, access, () => Copy(access)));

    /// <summary>Calls a virtual method on the user's object by testing for each class in sight; null if that does not suit.</summary>
    private Value? CallEachClass(IMethodSymbol method, Scalar receiver, IReadOnlyList<Place> arguments, Site site)
    {
        // A call that is known to be pure serves classes that are out of sight too.
        bool servesAll = Sources.Overrides(method) is null && !_around.Purity.IsImpure(method, isVirtual: true);
        var classes = Sources.Declares(method) && _around.Kind == KernelKind.Objective && !servesAll
            ? Sources.ClassesOf(receiver.Type).ToList()
            : [];
        if (classes.Count is 0 or > MostClassesGuessed || classes.Any(type => type.IsGenericType || !Access.CanName(type)))
        {
            return null;
        }

        var origin = _code.Origin!;
        _code.Origin = _frame.IsModel ? origin : origin with { WaysOut = new Site(origin.WaysOut, site) };
        var cases = classes.Select(type => new Case(
            () => Run(new Snippet($"{Snippet.Hole(0)}.GetType() == typeof({Access.Name(type)})", Cost: 1), Bool, [receiver]),
            () => Call(
                method, new FixedPlace((Scalar)Exactly(receiver, type) with { IsExact = true }, ""), arguments, new Site(site, type))));
        var result = FirstOf([.. cases], method.ReturnType, site, otherwise: Snippets.GiveUp);
        _code.Origin = origin;
        return result;
    }
}
