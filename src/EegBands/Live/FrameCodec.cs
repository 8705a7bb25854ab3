using System.Buffers;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>ActiView's frames: one sample of each channel, in three little-endian bytes. Status, when present, is last and unsigned.</summary>
internal static class FrameCodec
{
    private const int Width = ActiveTwoLayout.BytesPerSample;

    public static unsafe float[][] Decode(ReadOnlySpan<byte> frames, int channels, bool hasStatus)
    {
        int count = frames.Length / Width / channels,
            total = count * channels;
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

        for (int t = 0; hasStatus && t < count; t++)
        {
            samples[^1][t] = SampleDecoder.UInt24(frames[((((t + 1) * channels) - 1) * Width)..]);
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
                int value = isStatus
                    ? (int)sample
                    : (int)
                        Math.Clamp(Math.Round(sample / ActiveTwoLayout.MicrovoltsPerCount), -(1 << 23), (1 << 23) - 1);
                (frames[at], frames[at + 1], frames[at + 2]) = ((byte)value, (byte)(value >> 8), (byte)(value >> 16));
            }
        }
    }
}
