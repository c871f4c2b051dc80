using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Choosing our model of a library's method or class in its place.
internal sealed partial class Binder
{
    /// <summary>When the innermost lambda that the library may skip was entered; 0 outside any.</summary>
    private int _skippableSince;

    /// <summary>The user's call that led into the model that is being bound.</summary>
    private Site? LibraryCall
    {
        get
        {
            var frame = _frame;
            while (frame.Caller is { IsModel: true } caller)
            {
                frame = caller;
            }

            return frame.Site;
        }
    }

    /// <summary>Null if the method has no model that takes these arguments.</summary>
    private IMethodSymbol? ModelOf(IMethodSymbol method, Place? receiver, IReadOnlyList<Place> arguments)
    {
        if (Sources.HasCodeOf(method))
        {
            return null;
        }

        var values = ValuesOf(receiver is null ? arguments : [receiver, .. arguments]);
        var model = method.ContainingType.Is("System.Linq.Enumerable") && !IsWorthModelling(method, values)
            ? null
            : Sources.Models.MethodFor(method, values);
        var result = method.MethodKind == MethodKind.Constructor ? method.ContainingType : method.ReturnType;
        bool anyResultWillDo = result.IsReferenceType || result.IsVoid();
        bool agrees = model is not null
            && (anyResultWillDo || Sources.Compilation.ClassifyCommonConversion(model.ReturnType, result).IsIdentity);
        return agrees ? model : null;
    }

    /// <summary>
    /// The library is faster at reducing the user's data to one value. And a model may run a lambda that the library skips, which
    /// can throw: only an objective's source then has the last word.
    /// </summary>
    private bool IsWorthModelling(IMethodSymbol query, List<Value> arguments) => _around.Kind == KernelKind.Objective
        ? arguments.Any(argument => argument is Made)
            || query.ReturnType.ElementType() is not null
            || query.ReturnType.Is("System.Linq.IOrderedEnumerable")
        : arguments is [Buffer];

    /// <summary>Marks the lambdas that the library may skip for some elements.</summary>
    private List<Place> ForModel(IMethodSymbol model, IEnumerable<Place> arguments)
    {
        bool maySkip = !_frame.IsModel && (model.ContainingType.Name is "Queries" or "Orders" || model.Name == "Min");
        Place Marked(Place argument) =>
            argument is FixedPlace { Value: Closure lambda } ? new FixedPlace(lambda with { MayBeSkipped = true }) : argument;

        return [.. maySkip ? arguments.Select(Marked) : arguments];
    }

    /// <param name="born">When the variable or the buffer that is written was made.</param>
    private void RequireWritable(int born)
    {
        if (born < _skippableSince)
        {
            throw new Refusal(Reasons.SkippedLambda);
        }
    }

    /// <summary>The arguments, for choosing among overloads. Nothing that reading them needs is kept.</summary>
    private List<Value> ValuesOf(IEnumerable<Place> arguments)
    {
        List<Value> values = [];
        _code.Nested(() => values.AddRange(arguments.Select(Read)));
        return values;
    }

    private Value CallModel(string owner, string name, IReadOnlyList<Value> values, Site site) =>
        Inline(
            Sources.Models.MethodFor(owner, name, values) ?? throw new Refusal(Reasons.Enumerator),
            null,
            [.. values.Select(value => new FixedPlace(value))],
            site);

    /// <summary>The class that stands for a library's in this creation; null if there is none, or it lacks the constructor.</summary>
    private INamedTypeSymbol? ModelClass(INamedTypeSymbol type, IObjectCreationOperation creation)
    {
        var model = Sources.Models.ClassFor(type);
        bool hasConstructor = model?.InstanceConstructors.Any(constructor => constructor.Parameters.Length == creation.Arguments.Length) == true;
        return hasConstructor ? model : null;
    }

    /// <summary>The member of a model class that stands for the library's.</summary>
    private IMethodSymbol ModelMember(IMethodSymbol method, INamedTypeSymbol model, IReadOnlyList<Place> arguments) => Sources.IsModel(method)
        ? method
        : Models.Choose(model.GetMembers(method.Name).OfType<IMethodSymbol>(), ValuesOf(arguments))
            ?? throw new Refusal(Reasons.NoModel((method.AssociatedSymbol ?? method).Name, method.ContainingType.Name));

    /// <summary>A list or another collection that has a model, from a collection expression; null for any other type.</summary>
    private Value? BindModelCollection(ICollectionExpressionOperation collection, ITypeSymbol type)
    {
        var site = SiteOf(collection);
        if (type.TypeKind == TypeKind.Interface && type.Name is "IList" or "ICollection")
        {
            type = Sources.Compilation.GetTypeByMetadataName("System.Collections.Generic.List`1")!.Construct(type.ElementType()!);
        }

        if (type is not INamedTypeSymbol named || !type.IsList() || StandsAsItIs(site) || Sources.Models.ClassFor(named) is not { } model)
        {
            return null;
        }

        var list = Construct(named.InstanceConstructors.First(constructor => constructor.Parameters.IsEmpty), model, [], site);
        foreach (var item in collection.Elements)
        {
            var (name, added) = item is ISpreadOperation spread ? ("AddRange", spread.Operand) : ("Add", item);
            Inline(
                (IMethodSymbol)model.GetMembers(name)[0],
                new FixedPlace(list),
                [new FixedPlace(Bind(added))],
                new Site(site, added.Syntax));
        }

        return list;
    }
}
