namespace FastMeta.Comparators;

/// <summary>
/// A walk of 48 steps, up for each 1 bit of a word and down for each 0, lowest bit first. It needs no loop: each group of four
/// steps is worked out in its own nibble, and each pair of groups is then placed in its own byte.
/// </summary>
internal static class CoinWalk
{
    public const int Tosses = 48;

    private const long EachNibble = 0x1111_1111_1111;
    private const long EachByte = 0x0101_0101_0101;
    private const long LowNibbles = 0x0F * EachByte;

    // Added to each position, so that it fits the seven low bits of a byte.
    private const long Bias = 64;

    /// <summary>Gives where the walk ends, and its lowest and highest positions. It starts at 0.</summary>
    public static void Take(long coins, out long end, out long low, out long high)
    {
        long a = coins & EachNibble, b = (coins >>> 1) & EachNibble, c = (coins >>> 2) & EachNibble, d = (coins >>> 3) & EachNibble;
        long ups = a + b + c + d;
        long rises = Rise(a, b, c, d);
        long falls = Rise(a ^ EachNibble, b ^ EachNibble, c ^ EachNibble, d ^ EachNibble);

        // A byte may borrow from the next one for a moment. The bias repays it.
        long firstMove = ((ups & LowNibbles) << 1) - (4 * EachByte);
        long move = firstMove + ((ups >>> 3) & (LowNibbles << 1)) - (4 * EachByte);
        long moved = move + (move << 8);
        moved += (moved << 16) + (moved << 32);
        long after = moved + (Bias * EachByte);
        long first = after - move, second = first + firstMove;

        end = ((after >>> 40) & 0xFF) - Bias;
        high = LargestByte(first + (rises & LowNibbles), second + ((rises >>> 4) & LowNibbles)) - Bias;

        // The lowest position is the highest of the mirrored walk.
        const long Mirror = 2 * Bias * EachByte;
        low = Bias - LargestByte(Mirror - first + (falls & LowNibbles), Mirror - second + ((falls >>> 4) & LowNibbles));
    }

    /// <summary>The greatest height of four steps, each of which is up if it is 1. The terms say whether it reaches 1, 2, 3 and 4.</summary>
    private static long Rise(long a, long b, long c, long d) =>
        (a | (b & c)) + ((a & b) | ((a | b) & c & d)) + (a & b & c) + (a & b & c & d);

    /// <summary>The largest of the six low bytes of two words. Each must be below 128.</summary>
    private static long LargestByte(long x, long y)
    {
        const long Guards = 0x80 * EachByte;
        long excess = (x | Guards) - y;
        long guards = excess & Guards;
        long larger = y + (excess & (guards - (guards >>> 7)));

        // Words are ordered by their top byte, so each byte is moved there in turn.
        long even = Math.Max(Math.Max(larger << 56, larger << 40), larger << 24);
        long odd = Math.Max(Math.Max(larger << 48, larger << 32), larger << 16);
        return Math.Max(even, odd) >>> 56;
    }
}
