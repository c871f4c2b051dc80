// Cases that the generator treats specially, and what random programs once got wrong.

[Objective]
partial struct MemberWithOurName
{
    private const double Lanes = 2;

    public double Evaluate(ReadOnlySpan<double> x) => Math.Sqrt(Lanes * Math.Abs(x[0]));
}

[Objective]
partial struct MeanOfNegativeZeros
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[] zeros = [-0.0 * Math.Abs(x[0]), -0.0];
        return Math.CopySign(1, zeros.Average());
    }
}

[Objective]
partial struct PowersOfTwoAndTenNear
{
    public double Evaluate(ReadOnlySpan<double> x) => Math.Pow(10, 100 * x[0]) + Math.Pow(2, x[1]) + Math.Pow(10, x.Length);
}
