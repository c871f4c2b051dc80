namespace FastMeta.Kernels;

/// <summary>
/// Has the generator write a method on <c>Vector</c> again for <c>Vector512</c>. If no parameter tells the two apart, the name of
/// the new one ends in 512.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class AlsoWideAttribute : Attribute;
