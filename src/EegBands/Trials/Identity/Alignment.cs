using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>A stretch over which the codes of one signal agree with another's.</summary>
/// <param name="First">Its first frame in the one.</param>
/// <param name="End">The frame after its last.</param>
/// <param name="Shift">What to add to a frame to get the other's.</param>
/// <param name="Score">How many fewer bits differ than a quarter of them.</param>
internal readonly record struct Alignment(int First, int End, int Shift, int Score)
{
    /// <summary>A shift this near to another is the same one, blurred by the frames' overlap.</summary>
    public const int Blur = 3;

    // Unrelated codes differ in four bits of eight.
    private const int ToleratedBits = 2;

    // Growth stops when the score has fallen so far from its best, which takes unrelated codes about a second.
    private const int LargestFall = 64;

    private const int LongestProbe = 32 * SignalCode.FramesPerSecond;
    private const int MostProbes = 4;

    // Frames nearer than this share samples.
    private const int NearestRival = 12;

    // The best of some thousands of unrelated stretches stays within so many standard deviations.
    private const double LuckyRival = 4.5;
    private const double SmallestLead = 0.08;

    public int Length => End - First;

    /// <summary>The best-scoring stretch around a frame.</summary>
    public static Alignment Grow(byte[] own, byte[] other, int frame, int shift)
    {
        (int ahead, int gainAhead) = Walk(own, other, frame, shift, 1);
        (int behind, int gainBehind) = Walk(own, other, frame - 1, shift, -1);
        return new Alignment(frame - behind, frame + ahead, shift, gainAhead + gainBehind);
    }

    /// <summary>
    /// By how many standard deviations the stretch agrees better here than at other places of the longer signal. It is
    /// 0 if another place comes close, as for anything periodic or repeated, which says nothing of identity.
    /// </summary>
    public double Distinctness(byte[] own, byte[] other)
    {
        int probeLength = Math.Min(Length, LongestProbe);
        int probes = Math.Min(MostProbes, Length / probeLength);
        double best = 0;
        for (int probe = 0; probe < probes; probe++)
        {
            int first = First + (probe * (Length / probes));
            double distinctness =
                own.Length > other.Length
                    ? Distinctness(other.AsSpan(first + Shift, probeLength), own, first)
                    : Distinctness(own.AsSpan(first, probeLength), other, first + Shift);
            best = Math.Max(best, distinctness);
        }

        return best;
    }

    [MethodImpl(Lanes.Hot)]
    private static (int Frames, int Gain) Walk(byte[] own, byte[] other, int from, int shift, int direction)
    {
        int first = Math.Max(0, -shift);
        int end = Math.Min(own.Length, other.Length - shift);
        (int Frames, int Gain) best = (0, 0);
        int gain = 0;
        for (int at = from; at >= first && at < end && gain > best.Gain - LargestFall; at += direction)
        {
            gain += ToleratedBits - BitOperations.PopCount((uint)(own[at] ^ other[at + shift]));
            if (gain > best.Gain)
            {
                best = (Math.Abs(at - from) + 1, gain);
            }
        }

        return best;
    }

    [MethodImpl(Lanes.Hot)]
    private static double Distinctness(ReadOnlySpan<byte> probe, byte[] codes, int place)
    {
        int count = 0;
        double sum = 0;
        double sumOfSquares = 0;
        double bestRival = 1;
        for (int distance = NearestRival; distance <= codes.Length - NearestRival; distance++)
        {
            double rival = ErrorRate(probe, codes, (place + distance) % codes.Length);
            count++;
            sum += rival;
            sumOfSquares += rival * rival;
            bestRival = Math.Min(bestRival, rival);
        }

        double error = ErrorRate(probe, codes, place);
        if (count < SignalCode.FramesPerSecond || bestRival < error + SmallestLead)
        {
            return 0;
        }

        // A short signal has too few places to show the spread, which is at least that of independent bits.
        double mean = sum / count;
        double independentBits = probe.Length * SignalCode.Bits / 4.0;
        double deviation = Math.Sqrt(Math.Max((sumOfSquares / count) - (mean * mean), 0.25 / independentBits));
        bool isRivalled = bestRival < Math.Min((error + mean) / 2, mean - (LuckyRival * deviation));
        return isRivalled ? 0 : (mean - error) / deviation;
    }

    /// <summary>The share of bits that differ. The codes wrap around.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double ErrorRate(ReadOnlySpan<byte> probe, byte[] codes, int place)
    {
        int fitting = Math.Min(probe.Length, codes.Length - place);
        long errors = DifferingBits(probe[..fitting], codes.AsSpan(place, fitting));
        errors += DifferingBits(probe[fitting..], codes.AsSpan(0, probe.Length - fitting));
        return errors / (double)(probe.Length * SignalCode.Bits);
    }

    [MethodImpl(Lanes.Hot)]
    private static int DifferingBits(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        ReadOnlySpan<ulong> firstWords = MemoryMarshal.Cast<byte, ulong>(first);
        ReadOnlySpan<ulong> secondWords = MemoryMarshal.Cast<byte, ulong>(second);
        int count = 0;
        for (int i = 0; i < firstWords.Length; i++)
        {
            count += BitOperations.PopCount(firstWords[i] ^ secondWords[i]);
        }

        for (int i = firstWords.Length * sizeof(ulong); i < first.Length; i++)
        {
            count += BitOperations.PopCount((uint)(first[i] ^ second[i]));
        }

        return count;
    }
}
