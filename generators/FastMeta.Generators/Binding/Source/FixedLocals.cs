using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

/// <summary>Finds what a local delegate holds, if it is never assigned again.</summary>
internal static class FixedLocals
{
    /// <param name="inScope">Any code of the method that declares the local.</param>
    public static IOperation? InitializerOf(ILocalSymbol local, IOperation inScope)
    {
        var body = inScope;
        while (body.Parent is not null)
        {
            body = body.Parent;
        }

        bool isOnlyRead = !local.IsRef && body.Descendants().OfType<ILocalReferenceOperation>().Where(use => use.Local.Same(local))
            .All(use => use.Parent is IInvocationOperation or IArgumentOperation { Parameter.RefKind: RefKind.None or RefKind.In });
        return isOnlyRead
            ? body.Descendants().OfType<IVariableDeclaratorOperation>().FirstOrDefault(each => each.Symbol.Same(local))?.Initializer?.Value
            : null;
    }
}
