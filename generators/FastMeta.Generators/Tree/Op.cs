namespace FastMeta.Generators.Tree;

internal enum OpCode
{
    /// <summary>The present value of a variable.</summary>
    Read,

    // C#'s unchecked operators. Both operands have one type, except in a shift.
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    And,
    Or,
    Xor,
    Not,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Convert,

    /// <summary>The same bits as another type.</summary>
    Reinterpret,

    /// <summary>The second operand if the first is true, and otherwise the third.</summary>
    Select,

    /// <summary>A function that IEEE 754 defines exactly, such as Sqrt. The detail is its name.</summary>
    Exact,

    /// <summary>A function with scalar and vector overloads of the same bits. The detail is a <see cref="LaneFunction"/>.</summary>
    Function,

    /// <summary>Scalar C# that is kept as it stands. The detail is a <see cref="Tree.Snippet"/>.</summary>
    Snippet,

    /// <summary>An element of the user's data: the table, then the indices. The detail is a <see cref="Table"/>.</summary>
    Element,

    /// <summary>Zeroed memory: the scratch space, then the length.</summary>
    Allocate,
    Length,

    /// <summary>A view: the memory, the start and the length.</summary>
    Slice,

    /// <summary>The memory and the index.</summary>
    Load,

    /// <summary>The memory, the index and the value.</summary>
    Write,

    /// <summary>The memory, then the scratch space.</summary>
    Sort,

    /// <summary>False if two memories surely have no element in common.</summary>
    MayOverlap,

    /// <summary>The number of a new object in the pool. The operand is the scratch space, as in the next three.</summary>
    NewObject,

    /// <summary>One field of all the objects in the pool so far. The detail is a <see cref="Shelf"/>, as in the next two.</summary>
    PoolColumn,

    /// <summary>A number for a memory.</summary>
    Remember,

    /// <summary>The memory that has a number.</summary>
    Recall,

    /// <summary>The kernel of another objective: that objective, x, g, the draws and the scratch space.</summary>
    InnerObjective,

    /// <summary>The operand in the first lane, and one more in each later lane.</summary>
    Consecutive,

    /// <summary>The second operand for the last candidate for which the first is true; if there is none, the third, which is uniform.</summary>
    LastLane,

    /// <summary>The sum of the first operand over the candidates. The second is the scratch space, which knows their number.</summary>
    SumOfLanes,
    Throw,

    /// <summary>Ends a routine: its result, if it has one, and then the values of its parameters by reference.</summary>
    Return,

    // The rest appear only after masks are applied.

    /// <summary>Whether any lane of a mask is set.</summary>
    Any,

    /// <summary>The operand in every lane.</summary>
    Splat,

    /// <summary>A member of the vector types or the kernel runtime. The detail is a <see cref="Member"/>.</summary>
    Member,

    /// <summary>A memory as the runtime's helpers take it, for one of the vectors in flight.</summary>
    Column,

    /// <summary>The operand, in a local of its own so that the C# compiler does not take it for a constant.</summary>
    Hide,

    /// <summary>A call of the <see cref="Routine"/> that is the detail.</summary>
    Call,
}

/// <summary>One operation.</summary>
internal sealed record Op(OpCode Code, DataType Type, IReadOnlyList<Operand> Operands, object? Detail = null) : Operand(Type)
{
    /// <summary>The lanes that it may throw for, write or spend time on; null for all.</summary>
    public Operand? Mask { get; init; }

    /// <summary>Whether it is known not to throw here, although operations of its kind can.</summary>
    public bool IsSafe { get; init; }

    /// <summary>Which of several vectors in flight it finds in a memory's element; null if there is just one.</summary>
    public int? Part { get; init; }

    public Origin? Origin { get; init; }

    public Snippet? Snippet => Detail as Snippet;

    public IEnumerable<Operand> Inputs => Mask is null ? Operands : [.. Operands, Mask];

    public bool IsComparison => Code is >= OpCode.Equal and <= OpCode.GreaterOrEqual;

    /// <summary>Whether its result depends on what the scratch space has handed out before.</summary>
    public bool AsksScratch => Code == OpCode.Allocate || UsesPool;

    public bool UsesPool => Code is >= OpCode.NewObject and <= OpCode.Recall;

    public bool MayThrow => !IsSafe && Code switch
    {
        OpCode.Divide or OpCode.Remainder => Type.IsInteger && Operands[1] is not Constant { Value: not (0L or -1L) },
        OpCode.Allocate => Operands[1] is not Constant { Value: >= 0L },
        OpCode.Snippet => Snippet!.MayThrow,
        OpCode.Member => ((Member)Detail!).MayThrow,
        OpCode.Element or OpCode.Slice or OpCode.Load or OpCode.Write or OpCode.Recall => true,
        OpCode.InnerObjective or OpCode.Throw or OpCode.Call => true,
        _ => false,
    };

    /// <summary>Whether it looks at the elements of its memory operands.</summary>
    public bool ReadsMemory => Code is not (OpCode.Read or OpCode.Length or OpCode.Slice or OpCode.Write or OpCode.MayOverlap or OpCode.Select or OpCode.Remember)
        && Operands.Any(operand => operand.Type.IsMemory);

    /// <summary>Whether it may change the elements of its memory operands.</summary>
    public bool WritesMemory => Code is OpCode.Write or OpCode.Sort or OpCode.InnerObjective || Snippet is { WritesMemory: true };

    /// <summary>Whether it does more than give results or throw, so that it can be neither moved nor shared.</summary>
    public bool HasEffect => WritesMemory
        || Code is OpCode.Throw or OpCode.Return or OpCode.Call
        || Detail is Member { HasEffect: true } or Snippet { HasEffect: true };

    /// <summary>Whether the same operands, and the same elements in memory, always give the same results.</summary>
    public bool IsRepeatable => !HasEffect && !AsksScratch && Snippet is not { IsFresh: true };

    public Operand this[int index] => Operands[index];

    public Op Map(Func<Operand, Operand> change) =>
        this with { Operands = [.. Operands.Select(change)], Mask = Mask is null ? null : change(Mask) };
}
