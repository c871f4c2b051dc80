using System.Numerics;

namespace FastMeta.Library;

/// <summary><see cref="Matrix4x4"/> on separate floats. Unlike the library, it never fuses, so its bits are the same on every machine.</summary>
[ModelOf("System.Numerics.Matrix4x4")]
internal static class Matrix4x4Model
{
    public static Matrix4x4 Identity() => Of(Vector4.UnitX, Vector4.UnitY, Vector4.UnitZ, Vector4.UnitW);

    public static Vector4 X(Matrix4x4 m) => new(m.M11, m.M12, m.M13, m.M14);

    public static Vector4 Y(Matrix4x4 m) => new(m.M21, m.M22, m.M23, m.M24);

    public static Vector4 Z(Matrix4x4 m) => new(m.M31, m.M32, m.M33, m.M34);

    public static Vector4 W(Matrix4x4 m) => new(m.M41, m.M42, m.M43, m.M44);

    public static Vector3 Translation(Matrix4x4 m) => new(m.M41, m.M42, m.M43);

    public static Matrix4x4 Addition(Matrix4x4 a, Matrix4x4 b) => Of(X(a) + X(b), Y(a) + Y(b), Z(a) + Z(b), W(a) + W(b));

    public static Matrix4x4 Add(Matrix4x4 a, Matrix4x4 b) => a + b;

    public static Matrix4x4 Subtraction(Matrix4x4 a, Matrix4x4 b) => Of(X(a) - X(b), Y(a) - Y(b), Z(a) - Z(b), W(a) - W(b));

    public static Matrix4x4 Subtract(Matrix4x4 a, Matrix4x4 b) => a - b;

    public static Matrix4x4 UnaryNegation(Matrix4x4 a) => Of(-X(a), -Y(a), -Z(a), -W(a));

    public static Matrix4x4 Negate(Matrix4x4 a) => -a;

    public static Matrix4x4 Multiply(Matrix4x4 a, float b) => Of(X(a) * b, Y(a) * b, Z(a) * b, W(a) * b);

    public static Matrix4x4 Multiply(Matrix4x4 a, Matrix4x4 b) =>
        Of(Vector4.Transform(X(a), b), Vector4.Transform(Y(a), b), Vector4.Transform(Z(a), b), Vector4.Transform(W(a), b));

    public static Matrix4x4 Lerp(Matrix4x4 a, Matrix4x4 b, float amount) => (a * (1 - amount)) + (b * amount);

    public static Matrix4x4 Transpose(Matrix4x4 m) => new(
        m.M11, m.M21, m.M31, m.M41,
        m.M12, m.M22, m.M32, m.M42,
        m.M13, m.M23, m.M33, m.M43,
        m.M14, m.M24, m.M34, m.M44);

    public static Matrix4x4 CreateTranslation(Vector3 shift) => Of(Vector4.UnitX, Vector4.UnitY, Vector4.UnitZ, new(shift, 1));

    public static Matrix4x4 CreateTranslation(float x, float y, float z) => CreateTranslation(new Vector3(x, y, z));

    public static Matrix4x4 CreateScale(float x, float y, float z) => Linear(new(x, 0, 0), new(0, y, 0), new(0, 0, z));

    public static Matrix4x4 CreateScale(Vector3 scales) => CreateScale(scales.X, scales.Y, scales.Z);

    public static Matrix4x4 CreateScale(float scale) => CreateScale(scale, scale, scale);

    public static Matrix4x4 CreateRotationX(float angle)
    {
        var (sin, cos) = MathF.SinCos(angle);
        return Linear(Vector3.UnitX, new(0, cos, sin), new(0, -sin, cos));
    }

    public static Matrix4x4 CreateRotationY(float angle)
    {
        var (sin, cos) = MathF.SinCos(angle);
        return Linear(new(cos, 0, -sin), Vector3.UnitY, new(sin, 0, cos));
    }

    public static Matrix4x4 CreateRotationZ(float angle)
    {
        var (sin, cos) = MathF.SinCos(angle);
        return Linear(new(cos, sin, 0), new(-sin, cos, 0), Vector3.UnitZ);
    }

    public static Matrix4x4 CreateFromQuaternion(Quaternion q) => Linear(
        new(1 - (2 * ((q.Y * q.Y) + (q.Z * q.Z))), 2 * ((q.X * q.Y) + (q.Z * q.W)), 2 * ((q.X * q.Z) - (q.Y * q.W))),
        new(2 * ((q.X * q.Y) - (q.Z * q.W)), 1 - (2 * ((q.Z * q.Z) + (q.X * q.X))), 2 * ((q.Y * q.Z) + (q.X * q.W))),
        new(2 * ((q.X * q.Z) + (q.Y * q.W)), 2 * ((q.Y * q.Z) - (q.X * q.W)), 1 - (2 * ((q.Y * q.Y) + (q.X * q.X)))));

    public static Matrix4x4 CreateFromAxisAngle(Vector3 axis, float angle) =>
        CreateFromQuaternion(Quaternion.CreateFromAxisAngle(axis, angle));

    public static Matrix4x4 CreateFromYawPitchRoll(float yaw, float pitch, float roll) =>
        CreateFromQuaternion(Quaternion.CreateFromYawPitchRoll(yaw, pitch, roll));

    public static float GetDeterminant(Matrix4x4 m)
    {
        float Minor(float a, float b, float c, float d, float e, float f, float g, float h, float i) =>
            (a * ((e * i) - (f * h))) - (b * ((d * i) - (f * g))) + (c * ((d * h) - (e * g)));

        return (m.M11 * Minor(m.M22, m.M23, m.M24, m.M32, m.M33, m.M34, m.M42, m.M43, m.M44))
            - (m.M12 * Minor(m.M21, m.M23, m.M24, m.M31, m.M33, m.M34, m.M41, m.M43, m.M44))
            + (m.M13 * Minor(m.M21, m.M22, m.M24, m.M31, m.M32, m.M34, m.M41, m.M42, m.M44))
            - (m.M14 * Minor(m.M21, m.M22, m.M23, m.M31, m.M32, m.M33, m.M41, m.M42, m.M43));
    }

    private static Matrix4x4 Linear(Vector3 x, Vector3 y, Vector3 z) => Of(new(x, 0), new(y, 0), new(z, 0), Vector4.UnitW);

    private static Matrix4x4 Of(Vector4 x, Vector4 y, Vector4 z, Vector4 w) =>
        new(x.X, x.Y, x.Z, x.W, y.X, y.Y, y.Z, y.W, z.X, z.Y, z.Z, z.W, w.X, w.Y, w.Z, w.W);
}
