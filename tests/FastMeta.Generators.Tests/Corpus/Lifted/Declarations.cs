namespace @class.Inner
{
    public static partial class Outer<TUnused>
    {
        [Objective]
        internal readonly partial record struct NestedGenericRecord<T>(double Scale)
        {
            public double Evaluate(ReadOnlySpan<double> x) => (Scale + 1) * x[0] + (typeof(T) == typeof(int) ? x[1] : 0);
        }
    }
}

namespace Clashing
{
    class Vector;

    class Span<T>;

    static class System;

    [Objective]
    partial struct NamesThatWeUseToo(double mask)
    {
        public NamesThatWeUseToo() : this(2) { }

        double Lanes => mask;

        static double EvaluateLanes512 => 3;

        public double Evaluate(ReadOnlySpan<double> Vector512)
        {
            double result = Vector512[0], taken = Vector512[1], @double = 2, _ = 3, KernelMath = 4, scratch = 5, größe = 6;
            if (result > taken) return Math.Sqrt(@double * _ + KernelMath) * mask;
            var lane = new double[] { scratch, größe };
            lane[0] += result;
            return lane[0] + Lanes + EvaluateLanes512;
        }
    }
}

[Objective]
partial struct StaticEvaluate
{
    public static double Evaluate(ReadOnlySpan<double> x) => 42;
}
