using System.Buffers;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Numbers of one type, one after another.</summary>
internal sealed record StoredArray(ByteSource Source, long Offset, SampleType Type, bool IsBigEndian = false);

/// <summary>
/// An array read as channels over time. Steps are in elements, and trials follow one another in time.
/// </summary>
internal sealed record ArrayLayout(
    StoredArray Array,
    long ChannelStep,
    long SampleStep,
    long TrialStep = 0,
    long TrialLength = long.MaxValue
)
{
    private const int ValuesPerRead = 1 << 15;

    public static ArrayLayout Multiplexed(StoredArray array, long channels) => new(array, 1, channels);

    public static ArrayLayout Vectorized(StoredArray array, long samples) => new(array, samples, 1);

    /// <summary>Fills the targets with the stored values, unscaled.</summary>
    public void Read(int[] channels, long firstSample, Memory<float>[] targets)
    {
        bool hasFrames = ChannelStep == 1 && SampleStep > 1;
        int done = 0;
        while (done < targets[0].Length)
        {
            (long trial, long sample) = Math.DivRem(firstSample + done, TrialLength);
            long start = (trial * TrialStep) + (sample * SampleStep);
            long wantedOfTrial = Math.Min(targets[0].Length - done, TrialLength - sample);
            long samplesPerRead = Math.Max(1, ValuesPerRead / SampleStep);
            int count = (int)Math.Min(wantedOfTrial, samplesPerRead);
            if (hasFrames)
            {
                ReadFrames(channels, start, count, targets, done);
            }
            else
            {
                for (int c = 0; c < channels.Length; c++)
                {
                    ReadRun(start + (channels[c] * ChannelStep), targets[c].Span.Slice(done, count));
                }
            }

            done += count;
        }
    }

    private void Decode(long element, Span<float> target)
    {
        int width = Array.Type.Width();
        byte[] bytes = ArrayPool<byte>.Shared.Rent(target.Length * width);
        Array.Source.Read(Array.Offset + (element * width), bytes.AsSpan(0, target.Length * width));
        SampleDecoder.Decode(Array.Type, bytes, Scaling.None, target, Array.IsBigEndian);
        ArrayPool<byte>.Shared.Return(bytes);
    }

    private void ReadRun(long start, Span<float> target)
    {
        if (SampleStep == 1)
        {
            Decode(start, target);
            return;
        }

        for (int t = 0; t < target.Length; t++)
        {
            Decode(start + (t * SampleStep), target.Slice(t, 1));
        }
    }

    /// <summary>A frame is one sample of every channel, side by side. Frames are read whole and transposed.</summary>
    [MethodImpl(Lanes.Hot)]
    private unsafe void ReadFrames(int[] channels, long start, int count, Memory<float>[] targets, int at)
    {
        // The array may be a table's columns, so the last frame is read only as far as it is needed.
        int step = (int)SampleStep;
        int width = channels.Max() + 1;
        int length = ((count - 1) * step) + width;

        // The frames go at the start of the buffer, and their transpose after them.
        float[] buffer = ArrayPool<float>.Shared.Rent(length + (count * width));
        Decode(start, buffer.AsSpan(0, length));
        fixed (float* frames = buffer)
        {
            Transposer.Copy(frames, step, frames + length, count, count, width);
        }

        for (int c = 0; c < channels.Length; c++)
        {
            buffer.AsSpan(length + (channels[c] * count), count).CopyTo(targets[c].Span[at..]);
        }

        ArrayPool<float>.Shared.Return(buffer);
    }
}
