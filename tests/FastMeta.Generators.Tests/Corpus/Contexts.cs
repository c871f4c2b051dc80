using System.Threading.Tasks;
using static FastMeta.Optimizer;
using static Common;

// Each method of Contexts gives a search whose least value is 7. A name that ends in Lifted says that a kernel must do the work.
double atTheTop = 7 + args.Length;
Contexts.FromTheTop = Minimize(x => atTheTop + Math.Abs(x[0]), Space, Brief, start: Zero);

static class Common
{
    public static readonly SearchSpace Space = SearchSpace.Box(2, -1, 1);
    public static readonly Budget Brief = new() { Evaluations = 40 };
    public static readonly double[] Zero = [0, 0];

    public static double Above(this double floor, double[] x) => floor + Math.Abs(x[0]);

    public static double Above(this string floor, double[] x) => floor.Length + Math.Abs(x[0]);
}

static class Contexts
{
    public static Result? FromTheTop;

    static readonly Result s_initialized = Minimize(x => 7 + Math.Abs(x[0]), Space, Brief, start: Zero);

    public static Result TopLevelLifted() { typeof(Program).Assembly.EntryPoint!.Invoke(null, [Array.Empty<string>()]); return FromTheTop!; }

    public static Result InitializerLifted() => s_initialized;

    public static Result NamedArgumentsLifted() => Minimize(space: Space, start: Zero, objective: static x => 7 + Math.Abs(x[0]), budget: Brief);

    public static Result AnonymousMethodLifted() => Minimize(delegate (double[] x) { return 7 + Math.Abs(x[0]); }, Space, Brief, start: Zero);

    public static Result AsyncLifted() => Later(3).Result;

    public static Result IteratorLifted() => Each().Last();

    public static Result KeywordsAndTuplesLifted()
    {
        (double Low, int High) @class = (3, 4);
        var (function, counts) = (0.0, 0);
        object held = 0.0;
        return held is double objective ? Minimize(x => @class.Low + @class.High + function + counts + objective + Math.Abs(x[0]), Space, Brief, start: Zero) : null!;
    }

    public static Result InsideALambdaLifted() => new[] { 3.0 }.Select(a => Minimize(x => a + 4 + Math.Abs(x[0]), Space, Brief, start: Zero)).Single();

    public static Result LocalFunctionsLifted()
    {
        double floor = 7;
        double Floor() => floor;
        double Cost(double[] x) => Floor() + Math.Abs(x[0]);
        return Minimize(Cost, Space, Brief, start: Zero);
    }

    public static Result ACapturedLambdaLifted()
    {
        double part = 3;
        Func<double, double[], double> model = (t, p) => part + t + Math.Abs(p[0]);
        Func<double, double> size = Math.Abs;
        return Minimize(x => new[] { 4.0 }.Sum(t => size(model(t, x))), Space, Brief, start: Zero);
    }

    public static Result ACapturedLambdaThatSeesAnotherVariable()
    {
        double floor = 7;
        Func<double> outer = () => floor;
        Result Inner(double floor) => Minimize(x => outer() + 0 * floor + Math.Abs(x[0]), Space, Brief, start: Zero);
        return Inner(1);
    }

    public static Result TwoVariablesOfOneName()
    {
        Result result;
        double other = 0;
        { double floor = 1; Func<double> first = () => floor + other; other = first() - 1; }
        { double floor = 7; result = Minimize(x => floor + other + Math.Abs(x[0]), Space, Brief, start: Zero); }
        return result;
    }

    public static Result AShadowedVariable()
    {
        double floor = 1;
        Func<double> outer = () => floor;
        Result Inner(double floor) => Minimize(x => floor + outer.GetHashCode() * 0 + Math.Abs(x[0]), Space, Brief, start: Zero);
        return Inner(7);
    }

    public static Result AnAnonymousType() { var data = new { Floor = 7.0 }; return Minimize(x => data.Floor + Math.Abs(x[0]), Space, Brief, start: Zero); }

    public static Result AQueryVariable() => (from a in new[] { 3.0 } let b = a + 4 select Minimize(x => b + Math.Abs(x[0]), Space, Brief, start: Zero)).Single();

    public static Result AGenericMethod() => Generic(7f);

    public static Result AGenericMethodGroupLifted() => Minimize(SizeOf<long>, Space, Brief, start: Zero);

    public static Result AGenericClass() => new Shelf<string>(["a"]).Solve();

    public static Result APrimaryConstructorLifted() => new Plant(7).Solve();

    public static Result AnInitializerOfAPrimaryConstructor() => new Plant(7).Early;

    public static Result ABaseConstructor() => new Pump(7).Solved;

    public static Result APrivateNestedClass() => new Hidden().Solve();

    public static Result AFileLocalClass() => new Local().Solve();

    public static Result AnExtension() => Minimize("seventh".Above, Space, Brief, start: Zero);

    public static Result AnExtensionInALambdaLifted() => Minimize(x => 7.0.Above(x), Space, Brief, start: Zero);

    public static Result AnInterface() { ICost cost = new Plant(7); return Minimize(cost.Of, Space, Brief, start: Zero); }

    public static Result AnInheritedMethodLifted() => Minimize(new Station().Of, Space, Brief, start: Zero);

    public static Result ALocalThatChanges()
    {
        Func<double[], double> cost = x => 1;
        Action change = () => cost = x => 7 + Math.Abs(x[0]);
        change();
        return Minimize(cost, Space, Brief, start: Zero);
    }

    public static Result ALocalThatAnotherMethodChanges()
    {
        Func<double[], double> cost = x => 1;
        void Change() => cost += x => 7 + Math.Abs(x[0]);
        Change();
        return Minimize(cost, Space, Brief, start: Zero);
    }

    public static Result AVariableThatTheLambdaSetsLifted()
    {
        double last = -1;
        Result result = Minimize(x => last = 7 + Math.Abs(x[0]), Space, Brief, start: Zero);
        return last >= 7 ? result : null!;
    }

    public static Result ARecursiveLocalFunction()
    {
        double floor = 7;
        double Cost(double[] x) => x[0] < 0 ? Cost([-x[0], 0]) : floor + x[0];
        return Minimize(Cost, Space, Brief, start: Zero);
    }

    public static Result AnObsoleteMemberLifted()
    {
#pragma warning disable CS0618
        return Minimize(x => Plant.Old + Math.Abs(x[0]), Space, Brief, start: Zero);
    }

    public static Result AMemberThatOnlyItsOwnClassMayUse() => Plant.UseRetired();

    static double SizeOf<T>(double[] x) where T : unmanaged => System.Runtime.CompilerServices.Unsafe.SizeOf<T>() - 1 + Math.Abs(x[0]);

    static Result Generic<T>(T floor) where T : System.Numerics.INumber<T> => Minimize(x => double.CreateChecked(floor) + Math.Abs(x[0]), Space, Brief, start: Zero);

    static async Task<Result> Later(double part)
    {
        double rest = await Task.FromResult(4.0);
        return Minimize(x => part + rest + Math.Abs(x[0]), Space, Brief, start: Zero);
    }

    static IEnumerable<Result> Each()
    {
        foreach (int floor in new[] { 1, 7 }) yield return Minimize(x => floor + Math.Abs(x[0]), Space, Brief, start: Zero);
    }

    private sealed class Hidden
    {
        readonly double _floor = 7;

        public Result Solve() => Minimize(x => _floor + Math.Abs(x[0]), Space, Brief, start: Zero);
    }
}

interface ICost { double Of(double[] x); }

class Plant(double floor) : ICost
{
    [Obsolete("Gone.")] public static double Old = 7;
    [Obsolete("Gone.", error: true)] public static double Retired = 7;

    public Result Early { get; } = Minimize(x => floor + Math.Abs(x[0]), Space, Brief, start: Zero);

    public Result Solve() => Minimize(x => floor + Math.Abs(x[0]), Space, Brief, start: Zero);

    public double Of(double[] x) => floor + Math.Abs(x[0]);

    public static Result UseRetired() => (Result)typeof(Plant).GetMethod("WithRetired")!.Invoke(null, null)!;

    [Obsolete("Gone.")] public static Result WithRetired() => Minimize(x => Retired + Math.Abs(x[0]), Space, Brief, start: Zero);
}

class Station() : Plant(7);

class Machine(Result solved) { public Result Solved => solved; }

class Pump(double floor) : Machine(Minimize(x => floor + Math.Abs(x[0]), Space, Brief, start: Zero));

class Shelf<T>(T[] items)
{
    public Result Solve() => Minimize(x => items.Length + 6 + Math.Abs(x[0]), Space, Brief, start: Zero);
}

file class Local
{
    readonly double _floor = 7;

    public Result Solve() => Minimize(x => _floor + Math.Abs(x[0]), Space, Brief, start: Zero);
}
