using System.Buffers.Binary;
using static System.Numerics.BitOperations;

namespace Bernoulli.Reports;

/// <summary>SHA-256, as in FIPS 180-4. On Linux, .NET's own ends the process if OpenSSL is not installed.</summary>
internal static class Sha256
{
    private const int BlockBytes = 64, Rounds = 64;

    private static readonly int[] Primes =
        [.. Enumerable.Range(2, 310).Where(n => Enumerable.Range(2, n - 2).All(divisor => n % divisor != 0))];

    private static readonly uint[] RoundConstants = Array.ConvertAll(Primes, prime => Fraction(Math.Cbrt(prime)));

    /// <summary>The checksum of the rest of a stream, in lower-case hexadecimal.</summary>
    public static string Of(Stream stream)
    {
        uint[] state = Array.ConvertAll(Primes[..8], prime => Fraction(Math.Sqrt(prime)));
        Span<byte> block = stackalloc byte[BlockBytes];
        long length = 0;
        int filled;
        while ((filled = stream.ReadAtLeast(block, BlockBytes, throwOnEndOfStream: false)) == BlockBytes)
        {
            Compress(state, block);
            length += BlockBytes;
        }

        // The padding is a one, then zeros, and the number of bits at the end of a block.
        block[filled..].Clear();
        block[filled] = 0x80;
        if (filled >= BlockBytes - sizeof(long))
        {
            Compress(state, block);
            block.Clear();
        }

        BinaryPrimitives.WriteInt64BigEndian(block[^sizeof(long)..], 8 * (length + filled));
        Compress(state, block);
        return string.Concat(state.Select(word => $"{word:x8}"));
    }

    private static uint Fraction(double root) => (uint)Math.ScaleB(root % 1, 32);

    private static void Compress(uint[] state, ReadOnlySpan<byte> block)
    {
        Span<uint> w = stackalloc uint[Rounds];
        var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
        for (int t = 0; t < Rounds; t++)
        {
            w[t] = t < 16 ? BinaryPrimitives.ReadUInt32BigEndian(block[(4 * t)..])
                : w[t - 16] + (RotateRight(w[t - 15], 7) ^ RotateRight(w[t - 15], 18) ^ (w[t - 15] >> 3))
                    + w[t - 7] + (RotateRight(w[t - 2], 17) ^ RotateRight(w[t - 2], 19) ^ (w[t - 2] >> 10));
            uint first = h + (RotateRight(e, 6) ^ RotateRight(e, 11) ^ RotateRight(e, 25))
                + ((e & f) ^ (~e & g)) + RoundConstants[t] + w[t];
            uint second = (RotateRight(a, 2) ^ RotateRight(a, 13) ^ RotateRight(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
            (a, b, c, d, e, f, g, h) = (first + second, a, b, c, d + first, e, f, g);
        }

        ReadOnlySpan<uint> sums = [a, b, c, d, e, f, g, h];
        for (int i = 0; i < sums.Length; i++)
        {
            state[i] += sums[i];
        }
    }
}
