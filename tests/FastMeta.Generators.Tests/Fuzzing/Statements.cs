using FsCheck;
using FsCheck.Fluent;
using static FastMeta.Generators.Tests.Fuzzing.Code;
using static FastMeta.Generators.Tests.Fuzzing.Expressions;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>The grammar of statements. Every loop ends after a few turns, however its parts are shrunk.</summary>
internal static class Statements
{
    public static Gen<Sort> ValueSort { get; } = Gen.Elements(
        Sort.Double, Sort.Double, Sort.Double, Sort.Double, Sort.Double, Sort.Double, Sort.Int, Sort.Int, Sort.Int, Sort.Int,
        Sort.Long, Sort.Long, Sort.Bool, Sort.Bool, Sort.Vec, Sort.Tuple, Sort.Complex);

    /// <summary>So many statements, each of which may declare something for the next, and then the ending.</summary>
    public static Gen<Code> Sequence(int count, Scope scope, Func<Scope, Gen<Code>> ending) => count == 0 ? ending(scope) :
        from first in Gen.Frequency((scope.Locals.Count < 4 ? 5 : 1, Declaration(scope)), (3, Action(scope).Select(code => (code, scope))))
        from rest in Sequence(count - 1, first.Item2, ending)
        select new Code(Sort.Statement, "{0} {1}", [first.Item1, rest]);

    public static Gen<Code> Return(Scope scope) => Of(Sort.Statement, $"return {scope.Result(scope)};");

    /// <summary>A helper or local function, which sees the given scope.</summary>
    public static Gen<(Code Code, Function Function)> Method(string modifiers, string name, Scope outside) =>
        from returns in ValueSort
        from count in Gen.Choose(1, 3)
        from parameters in Parameter().ArrayOf(count)
        from length in Gen.Choose(0, 2)
        let scopes = ParameterScopes(parameters, outside with { Nesting = 1, Result = scope => Operand(returns, scope) })
        let declared = string.Join(", ", parameters.Select((p, i) => $"{p.Modifier} {Programs.TypeName(p.Sort)} {scopes[i].Name}"))
        let outs = string.Concat(parameters.Select((p, i) => p.Modifier == "out" ? $"{scopes[i].Name} = default; " : ""))
        from code in Of(Sort.Statement, $$"""{{modifiers}} {{Programs.TypeName(returns)}} {{name}}({{declared}}) { {{outs}} {{Sequence(length, scopes[^1], Return)}} }""")
        select (code, new Function(name, returns, parameters));

    private static Gen<(string Modifier, Sort Sort)> Parameter() =>
        Gen.Frequency((8, Gen.Elements("", "", "", "", "ref", "ref", "out", "in").Zip(ValueSort).Select(p => (p.Item1, p.Item2))), (1, Gen.Constant(("", Sort.Span))));

    /// <summary>The scope before each parameter, and after the last.</summary>
    private static List<Scope> ParameterScopes((string Modifier, Sort Sort)[] parameters, Scope scope)
    {
        List<Scope> scopes = [scope];
        foreach (var (modifier, sort) in parameters)
        {
            scopes.Add(scopes[^1].Declare(sort, isWritable: modifier != "in", canBeCaptured: modifier == ""));
        }

        return scopes;
    }

    private static Gen<(Code, Scope)> Declaration(Scope s)
    {
        static Gen<(Code, Scope)> Then(Scope after, FormattableString template) => Of(Sort.Statement, template).Select(code => (code, after));
        Scope WithScratch(Sort element, bool isArray) => s.Next with { Scratch = s.Scratch.Add(new Scratch(s.Name, element, isArray)) };

        return new Choices<(Code, Scope)>
        {
            { 10, () => ValueSort.SelectMany(sort => Then(s.Declare(sort), $"{AnyOf($"var {Programs.TypeName(sort)}")} {s.Name} = {Any(sort, s)};")) },
            { s.MakesThings ? 30 : 0, () => Things.Declaration(s) },
            { 5, () => ValueSort.SelectMany(sort => Then(s.Declare(sort), $"{Programs.TypeName(sort)} {s.Name} = {Literal(sort)};")) },
            { 1, () => Then(s.Declare(Sort.Double), $"double {s.Name}; if ({Bool(s)}) {s.Name} = {Real(s)}; else {s.Name} = {Literal(Sort.Double)};") },
            { 1, () => Then(s.Declare(Sort.Double).Declare(Sort.Int), $"var ({s.Name}, {s.Next.Name}) = {Any(Sort.Tuple, s)};") },
            { 1, () => Then(s.Declare(Sort.Double).Declare(Sort.Bool), $"bool {s.Next.Name} = Data.TryRoot({Real(s)}, out var {s.Name});") },
            { 1, () => Then(s.Declare(Sort.Span), $"ReadOnlySpan<double> {s.Name} = {Any(Sort.Span, s)};") },
            { 2, () => Then(WithScratch(Sort.Double, false), $"Span<double> {s.Name} = {AnyOf("stackalloc new")} double[{AnyOf("4 Data.Three+2")}];") },
            { s.MayBeRefused ? 8 : 2, () => Then(WithScratch(Sort.Double, true), $"var {s.Name} = {NewArray(s)};") },
            { 2, s.Scratch.Where(scratch => scratch.Element == Sort.Double).ToArray(), other => Then(WithScratch(Sort.Double, other.IsArray), $"var {s.Name} = {other.Name};") },
            { 1, () => Then(WithScratch(Sort.Vec, false), $"Span<Vec> {s.Name} = stackalloc Vec[4];") },
            { 1, () => Then(s.Next.With(new Local($"{s.Name}[1, 2]", Sort.Double)).With(new Local($"{s.Name}[Data.Zero, 1]", Sort.Double)), $"var {s.Name} = new double[2, 3];") },
            { 1, Places(Sort.Double, s), place => Then(s.Declare(Sort.Double, canBeCaptured: false), $"ref double {s.Name} = ref {place};") },
            { 1, () => Then(WithScratch(Sort.Double, true), $"double[] {s.Name} = [{Real(s.Deeper)}, 2, {Real(s.Deeper)}, -1];") },
            { 1, () => Then(WithScratch(Sort.Int, false), $"Span<int> {s.Name} = stackalloc int[4];") },
            {
                s.Nesting > 1 ? 4 : 0,
                () => Method("", s.Name, s.InLocalFunction).Select(method => (method.Code, s.Next with { Functions = s.Functions.Add(method.Function) }))
            },
        }.Choose();
    }

    private static Gen<Code> Action(Scope s) => s.Nesting <= 0 ? Simple(s) : new Choices<Code>
    {
        { 8 - s.Nesting, () => Simple(s) },
        { 2, () => Branch(s) },
        { 2, () => Loop(s.Inner) },
    }.Choose();

    private static Gen<Code> Block(Scope outside) =>
        from count in Gen.Elements(1, 1, 2, 2, 3)
        from jumps in Gen.Elements(true, false, false, false, false, false)
        from body in Sequence(count, outside.Inner with { Nesting = outside.Nesting - 1 }, scope => jumps ? Jump(scope) : Gen.Constant(Text(Sort.Statement, "")))
        select new Code(Sort.Fixed, "{{ {0} }}", [body]);

    private static Gen<Code> Jump(Scope s) => new Productions(Sort.Statement)
    {
        { s.CanBreak ? 4 : 0, () => $"break;" },
        { s.CanContinue ? 4 : 0, () => $"continue;" },
        { 1, () => Return(s) },
    }.Choose();

    private static Gen<Code> Simple(Scope s)
    {
        string[] arrays = s.Arrays;
        var choices = new Productions(Sort.Statement)
        {
            { s.CanBreak ? 8 : 2, () => $"if ({Bool(s)}) {{ {Jump(s)} }}" },
            { 10, Calls(s.Functions, s.Deeper), call => $"{call};" },
            { 1, () => $"_ = {Real(s)};" },
            { s.Things.IsEmpty ? 0 : 25, () => Things.Statement(s) },
            { 2, Places(Sort.Double, s), place => $"({place}, {Gen.OneOf(Places(Sort.Double, s))}) = ({Real(s.Deeper)}, {Real(s.Deeper)});" },
            { 1, Places(Sort.Double, s), place => $"Data.Swap(ref {place}, ref {Gen.OneOf(Places(Sort.Double, s))});" },
            { 3, s.Writable(Sort.Vec), vec => $"{vec}.Push({Real(s)});" },
            { 2, s.ScratchOf(Sort.Double), scratch => $"{SpanOf(scratch)}.Fill({Real(s)});" },
            { 1, s.ScratchOf(Sort.Double), scratch => $"{SpanOf(scratch)}[1..].Clear();" },
            { 2, s.ScratchOf(Sort.Double), scratch => $"{SpanOf(scratch)}.{AnyOf("Sort Sort Reverse")}();" },
            { 2, s.ScratchOf(Sort.Double), scratch => $"{Any(Sort.Span, s)}[..3].CopyTo({SpanOf(scratch)}{AnyOf("[..] [1..]")});" },
            { s.MayBeRefused ? 25 : 0, arrays, array => $"{array} = {NewArray(s)};" },
            { s.MayBeRefused ? 8 : 0, arrays, array => $"({array}, {arrays[0]}) = ({arrays[0]}, {array});" },
            { s.MayBeRefused ? 8 : 0, s.Writable(Sort.Span), span => $"{span} = {Any(Sort.Span, s)};" },
            { s.MayThrow ? 1 : 0, () => $"if ({Real(s)} == 2) throw new NotSupportedException(\"two\");" },
        };
        foreach (var (sort, weight) in new[] { (Sort.Double, 14), (Sort.Int, 10), (Sort.Long, 8), (Sort.Bool, 6), (Sort.Vec, 5), (Sort.Tuple, 4), (Sort.Complex, 5) })
        {
            choices.Add(weight, Places(sort, s), place => $"{Assignment(sort, place, s)};");
        }

        return choices.Choose();
    }

    private static string SpanOf(Scratch scratch) => scratch.IsArray ? $"{scratch.Name}.AsSpan()" : scratch.Name;

    private static Gen<Code> Branch(Scope s)
    {
        Scope section = s with { CanBreak = true };
        return new Productions(Sort.Statement)
        {
            { 5, () => $"if ({Bool(s)}) {Block(s)}" },
            { 4, () => $"if ({Bool(s)}) {Block(s)} else {Block(s)}" },
            { 1, () => $"if ({Bool(s)}) {Block(s)} else if ({Bool(s)}) {Block(s)} else {Block(s)}" },
            { 1, () => $"switch ({Int(s)}) {{ case 0: case 3: {Block(section)} break; default: {Block(section)} break; case 1: {Block(section)} break; }}" },
            { 1, () => $"switch ({Real(s)}) {{ case < 0 when {Bool(s)}: {Block(section)} break; case > 1 or <= -2: {Block(section)} break; }}" },
        }.Choose();
    }

    private static Gen<Code> Loop(Scope s)
    {
        string i = s.Name;
        Scope counted = s.Declare(Sort.Int, isWritable: false), real = s.Declare(Sort.Double, isWritable: false);
        return new Productions(Sort.Statement)
        {
            { 5, () => $"for (int {i} = 0; {i} < {AnyOf("3 4 Data.Three Data.Zero")}; {i}++) {Block(counted.InLoop)}" },
            { 2, () => $"for (int {i} = 0; {i} < ({Int(counted)} & 3); {i}++) {Block(counted.InLoop)}" },
            { 2, () => $"for (int {i} = {Int(s)} & 3; {i} != 0; {i}--) {Block(counted.InLoop)}" },
            { 1, () => $"for (double {i} = Math.Min(4, {Real(s)}); {i} > 0.4; {i} /= 2) {Block(real.InLoop)}" },
            { 1, Places(Sort.Double, counted), place => $"for (int {i} = 3; {i} >= 0; {i}--, {Assignment(Sort.Double, place, counted)}) {Block(counted.InLoop)}" },
            { 2, () => $"foreach (double {i} in {Any(Sort.Span, s)}) {Block(real.InLoop)}" },
            { 1, () => $"foreach (var {i} in {AnyOf("Data.Reals Data.List")}) {Block(real.InLoop)}" },
            { 2, () => $"{{ int {i} = 0; while ({Bool(counted)} && {i}++ < 3) {Block(counted.InLoop)} {Simple(counted)} }}" },
            { 2, () => $"{{ int {i} = 0; do {Block(counted.InLoop)} while (++{i} < 3 && {Bool(counted)}); {Simple(counted)} }}" },
            { 1, () => $"{{ int {i} = 0; while (true) {{ if (++{i} > ({Int(counted)} & 3)) break; {Block(counted.InLoop)} }} {Simple(counted)} }}" },
        }.Choose();
    }
}
