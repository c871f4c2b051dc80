namespace FastMeta.Generators.Legalizing;

/// <summary>Runs operations that vectors lack in a loop over the active lanes. Neighbours share one loop.</summary>
internal sealed class LaneByLane
{
    private readonly Builder _code = new();
    private readonly Dictionary<Local, int> _uses;

    private LaneByLane(Routine routine) =>
        _uses = routine.Body.Uses().GroupBy(local => local).ToDictionary(uses => uses.Key, uses => uses.Count());

    public static Routine Run(Routine routine) => routine with { Body = new LaneByLane(routine).Visit(routine.Body, routine.Scratch) };

    /// <summary>Whether an operation of a masked routine has no vector form.</summary>
    public static bool IsNeededFor(Op op)
    {
        var from = op.Operands.FirstOrDefault()?.Type;
        return op.Code switch
        {
            OpCode.Snippet => op.Type.InLanes || op.Operands.Any(operand => operand.Type.HoldsLanes),
            _ when !op.Type.InLanes => false,
            OpCode.Element => op.Detail is Table.Unknown || from!.InLanes || !CanLookUp(op.Type),
            OpCode.Load => !from!.HoldsLanes && !CanLookUp(op.Type),
            OpCode.ShiftLeft or OpCode.ShiftRight or OpCode.ShiftRightUnsigned => op[1].Type.InLanes,
            OpCode.Divide or OpCode.Remainder => op.Type.Kind == Kind.UInt64,
            OpCode.Convert => (from!.Kind, op.Type.Kind) is (Kind.UInt64, Kind.Single or Kind.Double) or (Kind.Int64, Kind.Single)
                or (Kind.Single or Kind.Double, Kind.UInt64 or (>= Kind.SByte and <= Kind.Char)),
            _ => false,
        };
    }

    private static bool CanLookUp(DataType element) => element.Kind is >= Kind.Int32 and <= Kind.Double;

    private IReadOnlyList<Statement> Visit(IReadOnlyList<Statement> block, Local? scratch) => _code.Nested(() =>
    {
        for (int i = 0; i < block.Count; i++)
        {
            if (block[i] is not Let first || !IsNeededFor(first.Op))
            {
                _code.Add(block[i].MapBlocks(inner => Visit(inner, scratch)));
                continue;
            }

            // Memory is copied for the call, so such a call has a loop of its own.
            bool Joins(Statement next) =>
                next is Let { Op: var op } && IsNeededFor(op) && op.Mask == first.Op.Mask && !op.ReadsMemory && !first.Op.ReadsMemory;
            List<Let> group = [first, .. block.Skip(i + 1).TakeWhile(Joins).Cast<Let>()];
            EmitLoop(group, scratch);
            i += group.Count - 1;
        }
    });

    private void EmitLoop(List<Let> group, Local? scratch)
    {
        var lane = new Local(DataType.Int32) { Hint = "lane" };
        var results = group.SelectMany(let => let.Results).ToList();
        var operands = group.SelectMany(let => let.Op.Operands).OfType<Local>().ToList();
        var inputs = operands.Except(results).Where(operand => operand.Type.InLanes).ToDictionary(operand => operand, Spill);
        var memories = operands.Distinct().Where(operand => operand.Type is { IsMemory: true, HoldsLanes: true }).ToList();
        var mark = memories.Count == 0 ? null : _code.Let(Runtime.Scratch("GetMark", DataType.Int32, scratch!), "mark");
        Local RoomFor(Local memory) =>
            _code.Let(OpCode.Allocate, memory.Type.Scalar, scratch!, _code.Let(OpCode.Length, DataType.Int32, memory));

        var copies = memories.ToDictionary(memory => memory, RoomFor);
        var outputs = results.Where(result =>
            _uses.TryGetValue(result, out int uses) && uses > operands.Count(operand => operand == result))
            .ToDictionary(
                result => result,
                result => _code.Let(new Op(OpCode.Hide, BoxesFor(result.Type), [new Constant(BoxesFor(result.Type), null)]), "each"));
        var activeLanes = new DataType(Kind.Other, "global::FastMeta.Kernels.ActiveLanes") { InLanes = true };
        var active = _code.Let(Runtime.Lanes("Active", activeLanes, MaskOf(group[0].Op)), "active");
        if (group.Any(let => let.Op.Code == OpCode.Snippet))
        {
            active = _code.Let(Runtime.LeaveVectors(active), "active");
        }

        var body = _code.Nested(() =>
        {
            var scalars = inputs.ToDictionary(input => input.Key, input => Unbox(input.Value, lane, input.Key.Type.Scalar));
            foreach (var copy in copies)
            {
                _code.Do(Runtime.Effect("ReadLane", Runtime.Column(copy.Key), lane, copy.Value));
                scalars[copy.Key] = copy.Value;
            }

            foreach (var let in group)
            {
                var op = (let.Op with { Mask = null, Type = let.Op.Type.Scalar }).Map(operand =>
                    operand is Local local ? scalars.Get(local) ?? local : operand);
                let.Results.Zip(_code.Let(op, let.Results.Select(result => result.Type.Scalar)))
                    .ToList()
                    .ForEach(pair => scalars[pair.First] = pair.Second);
            }

            foreach (var copy in copies.Where(_ => group[0].Op.WritesMemory))
            {
                _code.Do(Runtime.Effect("WriteLane", copy.Value, lane, Runtime.Column(copy.Key)));
            }

            outputs.ToList().ForEach(output => Box(output.Value, lane, scalars[output.Key]));
        });
        _code.Add(new Loop(new Label("lanes"), body, new Each(lane, active)));
        outputs.ToList().ForEach(output => Reload(output.Value, output.Key));
        if (mark is not null)
        {
            _code.Do(Runtime.Scratch("Free", DataType.Void, scratch!, mark));
        }
    }

    private Local MaskOf(Op op) => _code.Let(OpCode.Hide, DataType.Bool.Lanes, op.Mask ?? Constant.True);

    /// <summary>Boxes hold any integer as a long, and any other number or truth as a double.</summary>
    private static DataType WideType(DataType type) =>
        type.IsInteger ? DataType.Int64 : type.Kind == Kind.Single ? DataType.Double : type.Scalar;

    private static DataType BoxesFor(DataType type) => WideType(type) with { InLanes = true, IsBoxed = true };

    private Operand As(Operand value, DataType type) => value.Type.Kind == type.Kind ? value : _code.Let(OpCode.Convert, type, value);

    private Local Spill(Local vector) => vector.Type.IsBoxed
        ? vector
        : _code.Let(
            new Op(
                OpCode.Hide,
                BoxesFor(vector.Type),
                [_code.Let(Runtime.Lanes("Spill", BoxesFor(vector.Type), As(vector, WideType(vector.Type).Lanes)))]),
            vector.Hint);

    private Operand Unbox(Local boxes, Local lane, DataType type)
    {
        string element = $"{Snippet.Hole(0)}[{Snippet.Hole(1)}]";
        var read = new Snippet(type.Kind == Kind.Bool ? $"{Runtime.LanesName}.IsSet({element})" : element, Cost: 1) { MayThrow = false };
        return As(_code.Let(new Op(OpCode.Snippet, WideType(type), [boxes, lane], read)), type);
    }

    private void Box(Local boxes, Local lane, Operand value)
    {
        string stored = value.Type.Kind == Kind.Bool ? $"{Runtime.LanesName}.Flag({Snippet.Hole(2)})" : Snippet.Hole(2);
        var write = new Snippet($"{Snippet.Hole(0)}[{Snippet.Hole(1)}] = {stored}", Cost: 1) { IsStatement = true, HasEffect = true };
        _code.Do(new Op(OpCode.Snippet, DataType.Void, [boxes, lane, As(value, WideType(value.Type))], write));
    }

    private void Reload(Local boxes, Local result)
    {
        var wide = result.Type.IsBoxed
            ? boxes
            : _code.Let(new Op(OpCode.Member, WideType(result.Type).Lanes, [boxes], new Member(Owner.LanesOfWidth, "Load")));
        _code.Add(new Let([result], new Op(wide.Type.Kind == result.Type.Kind ? OpCode.Hide : OpCode.Convert, result.Type, [wide])));
    }
}
