using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using static System.FormattableString;

namespace FastMeta.Problems.Cec;

/// <summary>Stands in for the official files: uniform shifts, orthogonal matrices and shuffles that depend only on the instance.</summary>
internal sealed class GeneratedData(int year, int instance) : CecData
{
    public override double[] Row(string file, int line, int count, double lower, double upper) =>
        [.. CocoRandom.Uniform(count, Seed(file, line)).Select(u => lower + (upper - lower) * u)];

    public override double[][] Matrix(string file, int block, int n) => CocoRandom.Rotation(n, Seed(file, block));

    public override int[] Permutation(string file, int block, int n) => CocoRandom.Permutation(n, Seed(file, block));

    /// <summary>Stored results name their instance, so this must never change.</summary>
    private int Seed(string file, int place)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(Invariant($"{year}/{file}/{place}/{instance}")));
        return 1 + (int)(BinaryPrimitives.ReadUInt32LittleEndian(hash) % (CocoRandom.Modulus - 1));
    }
}
