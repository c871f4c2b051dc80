using FsCheck;
using FsCheck.Fluent;
using static FastMeta.Generators.Tests.Fuzzing.Code;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>
/// The grammar of expressions. None is a constant, since the compiler rejects constants that overflow; a literal
/// stands only as an <see cref="Operand"/> beside something else. Only functions with exactly defined results appear.
/// </summary>
internal static class Expressions
{
    public static Gen<Code> Any(Sort sort, Scope scope) => scope.Depth <= 0 ? Leaf(sort, scope) : new Choices<Code>
    {
        { 5, () => Leaf(sort, scope) },
        { 11, () => Operation(sort, scope.Deeper).Choose() },
        { sort == Sort.Span ? 0 : 5, () => OfEverySort(sort, scope.Deeper) },
    }.Choose();

    public static Gen<Code> Real(Scope scope) => Any(Sort.Double, scope);

    public static Gen<Code> Int(Scope scope) => Any(Sort.Int, scope);

    public static Gen<Code> Bool(Scope scope) => Any(Sort.Bool, scope);

    public static Gen<Code> Operand(Sort sort, Scope scope) => Gen.Frequency((2, Any(sort, scope)), (1, Literal(sort)));

    public static Gen<Code> Literal(Sort sort) => AnyOf(sort switch
    {
        Sort.Double => "0.0 1.0 2.0 3.0 0.5 0.1 (-1.5) (-0.0) 1e300 double.NaN double.PositiveInfinity Math.PI",
        Sort.Int => "0 1 1 2 3 7 (-1) (-5) 65537 int.MaxValue int.MinValue",
        Sort.Long => "0L 1L 3L (-1L) 4294967297L 6364136223846793005L long.MaxValue long.MinValue",
        Sort.Bool => "true false",
        Sort.Vec => "default(Vec) Vec.Unit",
        Sort.Tuple => "(0.5,3)",
        Sort.Complex => "Complex.Zero Complex.ImaginaryOne",
        _ => "Data.Memory.Span",
    }).Select(code => code with { Sort = sort });

    /// <summary>An index below 4, unless the program may throw.</summary>
    public static Gen<Code> Index(Scope scope) => new Productions(Sort.Fixed)
    {
        { 4, () => AnyOf("0 1 2 3") },
        { 4, () => $"{Int(scope.Deeper)} & 3" },
        { scope.MayThrow ? 2 : 0, () => $"{Int(scope.Deeper)}" },
    }.Choose();

    /// <summary>Something to assign to, if the scope has one.</summary>
    public static Gen<Code>[] Places(Sort sort, Scope scope) =>
    [
        .. scope.Writable(sort).Select(name => Gen.Constant(Text(Sort.Fixed, name))),
        .. scope.ScratchOf(sort).SelectMany(scratch => Enumerable.Repeat(Element(scratch, scope), 3)),
    ];

    public static Gen<Code> Assignment(Sort sort, Gen<Code> place, Scope scope) => new Productions(Sort.Fixed)
    {
        { 4, () => $"{place} = {Operand(sort, scope)}" },
        { sort == Sort.Tuple ? 0 : 5, () => $"{place} {Operator(sort)}= {Operand(sort, scope)}" },
        { sort <= Sort.Long ? 1 : 0, () => $"{place}{AnyOf("++ --")}" },
        { sort <= Sort.Long ? 1 : 0, () => $"{AnyOf("++ --")}{place}" },
        { sort is Sort.Int or Sort.Long ? 1 : 0, () => $"{place} {AnyOf("<< >> >>>")}= {Operand(Sort.Int, scope)}" },
        { sort is Sort.Int or Sort.Long ? 1 : 0, () => $"{place} {AnyOf("/ %")}= {Divisor(sort, scope)}" },
    }.Choose();

    /// <summary>A call, if the scope has variables for the function's <c>ref</c> and <c>out</c> parameters.</summary>
    public static Gen<Code>[] Calls(IEnumerable<Function> functions, Scope scope) =>
    [
        .. from function in functions
           where function.Parameters.All(p => p.Modifier is "" or "in" || scope.Writable(p.Sort).Length > 0)
           select Lazy(() => Of(Sort.Fixed, $"{function.Name}({List(function.Parameters.Select(p => Argument(p.Modifier, p.Sort, scope)))})")),
    ];

    /// <summary>A new array of at least four doubles.</summary>
    public static Gen<Code> NewArray(Scope scope) => new Productions(Sort.Fixed)
    {
        { 2, () => $"new double[{AnyOf("4 Data.Three+2")}]" },
        { 2, () => $"new[] {{ {Real(scope.Deeper)}, 2, {Real(scope.Deeper)}, -1 }}" },
        { 1, () => $"{Leaf(Sort.Span, scope)}.ToArray()" },
        { 3, () => $"Data.Scaled({Leaf(Sort.Span, scope)}, {Real(scope.Deeper)})" },
    }.Choose();

    public static Gen<Code> List(IEnumerable<Gen<Code>> items) =>
        Gen.CollectToArray(items).Select(parts => new Code(Sort.Fixed, string.Join(", ", parts.Select((_, i) => $"{{{i}}}")), parts));

    private static Gen<Code> Lazy(Func<Gen<Code>> build) => Gen.Constant(0).SelectMany(_ => build());

    private static Gen<Code> Argument(string modifier, Sort sort, Scope scope) =>
        modifier is "" or "in" ? Operand(sort, scope) : Of(Sort.Fixed, $"{modifier} {Gen.OneOf(Places(sort, scope))}");

    private static Gen<Code> Element(Scratch scratch, Scope scope) => Lazy(() => Of(Sort.Fixed, $"{scratch.Name}[{Gen.Frequency((7, Index(scope)), (1, AnyOf("^1 ^3")))}]"));

    private static Gen<Code> Operator(Sort sort) => AnyOf(sort switch
    {
        Sort.Double => "+ + - * * / + - * %",
        Sort.Int or Sort.Long => "+ + - * & | ^",
        Sort.Bool => "& | ^",
        Sort.Vec => "+ -",
        _ => "+ - * /",
    });

    private static Gen<Code> Divisor(Sort sort, Scope scope) => new Productions(Sort.Fixed)
    {
        { 3, () => AnyOf("2 3 8 10 (-7) 1000003") },
        { 2, () => $"(({Any(sort, scope)} | 1) & ~2)" },
        { scope.MayThrow ? 3 : 0, () => Any(sort, scope) },
    }.Choose();

    private static Gen<Code> Leaf(Sort sort, Scope scope) => new Productions(sort)
    {
        { 10, scope.Readable(sort), name => $"{name}" },
        { sort == Sort.Double ? 5 : 0, scope.Readable(Sort.Span), span => $"{span}[{AnyOf("0 1 2 3 ^1 ^2")}]" },
        { 6, scope.ScratchOf(sort), scratch => $"{scratch.Name}[{AnyOf("0 1 2 3")}]" },
        { sort == Sort.Span ? 6 : 0, scope.ScratchOf(Sort.Double), scratch => $"((ReadOnlySpan<double>){scratch.Name})" },
        { sort is Sort.Int or Sort.Long ? 5 : 0, () => $"(({Programs.TypeName(sort)}){Leaf(Sort.Double, scope)})" },
        { sort == Sort.Bool ? 14 : 0, () => $"({Leaf(Sort.Double, scope)} {AnyOf("< > <= >=")} {AnyOf("0 1 (-1)")})" },
        { sort is Sort.Vec or Sort.Complex ? 5 : 0, () => $"new {Programs.TypeName(sort)}({Leaf(Sort.Double, scope)}, {Leaf(Sort.Double, scope)})" },
        { sort == Sort.Tuple ? 5 : 0, () => $"({Leaf(Sort.Double, scope)}, {Leaf(Sort.Int, scope)})" },
        { 3, () => $"{AnyOf(Uniforms(sort, scope.HasThis))}" },
    }.Choose();

    private static string Uniforms(Sort sort, bool hasThis) => sort switch
    {
        Sort.Double => "Data.Half Data.Point.X Data.Row.Weight ((double)Data.Singles[1])" + (hasThis ? " scale this.Offset table[1]" : ""),
        Sort.Int => "Data.Three Data.Zero Data.List.Count ((int)Data.Row.Day)" + (hasThis ? " table.Length" : ""),
        Sort.Long => "Data.Large",
        Sort.Bool => "Data.Yes Data.No",
        Sort.Vec => "Data.Point",
        Sort.Tuple => "Data.Pair",
        Sort.Complex => "Complex.One",
        _ => "Data.Memory.Span",
    };

    private static Gen<Code> OfEverySort(Sort sort, Scope s) => new Productions(sort)
    {
        { 5, () => $"({Bool(s)} ? {Operand(sort, s)} : {Operand(sort, s)})" },
        { 4, Places(sort, s), place => $"({Assignment(sort, place, s)})" },
        { 12, Calls(s.Functions.Where(function => function.Returns == sort), s), call => $"{call}" },
        { 1, () => $$"""({{Real(s)}} switch { < -1 => {{Operand(sort, s)}}, >= 0 and < 2 or double.NaN => {{Operand(sort, s)}}, _ => {{Operand(sort, s)}} })""" },
        { 1, () => $$"""({{Int(s)}} switch { 0 or 2 => {{Operand(sort, s)}}, > 0 when {{Bool(s)}} => {{Operand(sort, s)}}, var {{s.Inner.Name}} => {{Any(sort, s.Inner.Declare(Sort.Int))}} })""" },
        { 1, () => $$"""(({{Bool(s)}}, {{Int(s)}}) switch { (true, > 0) => {{Operand(sort, s)}}, (false, _) => {{Operand(sort, s)}}, _ => {{Operand(sort, s)}} })""" },
        { s.MayThrow ? 1 : 0, () => $"({Real(s)} != 3 ? {Any(sort, s)} : throw new InvalidOperationException())" },
    }.Choose();

    private static Productions Operation(Sort sort, Scope s) => sort switch
    {
        Sort.Double => RealOperation(s),
        Sort.Int or Sort.Long => WholeOperation(sort, s),
        Sort.Bool => BoolOperation(s),
        Sort.Vec => new(sort)
        {
            { 2, () => Binary(sort, Operator(sort), s) },
            { 2, () => $"new Vec({Real(s)}, {Operand(Sort.Double, s)})" },
            { 1, () => $"({Real(s)} * {Any(sort, s)})" },
            { 1, () => $$"""({{Any(sort, s)}} with { Y = {{Real(s)}} })""" },
            { 1, () => $$"""new Vec { X = {{Real(s)}} }""" },
            { 1, () => $"Data.Points[{Index(s)}]" },
        },
        Sort.Tuple => new(sort) { { 1, () => $"({Real(s)}, {Operand(Sort.Int, s)})" } },
        Sort.Complex => new(sort)
        {
            { 3, () => Binary(sort, Operator(sort), s) },
            { 1, () => $"({Real(s)} {Operator(sort)} {Any(sort, s)})" },
            { 1, () => $"({Any(sort, s)} {Operator(sort)} {Operand(Sort.Int, s)})" },
            { 1, () => $"{AnyOf("Complex.Conjugate Complex.Reciprocal Complex.Negate")}({Any(sort, s)})" },
        },
        _ => new(sort)
        {
            { s.MayBeRefused ? 2 : 0, () => $"({Bool(s)} ? {Any(sort, s)} : {Any(sort, s)})" },
            { 1, () => $"((ReadOnlySpan<double>){NewArray(s)})" },
            { 3, () => $"{Leaf(sort, s)}{AnyOf("[..] [..4] [^4..] .Slice(0,4)")}" },
            { 4, s.Readable(Sort.Span).Where(name => name == "x").ToArray(), x => $"{x}{AnyOf("[1..] [..^1] [1..5] .Slice(2) .Slice(1,4)")}" },
        },
    };

    private static Gen<Code> Binary(Sort operands, Gen<Code> symbol, Scope s) => Gen.OneOf(
        Of(operands, $"({Any(operands, s)} {symbol} {Operand(operands, s)})"),
        Of(operands, $"({Operand(operands, s)} {symbol} {Any(operands, s)})"));

    private static Productions RealOperation(Scope s) => new(Sort.Double)
    {
        { 20, () => Binary(Sort.Double, Operator(Sort.Double), s) },
        { s.MakesThings && !s.IsHarmless ? 30 : 0, () => Things.Real(s) },
        { 3, () => $"({Real(s)} {Operator(Sort.Double)} {Operand(Sort.Int, s)})" },
        { 1, () => $"({AnyOf("- - +")}{Real(s)})" },
        { 2, () => $"((double){Gen.OneOf(Int(s), Any(Sort.Long, s))})" },
        { 4, () => $"{AnyOf("Math.Abs Math.Sqrt Math.Floor Math.Ceiling Math.Round Math.Truncate double.Abs Sqrt double.DegreesToRadians")}({Real(s)})" },
        { 3, () => $"{AnyOf("Data.Min Math.Max Max Data.MinNumber Data.MaxNumber Math.MaxMagnitude Math.MinMagnitude")}({Real(s)}, {Real(s)})" },
        { 1, () => $"Math.Round({Real(s)}, MidpointRounding.{AnyOf("AwayFromZero ToEven ToZero")})" },
        { 1, () => $"Math.Clamp({Real(s)}, -1.5, {(s.MayThrow ? Real(s) : AnyOf("2 Data.Half"))})" },
        { 1, () => $"Math.CopySign({Real(s)}, {Int(s)})" },
        { 1, () => $"KernelMath.{AnyOf("Sin Cos Exp Log Tanh Atan")}({Real(s)})" },
        { 1, () => $"Math.{AnyOf("BitIncrement BitDecrement")}({Real(s)})" },
        { 1, () => $"((double)((float){Real(s)} {Operator(Sort.Double)} {Gen.OneOf(Int(s), AnyOf("0.1f Data.Singles[1]"))}))" },
        { 1, () => $"{AnyOf("Math.ScaleB double.ScaleB")}({Real(s)}, {Int(s)})" },
        { 1, () => $"Math.ScaleB({Real(s)}, {Int(s)} % 7 * 350 + {AnyOf("0 (-24) 323")})" },
        { 1, () => $"Math.Round({Real(s)}, {Int(s)} & 3)" },
        { 1, () => $"Math.FusedMultiplyAdd({Real(s)}, {Real(s)}, 1)" },
        { 3, s.Scratch.Where(scratch => scratch.IsArray).ToArray(), scratch => $"{scratch.Name}.{AnyOf("Sum Average")}()" },
        { 3, () => $"{AnyOf("Data.Reals Data.List Data.Memory.Span Data.Jagged[1]" + (s.HasThis ? " table" : ""))}[{Index(s)}]" },
        { 1, () => $"Data.Grid[{Index(s)}, {Index(s)}]" },
        { 1, () => $"((double)Data.Singles[{Index(s)}])" },
        { 1, () => $"Data.Rows[{Index(s)}].Weight" },
        { 4, () => $"{Any(Sort.Span, s)}[{Index(s)}]" },
        { 6, s.ScratchOf(Sort.Double), scratch => $"{Element(scratch, s)}" },
        { 1, () => $"Data.Sum({Any(Sort.Span, s)})" },
        { 2, () => $"{Any(Sort.Vec, s)}.{AnyOf("X Y Length")}" },
        { 1, () => $"{Any(Sort.Vec, s)}.Dot({Any(Sort.Vec, s)})" },
        { 3, s.Readable(Sort.Vec), vec => $"{vec}.Push({Real(s)})" },
        { 3, s.ScratchOf(Sort.Vec), scratch => $"{Element(scratch, s)}.Push({Real(s)})" },
        { 1, () => $"{Any(Sort.Tuple, s)}.Item1" },
        { 1, () => $"{Any(Sort.Complex, s)}.{AnyOf("Real Imaginary")}" },
    };

    private static Productions WholeOperation(Sort sort, Scope s) => new(sort)
    {
        { 12, () => Binary(sort, Operator(sort), s) },
        { 4, () => $"({Any(sort, s)} {AnyOf("/ %")} {Divisor(sort, s)})" },
        { 3, () => $"({Any(sort, s)} {AnyOf("<< >> >>>")} {Operand(Sort.Int, s)})" },
        { 2, () => $"({AnyOf("- ~")}{Any(sort, s)})" },
        { 4, () => $"(({Programs.TypeName(sort)}){Real(s)})" },
        { 2, () => $"(({Programs.TypeName(sort)}){Any(sort == Sort.Int ? Sort.Long : Sort.Int, s)})" },
        { 2, () => $"Math.{AnyOf("Min Max")}({Any(sort, s)}, {Operand(sort, s)})" },
        { 1, () => $"Math.Clamp({Any(sort, s)}, -2, {(s.MayThrow ? Any(sort, s) : AnyOf("5 Data.Three"))})" },
        { 1, () => $"Math.Abs({Any(sort, s)}{(s.MayThrow ? "" : " | 1")})" },
        { 1, () => $"(({Programs.TypeName(sort)})(({AnyOf("uint byte short")}){Gen.OneOf(Any(sort, s), Real(s))} {AnyOf("+ * / >> &")} 7))" },
        { s.MayThrow ? 2 : 0, () => $"checked({Leaf(sort, s)} {AnyOf("+ - *")} {Leaf(sort, s)})" },
        { sort == Sort.Int ? 1 : 0, () => $"Math.Sign({(s.MayThrow ? Real(s) : Int(s))})" },
        { sort == Sort.Int ? 1 : 0, () => $"{Any(Sort.Tuple, s)}.Item2" },
        { sort == Sort.Int ? 1 : 0, () => $"{Any(Sort.Span, s)}.Length" },
        { 2, () => $"Data.{sort}s[{Index(s)}]" },
        { 6, s.ScratchOf(sort), scratch => $"{Element(scratch, s)}" },
    };

    private static Productions BoolOperation(Scope s) => new(Sort.Bool)
    {
        { 8, () => $"({Real(s)} {Comparison} {Operand(Sort.Double, s)})" },
        { 5, () => $"({Int(s)} {Comparison} {Operand(Sort.Int, s)})" },
        { 2, () => $"({Any(Sort.Long, s)} {Comparison} {Gen.OneOf(Operand(Sort.Long, s), Int(s), Real(s))})" },
        { 8, () => Binary(Sort.Bool, AnyOf("&& || && || && || & | ^ == !="), s) },
        { 2, () => $"(!{Bool(s)})" },
        { 2, () => $"double.{AnyOf("IsNaN IsFinite IsInfinity IsInteger IsPositiveInfinity IsNormal IsEvenInteger")}({Real(s)})" },
        { 1, () => $"({Real(s)} is {AnyOf("> <=")} 0 {AnyOf("and or")} not 1)" },
        { 1, () => $"({Int(s)} is not (1 or < -2))" },
        { 1, () => $"({Any(Sort.Tuple, s)} {AnyOf("== !=")} {Any(Sort.Tuple, s)})" },
        { 1, () => $"Data.Flags[{Index(s)}]" },

        // Guards: the second operand would throw in the lanes that the first one stops.
        { 3, s.Readable(Sort.Int), i => $"({i} >= 0 && {i} < Data.Reals.Length && Data.Reals[{i}] > 0)" },
        { 2, s.Readable(Sort.Int), i => $"({i} == 0 || 100 / {i} > 40)" },
        { 1, () => $"(Math.Abs({Real(s)}) < 0 && Data.Missing[Data.Zero] > 0)" },
    };

    private static Gen<Code> Comparison { get; } = AnyOf("< > <= >= < > == !=");
}
