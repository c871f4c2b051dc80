using System.ComponentModel;
using FastMeta.Kernels;

namespace FastMeta;

/// <summary>What the generator implements on an <see cref="ObjectiveAttribute"/> class or record. Do not implement it.</summary>
public interface IObjectiveClass
{
    /// <summary>This object's kernel.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    FunctionKernel Kernel { get; }
}
