using System.Numerics;

namespace FastMeta.Library;

/// <summary><see cref="Vector4"/> on separate floats. Unlike the library, it never fuses, so its bits are the same on every machine.</summary>
[ModelOf("System.Numerics.Vector4")]
internal static class Vector4Model
{
    public static Vector4 New(float value) => new(value, value, value, value);

    public static Vector4 Create(float value) => new(value);

    public static Vector4 Create(float x, float y, float z, float w) => new(x, y, z, w);

    public static Vector4 New(Vector2 a, float z, float w) => new(a.X, a.Y, z, w);

    public static Vector4 New(Vector3 a, float w) => new(a.X, a.Y, a.Z, w);

    public static Vector4 Zero() => default;

    public static Vector4 One() => new(1f);

    public static Vector4 UnitX() => new(1, 0, 0, 0);

    public static Vector4 UnitY() => new(0, 1, 0, 0);

    public static Vector4 UnitZ() => new(0, 0, 1, 0);

    public static Vector4 UnitW() => new(0, 0, 0, 1);

    public static Vector4 Addition(Vector4 a, Vector4 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z, a.W + b.W);

    public static Vector4 Add(Vector4 a, Vector4 b) => a + b;

    public static Vector4 Subtraction(Vector4 a, Vector4 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z, a.W - b.W);

    public static Vector4 Subtract(Vector4 a, Vector4 b) => a - b;

    public static Vector4 Multiply(Vector4 a, Vector4 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z, a.W * b.W);

    public static Vector4 Division(Vector4 a, Vector4 b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z, a.W / b.W);

    public static Vector4 Divide(Vector4 a, Vector4 b) => a / b;

    public static Vector4 Multiply(Vector4 a, float b) => a * new Vector4(b);

    public static Vector4 Multiply(float a, Vector4 b) => b * a;

    public static Vector4 Division(Vector4 a, float b) => a / new Vector4(b);

    public static Vector4 Divide(Vector4 a, float b) => a / b;

    public static Vector4 UnaryNegation(Vector4 a) => new(-a.X, -a.Y, -a.Z, -a.W);

    public static Vector4 Negate(Vector4 a) => -a;

    public static bool Equality(Vector4 a, Vector4 b) => a.X == b.X & a.Y == b.Y & a.Z == b.Z & a.W == b.W;

    public static bool Inequality(Vector4 a, Vector4 b) => !(a == b);

    public static Vector4 Abs(Vector4 a) => new(MathF.Abs(a.X), MathF.Abs(a.Y), MathF.Abs(a.Z), MathF.Abs(a.W));

    public static Vector4 SquareRoot(Vector4 a) => new(MathF.Sqrt(a.X), MathF.Sqrt(a.Y), MathF.Sqrt(a.Z), MathF.Sqrt(a.W));

    public static Vector4 Min(Vector4 a, Vector4 b) =>
        new(MathF.Min(a.X, b.X), MathF.Min(a.Y, b.Y), MathF.Min(a.Z, b.Z), MathF.Min(a.W, b.W));

    public static Vector4 Max(Vector4 a, Vector4 b) =>
        new(MathF.Max(a.X, b.X), MathF.Max(a.Y, b.Y), MathF.Max(a.Z, b.Z), MathF.Max(a.W, b.W));

    public static Vector4 Clamp(Vector4 a, Vector4 low, Vector4 high) => Min(Max(a, low), high);

    public static Vector4 Sin(Vector4 a) => new(MathF.Sin(a.X), MathF.Sin(a.Y), MathF.Sin(a.Z), MathF.Sin(a.W));

    public static Vector4 Cos(Vector4 a) => new(MathF.Cos(a.X), MathF.Cos(a.Y), MathF.Cos(a.Z), MathF.Cos(a.W));

    public static Vector4 Exp(Vector4 a) => new(MathF.Exp(a.X), MathF.Exp(a.Y), MathF.Exp(a.Z), MathF.Exp(a.W));

    public static Vector4 Log(Vector4 a) => new(MathF.Log(a.X), MathF.Log(a.Y), MathF.Log(a.Z), MathF.Log(a.W));

    public static Vector4 Lerp(Vector4 a, Vector4 b, float amount) => (a * (1 - amount)) + (b * amount);

    public static float Dot(Vector4 a, Vector4 b) => (a.X * b.X) + (a.Y * b.Y) + ((a.Z * b.Z) + (a.W * b.W));

    public static float LengthSquared(Vector4 a) => Dot(a, a);

    public static float Length(Vector4 a) => MathF.Sqrt(Dot(a, a));

    public static float DistanceSquared(Vector4 a, Vector4 b) => LengthSquared(a - b);

    public static float Distance(Vector4 a, Vector4 b) => Length(a - b);

    public static Vector4 Normalize(Vector4 a) => a / Length(a);

    public static Vector4 Transform(Vector4 a, Matrix4x4 m) => (a.X * new Vector4(m.M11, m.M12, m.M13, m.M14))
        + (a.Y * new Vector4(m.M21, m.M22, m.M23, m.M24))
        + (a.Z * new Vector4(m.M31, m.M32, m.M33, m.M34))
        + (a.W * new Vector4(m.M41, m.M42, m.M43, m.M44));

    public static Vector4 Transform(Vector3 a, Matrix4x4 m) => Transform(new Vector4(a, 1), m);
}
