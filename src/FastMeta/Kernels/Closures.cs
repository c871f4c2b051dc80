using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FastMeta.Kernels;

/// <summary>For generated code: a variable that a lambda has captured. Reading it allocates nothing, and sees later changes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Captured<T>
{
    private readonly object _scope;
    private readonly nint _offset;

    internal Captured(object scope, FieldInfo field)
    {
        _scope = scope;
        ref T variable = ref __refvalue(TypedReference.MakeTypedReference(scope, [field]), T);
        _offset = Unsafe.ByteOffset(ref Unsafe.As<StrongBox<byte>>(scope).Value, ref Unsafe.As<T, byte>(ref variable));
    }

    /// <summary>The variable itself.</summary>
    public ref T Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.As<byte, T>(ref Unsafe.AddByteOffset(ref Unsafe.As<StrongBox<byte>>(_scope).Value, _offset));
    }
}

/// <summary>
/// For generated code: finds what a delegate has captured. The C# compiler keeps each variable in a field of its name, in an object
/// for its scope. It does not promise to, so anything but one field of the right name and type counts as not found.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Closures
{
    private const string ThisField = "<>4__this", OuterScopePrefix = "CS$<>8__locals";

    /// <summary>Finds a captured variable.</summary>
    public static bool TryFind<T>(Delegate function, string name, out Captured<T> variable)
    {
        ArgumentNullException.ThrowIfNull(function);
        var found = Variables(function.Target).Where(each => each.Field.Name == name).ToList();
        variable = found is [var (scope, field)] && field.FieldType == typeof(T) ? new(scope, field) : default;
        return found is [var only] && only.Field.FieldType == typeof(T);
    }

    /// <summary>Finds the object of a method, or the one that a lambda was made in.</summary>
    public static bool TryFindThis<T>(Delegate function, out T? self)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(function);
        var outer = Variables(function.Target).Where(each => each.Field.Name == ThisField).Select(each => each.Field.GetValue(each.Scope));
        self = function.Target as T ?? outer.FirstOrDefault() as T;
        return self is not null;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Generated code keeps the fields. Without them, the delegate is called as it is.")]
    private static IEnumerable<(object Scope, FieldInfo Field)> Variables(object? scope)
    {
        FieldInfo[] fields = scope?.GetType() is { } type && type.Name.StartsWith("<>c__DisplayClass", StringComparison.Ordinal)
            ? type.GetFields(BindingFlags.Instance | BindingFlags.Public)
            : [];
        return fields.SelectMany(field =>
            field.Name.StartsWith(OuterScopePrefix, StringComparison.Ordinal) ? Variables(field.GetValue(scope)) : [(scope!, field)]);
    }
}
