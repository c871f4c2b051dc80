using System.Numerics;

namespace FastMeta.Library;

/// <summary><see cref="Quaternion"/> on separate floats. Unlike the library, it never fuses, so its bits are the same on every machine.</summary>
[ModelOf("System.Numerics.Quaternion")]
internal static class QuaternionModel
{
    /// <summary>The library gives zero as the inverse of anything whose squared length is this or less.</summary>
    private const float NearlyZero = 1.192092896e-7f;

    public static Quaternion New(Vector3 vector, float scalar) => new(vector.X, vector.Y, vector.Z, scalar);

    public static Quaternion Zero() => default;

    public static Quaternion Identity() => new(0, 0, 0, 1);

    public static Quaternion Addition(Quaternion a, Quaternion b) => Of(Parts(a) + Parts(b));

    public static Quaternion Add(Quaternion a, Quaternion b) => a + b;

    public static Quaternion Subtraction(Quaternion a, Quaternion b) => Of(Parts(a) - Parts(b));

    public static Quaternion Subtract(Quaternion a, Quaternion b) => a - b;

    public static Quaternion UnaryNegation(Quaternion a) => Of(-Parts(a));

    public static Quaternion Negate(Quaternion a) => -a;

    public static Quaternion Multiply(Quaternion a, float b) => Of(Parts(a) * b);

    public static Quaternion Multiply(Quaternion a, Quaternion b) => new(
        (a.W * b.X) + (a.X * b.W) + (a.Y * b.Z) - (a.Z * b.Y),
        (a.W * b.Y) - (a.X * b.Z) + (a.Y * b.W) + (a.Z * b.X),
        (a.W * b.Z) + (a.X * b.Y) - (a.Y * b.X) + (a.Z * b.W),
        (a.W * b.W) - (a.X * b.X) - (a.Y * b.Y) - (a.Z * b.Z));

    public static Quaternion Concatenate(Quaternion first, Quaternion second) => second * first;

    public static Quaternion Division(Quaternion a, Quaternion b) => a * Inverse(b);

    public static Quaternion Divide(Quaternion a, Quaternion b) => a / b;

    public static bool Equality(Quaternion a, Quaternion b) => Parts(a) == Parts(b);

    public static bool Inequality(Quaternion a, Quaternion b) => !(a == b);

    public static Quaternion Conjugate(Quaternion a) => new(-a.X, -a.Y, -a.Z, a.W);

    public static Quaternion Inverse(Quaternion a) => LengthSquared(a) <= NearlyZero ? default : Of(Parts(Conjugate(a)) / LengthSquared(a));

    public static float Dot(Quaternion a, Quaternion b) => Vector4.Dot(Parts(a), Parts(b));

    public static float LengthSquared(Quaternion a) => Dot(a, a);

    public static float Length(Quaternion a) => Parts(a).Length();

    public static Quaternion Normalize(Quaternion a) => Of(Vector4.Normalize(Parts(a)));

    public static Quaternion CreateFromAxisAngle(Vector3 axis, float angle) => new(axis * MathF.Sin(angle * 0.5f), MathF.Cos(angle * 0.5f));

    public static Quaternion CreateFromYawPitchRoll(float yaw, float pitch, float roll)
    {
        var (sinYaw, cosYaw) = MathF.SinCos(yaw * 0.5f);
        var (sinPitch, cosPitch) = MathF.SinCos(pitch * 0.5f);
        var (sinRoll, cosRoll) = MathF.SinCos(roll * 0.5f);
        return new(
            (cosYaw * sinPitch * cosRoll) + (sinYaw * cosPitch * sinRoll),
            (sinYaw * cosPitch * cosRoll) - (cosYaw * sinPitch * sinRoll),
            (cosYaw * cosPitch * sinRoll) - (sinYaw * sinPitch * cosRoll),
            (cosYaw * cosPitch * cosRoll) + (sinYaw * sinPitch * sinRoll));
    }

    public static Quaternion Lerp(Quaternion a, Quaternion b, float amount) =>
        Normalize((a * (1 - amount)) + (b * (Dot(a, b) >= 0 ? amount : -amount)));

    public static Quaternion Slerp(Quaternion a, Quaternion b, float amount)
    {
        float cosine = Dot(a, b);
        float first = 1 - amount, second = amount;
        if (!(MathF.Abs(cosine) > 1 - 1e-6f))
        {
            float angle = MathF.Acos(MathF.Abs(cosine));
            float scale = 1 / MathF.Sin(angle);
            first = MathF.Sin(first * angle) * scale;
            second = MathF.Sin(second * angle) * scale;
        }

        return (a * first) + (b * (cosine < 0 ? -second : second));
    }

    private static Vector4 Parts(Quaternion a) => new(a.X, a.Y, a.Z, a.W);

    private static Quaternion Of(Vector4 parts) => new(parts.X, parts.Y, parts.Z, parts.W);
}
