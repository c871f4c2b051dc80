using System.Numerics;

namespace FastMeta.Library;

/// <summary><see cref="Vector2"/> on separate floats. Unlike the library, it never fuses, so its bits are the same on every machine.</summary>
[ModelOf("System.Numerics.Vector2")]
internal static class Vector2Model
{
    public static Vector2 New(float value) => new(value, value);

    public static Vector2 Create(float value) => new(value);

    public static Vector2 Create(float x, float y) => new(x, y);

    public static Vector2 Zero() => default;

    public static Vector2 One() => new(1f);

    public static Vector2 UnitX() => new(1, 0);

    public static Vector2 UnitY() => new(0, 1);

    public static Vector2 Addition(Vector2 a, Vector2 b) => new(a.X + b.X, a.Y + b.Y);

    public static Vector2 Add(Vector2 a, Vector2 b) => a + b;

    public static Vector2 Subtraction(Vector2 a, Vector2 b) => new(a.X - b.X, a.Y - b.Y);

    public static Vector2 Subtract(Vector2 a, Vector2 b) => a - b;

    public static Vector2 Multiply(Vector2 a, Vector2 b) => new(a.X * b.X, a.Y * b.Y);

    public static Vector2 Division(Vector2 a, Vector2 b) => new(a.X / b.X, a.Y / b.Y);

    public static Vector2 Divide(Vector2 a, Vector2 b) => a / b;

    public static Vector2 Multiply(Vector2 a, float b) => a * new Vector2(b);

    public static Vector2 Multiply(float a, Vector2 b) => b * a;

    public static Vector2 Division(Vector2 a, float b) => a / new Vector2(b);

    public static Vector2 Divide(Vector2 a, float b) => a / b;

    public static Vector2 UnaryNegation(Vector2 a) => new(-a.X, -a.Y);

    public static Vector2 Negate(Vector2 a) => -a;

    public static bool Equality(Vector2 a, Vector2 b) => a.X == b.X & a.Y == b.Y;

    public static bool Inequality(Vector2 a, Vector2 b) => !(a == b);

    public static Vector2 Abs(Vector2 a) => new(MathF.Abs(a.X), MathF.Abs(a.Y));

    public static Vector2 SquareRoot(Vector2 a) => new(MathF.Sqrt(a.X), MathF.Sqrt(a.Y));

    public static Vector2 Min(Vector2 a, Vector2 b) => new(MathF.Min(a.X, b.X), MathF.Min(a.Y, b.Y));

    public static Vector2 Max(Vector2 a, Vector2 b) => new(MathF.Max(a.X, b.X), MathF.Max(a.Y, b.Y));

    public static Vector2 Clamp(Vector2 a, Vector2 low, Vector2 high) => Min(Max(a, low), high);

    public static Vector2 Sin(Vector2 a) => new(MathF.Sin(a.X), MathF.Sin(a.Y));

    public static Vector2 Cos(Vector2 a) => new(MathF.Cos(a.X), MathF.Cos(a.Y));

    public static Vector2 Exp(Vector2 a) => new(MathF.Exp(a.X), MathF.Exp(a.Y));

    public static Vector2 Log(Vector2 a) => new(MathF.Log(a.X), MathF.Log(a.Y));

    public static Vector2 Lerp(Vector2 a, Vector2 b, float amount) => (a * (1 - amount)) + (b * amount);

    public static float Dot(Vector2 a, Vector2 b) => (a.X * b.X) + (a.Y * b.Y);

    public static float LengthSquared(Vector2 a) => Dot(a, a);

    public static float Length(Vector2 a) => MathF.Sqrt(Dot(a, a));

    public static float DistanceSquared(Vector2 a, Vector2 b) => LengthSquared(a - b);

    public static float Distance(Vector2 a, Vector2 b) => Length(a - b);

    public static Vector2 Normalize(Vector2 a) => a / Length(a);

    public static Vector2 Reflect(Vector2 a, Vector2 normal) => a - (2 * Dot(a, normal) * normal);

    public static float Cross(Vector2 a, Vector2 b) => (a.X * b.Y) - (a.Y * b.X);

    public static Vector2 Transform(Vector2 a, Matrix4x4 m) =>
        new((a.X * m.M11) + (a.Y * m.M21) + m.M41, (a.X * m.M12) + (a.Y * m.M22) + m.M42);
}
