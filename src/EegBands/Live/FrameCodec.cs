using System.Buffers;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// ActiView's frames: one sample of each channel, in three little-endian bytes. Status, when present, is last and
/// unsigned.
/// </summary>
internal static class FrameCodec
{
    private const int Width = ActiveTwoLayout.BytesPerSample;
    private const int LowestCount = -(1 << 23);
    private const int HighestCount = (1 << 23) - 1;

    public static unsafe float[][] Decode(ReadOnlySpan<byte> frames, int channels, bool hasStatus)
    {
        int count = frames.Length / Width / channels;
        int total = count * channels;

        // The first half takes the samples frame by frame, and the second channel by channel.
        float[] buffer = ArrayPool<float>.Shared.Rent(2 * total);
        SampleDecoder.Int24(frames, new Scaling(ActiveTwoLayout.MicrovoltsPerCount, 0), buffer.AsSpan(0, total));
        fixed (float* interleaved = buffer)
        {
            Transposer.Copy(interleaved, channels, interleaved + total, count, count, channels);
        }

        float[][] samples = new float[channels][];
        for (int c = 0; c < channels; c++)
        {
            samples[c] = buffer.AsSpan(total + (c * count), count).ToArray();
        }

        if (hasStatus)
        {
            int frameBytes = channels * Width;
            int statusOffset = frameBytes - Width;
            for (int t = 0; t < count; t++)
            {
                samples[^1][t] = SampleDecoder.UInt24(frames[((t * frameBytes) + statusOffset)..]);
            }
        }

        ArrayPool<float>.Shared.Return(buffer);
        return samples;
    }

    [MethodImpl(Lanes.Hot)]
    public static void Encode(float[][] samples, bool hasStatus, int first, int count, Span<byte> frames)
    {
        for (int c = 0; c < samples.Length; c++)
        {
            bool isStatus = hasStatus && c == samples.Length - 1;
            for (int t = 0, at = c * Width; t < count; t++, at += samples.Length * Width)
            {
                float sample = samples[c][first + t];
                int value = isStatus ? (int)sample : ToCounts(sample);
                frames[at] = (byte)value;
                frames[at + 1] = (byte)(value >> 8);
                frames[at + 2] = (byte)(value >> 16);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static int ToCounts(float microvolts) =>
        (int)Math.Clamp(Math.Round(microvolts / ActiveTwoLayout.MicrovoltsPerCount), LowestCount, HighestCount);
}
