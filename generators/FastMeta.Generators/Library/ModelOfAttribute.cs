namespace FastMeta.Library;

/// <summary>
/// Marks our version of a library's type. A static class has a method for each of the library's that it stands for: it has the same
/// name without <c>op_</c> or <c>get_</c>, or <c>New</c> for a constructor, and takes any receiver first. The first that fits is
/// inlined. Any other class stands for the objects of that type that an evaluation creates.
/// </summary>
/// <param name="path">The type's namespace and name.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
internal sealed class ModelOfAttribute(string path) : Attribute
{
    public string Path => path;
}
