using System.Numerics;

namespace FastMeta.Perf.Awkward;

// Single precision, much of which the scalar source already does in SIMD within one candidate.
[Objective]
internal readonly partial struct SingleMath
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        float sum = 0;
        foreach (double v in x)
        {
            float f = (float)v;
            sum += MathF.Sin(f) * MathF.Exp(-f) + MathF.Sqrt(f);
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct Vector3Operators
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Vector3 previous = Vector3.UnitX;
        float sum = 0;
        for (int i = 0; i + 2 < x.Length; i += 3)
        {
            var point = new Vector3((float)x[i], (float)x[i + 1], (float)x[i + 2]);
            Vector3 step = (point - previous) * 0.5f + Vector3.Cross(point, previous);
            sum += step.Length() + Vector3.Dot(step, point);
            previous = point;
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct QuaternionOperators
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Quaternion pose = Quaternion.Identity;
        for (int i = 0; i + 3 < x.Length; i += 4)
        {
            pose *= Quaternion.Normalize(new Quaternion((float)x[i], (float)x[i + 1], (float)x[i + 2], (float)x[i + 3]));
        }

        return Vector3.Distance(Vector3.Transform(Vector3.UnitX, pose), Vector3.UnitZ);
    }
}

[Objective]
internal readonly partial struct MatrixTransform
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Matrix4x4 pose = Matrix4x4.Identity;
        for (int i = 0; i + 1 < x.Length; i += 2)
        {
            pose *= Matrix4x4.CreateRotationZ((float)x[i]) * Matrix4x4.CreateTranslation((float)x[i + 1], 0, 1);
        }

        return Vector3.Transform(Vector3.One, pose).Length();
    }
}
