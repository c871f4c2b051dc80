using System.Numerics;

namespace FastMeta.Library;

/// <summary><see cref="Vector3"/> on separate floats. Unlike the library, it never fuses, so its bits are the same on every machine.</summary>
[ModelOf("System.Numerics.Vector3")]
internal static class Vector3Model
{
    public static Vector3 New(float value) => new(value, value, value);

    public static Vector3 Create(float value) => new(value);

    public static Vector3 Create(float x, float y, float z) => new(x, y, z);

    public static Vector3 New(Vector2 a, float z) => new(a.X, a.Y, z);

    public static Vector3 Zero() => default;

    public static Vector3 One() => new(1f);

    public static Vector3 UnitX() => new(1, 0, 0);

    public static Vector3 UnitY() => new(0, 1, 0);

    public static Vector3 UnitZ() => new(0, 0, 1);

    public static Vector3 Addition(Vector3 a, Vector3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3 Add(Vector3 a, Vector3 b) => a + b;

    public static Vector3 Subtraction(Vector3 a, Vector3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3 Subtract(Vector3 a, Vector3 b) => a - b;

    public static Vector3 Multiply(Vector3 a, Vector3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    public static Vector3 Division(Vector3 a, Vector3 b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z);

    public static Vector3 Divide(Vector3 a, Vector3 b) => a / b;

    public static Vector3 Multiply(Vector3 a, float b) => a * new Vector3(b);

    public static Vector3 Multiply(float a, Vector3 b) => b * a;

    public static Vector3 Division(Vector3 a, float b) => a / new Vector3(b);

    public static Vector3 Divide(Vector3 a, float b) => a / b;

    public static Vector3 UnaryNegation(Vector3 a) => new(-a.X, -a.Y, -a.Z);

    public static Vector3 Negate(Vector3 a) => -a;

    public static bool Equality(Vector3 a, Vector3 b) => a.X == b.X & a.Y == b.Y & a.Z == b.Z;

    public static bool Inequality(Vector3 a, Vector3 b) => !(a == b);

    public static Vector3 Abs(Vector3 a) => new(MathF.Abs(a.X), MathF.Abs(a.Y), MathF.Abs(a.Z));

    public static Vector3 SquareRoot(Vector3 a) => new(MathF.Sqrt(a.X), MathF.Sqrt(a.Y), MathF.Sqrt(a.Z));

    public static Vector3 Min(Vector3 a, Vector3 b) => new(MathF.Min(a.X, b.X), MathF.Min(a.Y, b.Y), MathF.Min(a.Z, b.Z));

    public static Vector3 Max(Vector3 a, Vector3 b) => new(MathF.Max(a.X, b.X), MathF.Max(a.Y, b.Y), MathF.Max(a.Z, b.Z));

    public static Vector3 Clamp(Vector3 a, Vector3 low, Vector3 high) => Min(Max(a, low), high);

    public static Vector3 Sin(Vector3 a) => new(MathF.Sin(a.X), MathF.Sin(a.Y), MathF.Sin(a.Z));

    public static Vector3 Cos(Vector3 a) => new(MathF.Cos(a.X), MathF.Cos(a.Y), MathF.Cos(a.Z));

    public static Vector3 Exp(Vector3 a) => new(MathF.Exp(a.X), MathF.Exp(a.Y), MathF.Exp(a.Z));

    public static Vector3 Log(Vector3 a) => new(MathF.Log(a.X), MathF.Log(a.Y), MathF.Log(a.Z));

    public static Vector3 Lerp(Vector3 a, Vector3 b, float amount) => (a * (1 - amount)) + (b * amount);

    public static float Dot(Vector3 a, Vector3 b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z);

    public static float LengthSquared(Vector3 a) => Dot(a, a);

    public static float Length(Vector3 a) => MathF.Sqrt(Dot(a, a));

    public static float DistanceSquared(Vector3 a, Vector3 b) => LengthSquared(a - b);

    public static float Distance(Vector3 a, Vector3 b) => Length(a - b);

    public static Vector3 Normalize(Vector3 a) => a / Length(a);

    public static Vector3 Reflect(Vector3 a, Vector3 normal) => a - (2 * Dot(a, normal) * normal);

    public static Vector3 Cross(Vector3 a, Vector3 b) =>
        new((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z), (a.X * b.Y) - (a.Y * b.X));

    public static Vector3 TransformNormal(Vector3 a, Matrix4x4 m) =>
        (a.X * new Vector3(m.M11, m.M12, m.M13)) + (a.Y * new Vector3(m.M21, m.M22, m.M23)) + (a.Z * new Vector3(m.M31, m.M32, m.M33));

    public static Vector3 Transform(Vector3 a, Matrix4x4 m) => TransformNormal(a, m) + m.Translation;

    public static Vector3 Transform(Vector3 a, Quaternion rotation)
    {
        Quaternion turned = rotation * (new Quaternion(a, 0) * Quaternion.Conjugate(rotation));
        return new(turned.X, turned.Y, turned.Z);
    }
}
