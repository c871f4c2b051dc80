using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// New structs and objects. An object that stays inside the evaluation is just its fields.
internal sealed partial class Binder
{
    private Value BindCreation(IObjectCreationOperation creation)
    {
        var type = (INamedTypeSymbol)Types[creation.Type!];
        var site = SiteOf(creation);
        var @class = type.IsValueType || StandsAsItIs(site) ? null : Layouts.IsPlainClass(type) ? type : ModelClass(type, creation);
        if (@class is null && creation.Initializer is not null && Layouts.OfStruct(type) is null)
        {
            return Copy(creation);
        }

        bool onlyClears = creation.Constructor is null or { IsImplicitlyDeclared: true, ContainingType.IsValueType: true };
        var constructor = onlyClears ? null : Types.Member(creation.Constructor!);
        var created = constructor is null ? Default(type) : Construct(constructor, @class, LocateArguments(creation.Arguments), site);
        return creation.Initializer is null ? created : Initialize(created, creation.Initializer);
    }

    /// <param name="class">The class whose fields will hold the object; null for a struct, or an object on the heap.</param>
    private Value Construct(IMethodSymbol constructor, INamedTypeSymbol? @class, IReadOnlyList<Place> arguments, Site site)
    {
        var type = constructor.ContainingType;
        if (@class is not null)
        {
            var instance = NewObject(type, @class, site);
            constructor = @class.Same(type) ? constructor : ModelMember(constructor, @class, arguments);
            Inline(CanInline(constructor) ? constructor : throw CannotCreate(type, site), new FixedPlace(instance), arguments, site);
            return instance;
        }

        var fields = Layouts.OfStruct(type);
        if (fields is null || StandsAsItIs(site))
        {
            return (type.IsValueType ? Intrinsic(constructor, null, arguments, site) : null)
                ?? CallAsItStands(constructor, null, arguments, isVirtual: false);
        }

        if (CanInline(constructor))
        {
            var self = Hold(site, null, type, Default(type));
            Inline(constructor, self, arguments, site);
            return Read(self);
        }

        var parameterTypes = constructor.Parameters.Select(parameter => parameter.Type);
        bool takesFields = !Sources.HasCodeOf(type)
            && fields.Select(field => field.Type).SequenceEqual(parameterTypes, SymbolEqualityComparer.Default);
        return takesFields ? new Fields(type, [.. arguments.Select(Read)])
            : ModelOf(constructor, null, arguments) is { } model ? Inline(model, null, arguments, site)
            : CallAsItStands(constructor, null, arguments, isVirtual: false);
    }

    private static Refusal CannotCreate(ITypeSymbol type, Site? site) => new(Reasons.CannotCreate(type.Name)) { WayOut = site };

    private static ObjectMember AsMember(IFieldSymbol field) => new(field.ContainingType, field.Name, field.Type);

    private static ObjectMember AsMember(IPropertySymbol anonymous) => new(anonymous.ContainingType, anonymous.Name, anonymous.Type);

    private static IEnumerable<ObjectMember> MembersOf(INamedTypeSymbol @class) => @class.IsAnonymousType
        ? @class.GetMembers().OfType<IPropertySymbol>().Select(AsMember)
        : @class.AndBases().SelectMany(Layouts.InstanceFields).Select(AsMember);

    /// <param name="owner">An <see cref="Instance"/> or a <see cref="Handle"/>.</param>
    private Place MemberOf(Value owner, ObjectMember member) =>
        owner is Handle handle ? PooledMember(handle, member) : ((Instance)owner).State.Cells[member.Key];

    private ObjectState NewState(ITypeSymbol type, INamedTypeSymbol @class, Site key, string? name)
    {
        var state = new ObjectState(type, @class, _timeline.Now());
        foreach (var member in MembersOf(@class))
        {
            state.Cells[member.Key] = NewCell(new Site(key, member.Key), JoinNames(name, member.Name), member.Type, state);
        }

        return state;
    }

    /// <summary>What a constructor does before its body: call another, or run the initializers and the base's constructor.</summary>
    private void BindConstructorStart()
    {
        var constructor = _frame.Method;
        var type = (INamedTypeSymbol)Types[constructor.ContainingType];
        var chained = Sources.ChainedCall(constructor);
        bool callsSibling = chained is not null && chained.TargetMethod.ContainingType.OriginalDefinition.Same(type.OriginalDefinition);
        if (!callsSibling || chained!.TargetMethod.IsImplicitlyDeclared)
        {
            foreach (var field in Layouts.InstanceFields(type))
            {
                InitializeField(field);
            }
        }

        var next = chained is not null
            ? Types.Member(chained.TargetMethod)
            : type.BaseType!.InstanceConstructors.FirstOrDefault(each => each.Parameters.IsEmpty);
        if (next is null ? Sources.HasCodeOf(type.BaseType!) : Sources.HasCodeOf(next) && !(type.IsValueType && next.IsImplicitlyDeclared))
        {
            var arguments = chained is null ? [] : LocateArguments(chained.Arguments);
            Inline(
                next is not null && CanInline(next) ? next : throw CannotCreate(type, null), Self, arguments,
                new Site(_frame.Site, next));
        }
    }

    private void InitializeField(IFieldSymbol field)
    {
        var constructor = _frame.Method;
        bool isPositional = field.AssociatedSymbol is { } property && Sources.Syntax(property.OriginalDefinition) is ParameterSyntax;
        var parameter = constructor.Parameters.FirstOrDefault(each =>
            isPositional ? each.Name == field.AssociatedSymbol!.Name : CaptureField(each) == field.Name);
        if (parameter is not null && constructor.IsPrimary())
        {
            Write(FieldIn(Self, field), Read(_frame.Variables[KeyOf(parameter)]));
        }
        else if (Sources.Initializer(field) is { } initializer)
        {
            Write(FieldIn(Self, field), Bind(initializer));
        }
    }

    private Value Initialize(Value start, IObjectOrCollectionInitializerOperation initializer)
    {
        var built = Hold(initializer.Syntax, null, start.Type, start);
        Initialize(built, initializer);
        return Read(built);
    }

    private void Initialize(Place target, IObjectOrCollectionInitializerOperation initializer) => WithImplicit(target, () =>
    {
        foreach (var member in initializer.Initializers)
        {
            if (member is IMemberInitializerOperation nested)
            {
                Initialize(Locate(nested.InitializedMember), nested.Initializer);
            }
            else
            {
                Bind(member);
            }
        }

        return Nothing;
    });

    private Value BindAnonymousObject(IAnonymousObjectCreationOperation creation)
    {
        var site = SiteOf(creation);
        if (StandsAsItIs(site))
        {
            return Copy(creation);
        }

        var members = creation.Initializers.Cast<ISimpleAssignmentOperation>()
            .Select(member => (((IPropertyReferenceOperation)member.Target).Property, Value: Bind(member.Value)))
            .ToList();
        var made = NewObject(creation.Type!, (INamedTypeSymbol)creation.Type!, site);
        members.ForEach(member => Write(MemberOf(made, AsMember(member.Property)), member.Value));
        return made;
    }

    private Value BindWith(IWithOperation with)
    {
        var site = SiteOf(with);
        var original = StandsAsItIs(site) ? null : Bind(with.Operand);
        if (ExactClassOf(original) is { IsAnonymousType: false } record && !HasOwnCopyConstructor(record))
        {
            var copy = NewObject(original!.Type, record, site);
            MembersOf(record).ToList().ForEach(member => Write(MemberOf(copy, member), Read(MemberOf(original, member))));
            return Initialize(copy, with.Initializer);
        }

        return original is not null && Layouts.OfStruct(original.Type) is not null ? Initialize(original, with.Initializer) : Copy(with);
    }

    private static bool HasOwnCopyConstructor(INamedTypeSymbol record) => record.AndBases()
        .SelectMany(type => type.InstanceConstructors)
        .Any(constructor =>
            !constructor.IsImplicitlyDeclared && constructor.Parameters is [var only] && only.Type.Same(constructor.ContainingType));

    private void CopyFields(ObjectState from, ObjectState to)
    {
        var values = from.Cells.Select(cell => (cell.Key, Value: Read(cell.Value))).ToList();
        values.ForEach(field => Write(to.Cells[field.Key], field.Value));
    }

    private Instance FrozenCopy(Instance original, Site key)
    {
        var copy = original with { State = NewState(original.Type, original.State.Class, key, null) };
        CopyFields(original.State, copy.State);
        copy.State.IsFrozen = true;
        return copy;
    }

    /// <summary>Makes sure that an object never changes from now on, not even in a later round of a loop.</summary>
    private void Freeze(ObjectState state) =>
        state.IsFrozen = _timeline.MayRepeat(state.LastWritten, state.Born) ? throw ChangesSharedObject(state) : true;

    private Exception ChangesSharedObject(ObjectState state) =>
        PoolOr(state.Type, state.Class, new Refusal(Reasons.MixedVariable(state.Class.Name)));
}
