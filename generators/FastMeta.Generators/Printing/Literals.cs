using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Printing;

/// <summary>Spells a constant so that it reads back with the same type and bits, in any culture.</summary>
internal static class Literals
{
    public static string Spell(Constant constant) => (constant.Value, constant.Type.Kind) switch
    {
        (string text, _) => text,
        (double number, Kind.Single) => Spell((float)number),
        (long whole, Kind.Int32) => Spell((int)whole),
        (long whole, Kind.UInt32) => Spell((uint)whole),
        (long whole, Kind.UInt64) => Spell(unchecked((ulong)whole)),
        (long whole, < Kind.Int32) => $"({constant.Type.Name})({Spell((int)whole)})",
        var (value, _) => Spell(value!),
    };

    public static string Spell(object constant) => constant switch
    {
        double number => Real(number, "double", ""),
        float number => Real(number, "float", "f"),
        decimal number => number.ToString(CultureInfo.InvariantCulture) + "m",
        long => Plain(constant) + "L",
        ulong => Plain(constant) + "UL",
        uint => Plain(constant) + "U",
        byte => $"(byte){Plain(constant)}",
        sbyte => $"(sbyte){Plain(constant)}",
        short => $"(short){Plain(constant)}",
        ushort => $"(ushort){Plain(constant)}",
        _ => Plain(constant),
    };

    private static string Plain(object constant) =>
        SymbolDisplay.FormatPrimitive(constant, quoteStrings: true, useHexadecimalNumbers: false) ?? "default";

    private static string Real(double number, string type, string suffix)
    {
        if (double.IsNaN(number) || double.IsInfinity(number))
        {
            return $"{type}.{(number > 0 ? "PositiveInfinity" : number < 0 ? "NegativeInfinity" : "NaN")}";
        }

        // The compiler may run on the .NET Framework, whose shortest form does not always read back.
        double size = Math.Abs(number);
        string digits = size.ToString("R", CultureInfo.InvariantCulture);
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double read) || read != size)
        {
            digits = size.ToString("G17", CultureInfo.InvariantCulture);
        }

        return (BitConverter.DoubleToInt64Bits(number) < 0 ? "-" : "") + digits + (digits.All(char.IsDigit) ? ".0" : "") + suffix;
    }
}
