using FsCheck;
using FsCheck.Fluent;
using static FastMeta.Generators.Tests.Fuzzing.Code;
using static FastMeta.Generators.Tests.Fuzzing.Expressions;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>What a variable may hold besides values and scratch space.</summary>
internal enum Thing
{
    Query,
    List,
    Dictionary,
    Box,
    Boxes,
    Jagged,
    Counter,
}

/// <summary>The grammar of objects, collections and delegates that an objective makes. Variables may share each of them.</summary>
internal static class Things
{
    public static Gen<(Code, Scope)> Declaration(Scope s)
    {
        static Gen<(Code, Scope)> Then(Scope after, FormattableString template) => Of(Sort.Statement, template).Select(code => (code, after));

        Scope d = s.Deeper;
        Scope withBox = s.Declare(Thing.Box).With(new Local($"{s.Name}.Level", Sort.Double)).With(new Local($"{s.Name}.Steps", Sort.Int));
        Scope withRow = s.Next with { Scratch = s.Scratch.Add(new Scratch(s.Name, Sort.Double, IsArray: true)) };
        Scope withDelegate = s.Next with { Functions = s.Functions.Add(new Function(s.Name, Sort.Double, [("", Sort.Double)])) };
        return new Choices<(Code, Scope)>
        {
            { 3, () => Then(s.Declare(Thing.Query), $"IEnumerable<double> {s.Name} = {Queries.Steady(d.Next)};") },
            { 2, () => Then(s.Declare(Thing.List), $"List<double> {s.Name} = [{Expressions.Real(d)}, 1, .. {Queries.Steady(d.Next, steps: 0)}];") },
            { 1, s.Named(Thing.List), other => Then(s.Declare(Thing.List), $"var {s.Name} = {other};") },
            { 1, () => Then(s.Declare(Thing.Dictionary), $"var {s.Name} = new Dictionary<int, double> {{ [3] = {Expressions.Real(d)}, [0] = 2 }};") },
            { 5, () => Then(withBox, $"Box {s.Name} = {Box(d)};") },
            { 2, () => Then(s.Declare(Thing.Boxes), $"{AnyOf("Box[] List<Box>")} {s.Name} = [{Box(d)}, {Box(d)}, new Box(1), {Box(d)}];") },
            { 2, () => Then(s.Declare(Thing.Jagged), $"double[][] {s.Name} = [{Row(d)}, {Row(d)}];") },
            { 3, s.Named(Thing.Jagged), rows => Then(withRow, $"var {s.Name} = {rows}[{AnyOf("1 Data.Zero")}];") },
            { 2, () => Then(withDelegate, $"Func<double, double> {s.Name} = {Queries.Lambda(d.InLocalFunction, Sort.Double, Sort.Double)};") },
            { 1, () => Then(withDelegate, $"Func<double, double> {s.Name} = {Box(d)}.Step;") },
            { 1, () => Then(withDelegate, $"var {s.Name} = Data.Accumulator({Expressions.Real(d)});") },
        }.Choose();
    }

    public static Gen<Code> Real(Scope s) => new Productions(Sort.Double)
    {
        { 5, () => Queries.Real(s) },
        { 2, () => $"{Box(s)}.Step({Expressions.Real(s)})" },
        { 1, () => $"new Curve({Row(s)}).At({Index(s)})" },
        { 3, s.Named(Thing.Box), box => $"({box}.Next is null ? 0.5 : {box}.Next.Level)" },
        { s.MayThrow ? 1 : 0, s.Named(Thing.Box), box => $"{box}.Next.Level" },
        { 4, s.Named(Thing.Boxes), boxes => $"{boxes}.Sum({s.Inner.Name} => {s.Inner.Name}.Level)" },
        { 4, s.Named(Thing.List), list => $"{list}[{Index(s)}]" },
        { 4, s.Named(Thing.Dictionary), table => $"{table}[{AnyOf(s.MayThrow ? "0 Data.Three 1" : "0 Data.Three")}]" },
        { 4, s.Named(Thing.Jagged), rows => $"{rows}[{AnyOf("1 Data.Zero")}][{Index(s)}]" },
    }.Choose();

    public static Gen<Code> Statement(Scope s) => new Productions(Sort.Statement)
    {
        { 1, () => $"_ = {Real(s.Deeper)};" },
        { 3, s.Named(Thing.Box), box => $"{box} = {Box(s)};" },
        { 3, s.Named(Thing.Box), box => $"{box}.Next = {Box(s)};" },
        { 3, s.Named(Thing.Boxes), boxes => $"{boxes}[{Index(s)}] = {Box(s)};" },
        { 3, s.Named(Thing.Boxes), boxes => $"foreach (var {s.Inner.Name} in {boxes}) {s.Inner.Name}.Step({Expressions.Real(s.Inner.Next)});" },
        { 4, s.Named(Thing.List), list => $"{list}[{Index(s)}] += {Expressions.Real(s)};" },
        { s.MayBeRefused ? 6 : 0, s.Named(Thing.List), list => $"if ({list}.Count < 40) {list}.Add({Expressions.Real(s)});" },
        { 4, s.Named(Thing.Dictionary), table => $"{table}[Data.Three] -= {Expressions.Real(s)};" },
        { 4, s.Named(Thing.Jagged), rows => $"{rows}[{AnyOf("1 Data.Zero")}][{Index(s)}] = {Expressions.Real(s)};" },
        { 6, s.Named(Thing.Counter), counter => $"{counter} += {Int(s)};" },
    }.Choose();

    private static Gen<Code> Box(Scope s) => new Productions(Sort.Fixed)
    {
        { 3, () => $"new {AnyOf("Box Box Damped")}({Expressions.Real(s.Deeper)})" },
        { 5, s.Named(Thing.Box), box => $"{box}" },
        { 3, s.Named(Thing.Boxes), boxes => $"{boxes}[{Index(s)}]" },
        { s.Depth > 0 ? 2 : 0, () => $"({Bool(s.Deeper)} ? (Box){Box(s.Deeper)} : {Box(s.Deeper)})" },
    }.Choose();

    private static Gen<Code> Row(Scope s) => new Productions(Sort.Fixed)
    {
        { 2, s.Arrays, array => $"{array}" },
        { 1, () => NewArray(s) },
    }.Choose();
}
