using FsCheck;
using FsCheck.Fluent;
using static FastMeta.Generators.Tests.Fuzzing.Code;
using static FastMeta.Generators.Tests.Fuzzing.Expressions;
using static FastMeta.Generators.Tests.Fuzzing.Statements;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>Random objectives and rules. Each declares a class <c>Entry</c>, through which the test reaches it.</summary>
internal static class Programs
{
    public const int Dimension = 6;
    public const string InstanceHelper = "Own";
    public const string MayBeRefused = "// The generator may refuse this program.";

    // Keywords, and names that generated code might want for itself.
    private static readonly string[] Names =
    [
        "a", "b", "c", "d", "i", "j", "k", "n", "t", "sum", "@if", "@class", "@base", "value", "var1", "π", "Δt", "mask", "active", "result", "lane",
        "lanes", "scratch", "draws", "random", "live", "length", "Vector", "Vector512", "System", "global", "__m0", "_t1", "t1", "m1", "x_", "a_1", "a1",
    ];

    public static Gen<Code> Any { get; } =
        from names in Gen.Shuffle(Names)
        from mayThrow in Gen.Elements(true, false, false, false)
        from mayBeRefused in Gen.Elements(true, false, false, false, false, false)
        from depth in Gen.Elements(1, 1, 2, 2, 2, 3)
        let scope = new Scope(names, Real) { MayThrow = mayThrow, MayBeRefused = mayBeRefused, Depth = depth, Nesting = depth == 1 ? 3 : 2 }
        from program in Gen.Frequency((2, Objective(scope)), (3, Objective(scope with { MakesThings = true })), (1, Rule(scope)))
        select mayBeRefused ? program with { Format = $"{MayBeRefused}\n{program.Format}" } : program;

    /// <summary>The program that a seed stands for.</summary>
    public static Code At(long seed) => Any.Sample(1, new Rnd((ulong)seed), size: 0)[0];

    public static string TypeName(Sort sort) => sort switch
    {
        Sort.Vec or Sort.Complex => sort.ToString(),
        Sort.Tuple => "(double,int)",
        Sort.Span => "ReadOnlySpan<double>",
        _ => sort.ToString().ToLowerInvariant(),
    };

    private static Gen<Code> Objective(Scope empty) =>
        from shared in Helper("static", "Shared", empty)
        from own in Helper("", InstanceHelper, shared.Scope with { HasThis = true })
        from constrained in Gen.Elements(true, false, false, false)
        from kind in Gen.Elements("partial struct", "readonly partial struct", "partial record struct", "partial class")
        from takesArray in Gen.Elements(true, false, false)
        from keepsState in Gen.Elements(empty.MakesThings, false)
        from length in Gen.Choose(2, 6)
        let start = own.Scope.With(new Local("x", Sort.Span, IsWritable: false, CanBeCaptured: false)) with
        {
            Scratch = [.. Optional(constrained, new("g", Sort.Double, IsArray: false)), .. Optional(takesArray, new("xs", Sort.Double, IsArray: true))],
            Result = inner => Gen.Frequency((1, Real(inner)), (3, Digest(inner))),
        }
        let scope = keepsState ? WithState(start) : start
        from code in Of(Sort.Fixed, $$"""
            [Objective]
            {{kind}} Subject(double scale, double[] table)
            {
                {{(constrained ? "public int Constraints => 4;" : "")}}
                double Offset => scale - 1;
                public double Evaluate({{(takesArray ? "double[] xs" : "ReadOnlySpan<double> x")}}{{(constrained ? ", Span<double> g" : "")}})
                {
                    {{(takesArray ? "ReadOnlySpan<double> x = xs;" : "")}}
                    {{(keepsState ? Overwrite(start) : "")}}
                    {{Sequence(length, scope, Return)}}
                }
                {{shared.Code}}
                {{own.Code}}
            }
            static class Entry
            {
                public static long Calls;
                public static double Last;
                {{(empty.MayBeRefused ? "" : "[Overwritten]")}} public static double[] Work = new double[4];
                public static object Objective() => new Subject(1.75, [3, -0.25, 0, 8, 1e-3]);
                public static double[] TakeState() { double[] state = [Calls >> 32, (int)Calls, Last, .. Work]; (Calls, Last, Work) = (0, 0, new double[4]); return state; }
            }
            """)
        select code;

    private static Scratch[] Optional(bool isThere, Scratch scratch) => isThere ? [scratch] : [];

    /// <summary>Writes the state that outlives an evaluation, unless the candidate returns first.</summary>
    private static Gen<Code> Overwrite(Scope s) => Of(Sort.Fixed, $"""
        Entry.Calls++;
        {Gen.OneOf(AnyOf(";"), Of(Sort.Statement, $"if ({Bool(s)}) return 7;"))}
        Entry.Last = {Real(s)};
        Span<double> work = Entry.Work;
        work.Fill({Real(s)});
        """);

    private static Scope WithState(Scope s) => s.With(new Local("Entry.Last", Sort.Double)) with
    {
        Scratch = s.Scratch.Add(new Scratch("work", Sort.Double, IsArray: false)),
        Things = s.Things.Add(("Entry.Calls", Thing.Counter)),
    };

    private static Gen<Code> Rule(Scope empty) =>
        from shared in Helper("static", "Shared", empty)
        from sums in Gen.Elements(true, false, false)
        from length in Gen.Choose(1, 5)
        let scope = shared.Scope.With(new("p", Sort.Double)).With(new("q", Sort.Double, !sums, CanBeCaptured: false))
            .With(new("step", Sort.Double)).With(new("index", Sort.Int)).With(new("u", Sort.Double)) with
        {
            // A digest is a whole number, so the order of a sum does not show.
            Result = inner => sums ? Digest(inner) : Gen.OneOf(Real(inner), Digest(inner)),
        }
        let passing = sums ? "" : "ref"
        from code in Of(Sort.Fixed, $$"""
            static partial class Entry
            {
                [{{(sums ? "SumRule" : "UpdateRule")}}]
                static double Rule([Each] double p, [Each] {{passing}} double q, double step, [Coordinate] int index, [Draw] double u) { {{Sequence(length, scope, Return)}} }
                {{shared.Code}}
                public static double Scalar(double p, ref double q, int index, double u) => Rule(p, {{passing}} q, 0.75, index, u);
                public static double? Lanes(Row result, Row p, Row q, RandomSource random) { {{(sums ? "return Rule(p, q, 0.75, random);" : "Rule(result, p, q, 0.75, random); return null;")}} }
            }
            """)
        select code;

    private static Gen<(Gen<Code> Code, Scope Scope)> Helper(string modifiers, string name, Scope scope) => Gen.Frequency(
        (2, Gen.Constant((Gen.Constant(Text(Sort.Statement, "")), scope))),
        (1, Method(modifiers, name, scope).Select(method => (Gen.Constant(method.Code), scope with { Functions = scope.Functions.Add(method.Function) }))));

    /// <summary>A number that depends on every variable, so that no wrong bit hides behind a NaN or an unused local.</summary>
    private static Gen<Code> Digest(Scope scope)
    {
        IEnumerable<string> variables = scope.Locals.Where(local => local.IsWritable).SelectMany<Local, string>(local => local.Sort switch
        {
            Sort.Double => [$"Data.Hash({local.Name})"],
            Sort.Int or Sort.Long => [$"({local.Name} ^ ({local.Name} >> 29))"],
            Sort.Span => [$"Data.Hash({local.Name})"],
            Sort.Bool => [$"({local.Name} ? 1 : 0)"],
            Sort.Complex => [$"Data.Hash({local.Name}.Real)", $"Data.Hash({local.Name}.Imaginary)"],
            _ => [],
        });
        IEnumerable<string> things = scope.Things.SelectMany<(string Name, Thing Kind), string>(thing => thing.Kind switch
        {
            Thing.List => [$"Data.Hash({thing.Name}.ToArray())"],
            Thing.Jagged => [$"Data.Hash({thing.Name}[0])", $"Data.Hash({thing.Name}[1])"],
            Thing.Boxes => [$"Data.Hash({thing.Name}[0].Level)", $"{thing.Name}[3].Steps"],
            Thing.Query or Thing.Dictionary => [$"Data.Hash({thing.Name}{(thing.Kind == Thing.Query ? "" : ".Values")}.Sum())"],
            _ => [],
        });
        IEnumerable<string> scratch = scope.Scratch.Where(s => s.Name != "g").Select(s => $"Data.Hash({s.Name})");
        return variables.Concat(scratch).Concat(things)
            .Aggregate(Of(Sort.Long, $"Data.Hash({Real(scope)})"), (sum, term) => Of(Sort.Long, $"({sum} * 31 + {Of(Sort.Long, $"{term}")})"))
            .Select(sum => new Code(Sort.Fixed, "({0} & 0xFFFFFFFFFF)", [sum]));
    }
}
