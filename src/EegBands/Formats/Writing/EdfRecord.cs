using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>The data record that is being filled: the counts of each channel in turn, then the annotations.</summary>
internal sealed class EdfRecord
{
    private readonly EdfHeader _header;
    private readonly WorkContext _work;
    private readonly Scaling[] _scalings;
    private readonly int _length;
    private readonly byte[] _bytes;
    private readonly int[] _lastCounts;

    public EdfRecord(EdfHeader header, WorkContext work)
    {
        EdfSignal[] channels = header.Signals[..^1];
        _header = header;
        _work = work;
        _scalings = [.. channels.Select(signal => signal.Scaling ?? Scaling.None)];
        _length = channels[0].SamplesPerRecord;
        AnnotationBytes = header.Signals[^1].SamplesPerRecord * header.SampleWidth;
        _bytes = new byte[(channels.Length * _length * header.SampleWidth) + AnnotationBytes];
        _lastCounts = new int[channels.Length];
    }

    public int AnnotationBytes { get; }

    /// <summary>The samples a channel that it holds so far.</summary>
    public int Filled { get; private set; }

    public bool IsFull => Filled == _length;

    /// <summary>Takes as many of the samples from start to end as fit, and returns how many.</summary>
    public int Add(Recording part, int start, int end)
    {
        int count = Math.Min(_length - Filled, end - start);
        for (int c = 0; c < _scalings.Length; c++)
        {
            Encode(c, part.Samples[c].AsSpan(start, count));
        }

        Filled += count;
        return count;
    }

    /// <summary>The bytes to write. Padding repeats the last sample, so that it adds no step and no trigger.</summary>
    public ReadOnlySpan<byte> Complete(ReadOnlySpan<byte> annotations)
    {
        for (int c = 0; c < _lastCounts.Length; c++)
        {
            for (int t = Filled; t < _length; t++)
            {
                Put(_bytes.AsSpan(((c * _length) + t) * _header.SampleWidth, _header.SampleWidth), _lastCounts[c]);
            }
        }

        Span<byte> annotationSignal = _bytes.AsSpan(^AnnotationBytes);
        annotationSignal.Clear();
        annotations.CopyTo(annotationSignal);
        return _bytes;
    }

    public void Clear() => Filled = 0;

    [MethodImpl(Lanes.Hot)]
    private void Encode(int channel, ReadOnlySpan<float> samples)
    {
        // Status words are bits, not amounts, so they are cut to width and never clipped.
        EdfSignal signal = _header.Signals[channel];
        bool isStatus = signal.Transducer == EdfSignal.StatusTransducer;
        double top = isStatus ? int.MaxValue : EdfHeader.LargestCount(_header.IsBdf);
        double bottom = -top - 1;
        Scaling scaling = _scalings[channel];
        double perUnit = 1 / scaling.Gain;
        bool clipped = false;
        bool missing = false;
        int count = _lastCounts[channel];
        int width = _header.SampleWidth;
        Span<byte> bytes = _bytes.AsSpan(((channel * _length) + Filled) * width, samples.Length * width);
        for (int t = 0; t < samples.Length; t++)
        {
            double exact = Math.Round((samples[t] * perUnit) + scaling.Zero);
            if (exact >= bottom && exact <= top)
            {
                count = double.ConvertToIntegerNative<int>(exact);
            }
            else if (double.IsNaN(exact))
            {
                missing = true;
            }
            else
            {
                clipped = true;
                count = (int)(exact > top ? top : bottom);
            }

            Put(bytes.Slice(t * width, width), count);
        }

        _lastCounts[channel] = count;
        if (clipped)
        {
            string advice = _header.IsBdf ? "" : " BDF has 256 times the range.";
            _work.Warn($"Channel {signal.Label} went beyond the file's range and was clipped.{advice}");
        }
        else if (missing)
        {
            _work.Warn(
                $"Channel {signal.Label} has missing samples, which this format cannot hold: "
                    + "each repeats the one before. CSV keeps them."
            );
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Put(Span<byte> sample, int count)
    {
        sample[0] = (byte)count;
        sample[1] = (byte)(count >> 8);
        if (sample.Length > 2)
        {
            sample[2] = (byte)(count >> 16);
        }
    }
}
