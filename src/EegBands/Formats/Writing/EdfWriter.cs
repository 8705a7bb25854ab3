using System.Runtime.CompilerServices;
using System.Text;

namespace EegBands;

/// <summary>Writes EDF+ and BDF+ a record at a time, and keeps the header's count true after each.</summary>
internal sealed class EdfWriter : IRecordingWriter
{
    // Room for a record's time stamp and an end-of-data annotation.
    private const int ReservedBytes = 90;
    private const int StreamBytesASecond = 2400;

    private readonly Stream _stream;
    private readonly WorkContext _work;
    private readonly EdfHeader _header;
    private readonly Scaling?[] _scalings;
    private readonly double _rate;
    private readonly double _zero;
    private readonly int _perRecord;
    private readonly int _markerBytes;
    private readonly byte[] _record;
    private readonly int[] _lastCounts;
    private readonly Queue<(double Onset, byte[] Bytes)> _annotations = new();
    private double _segmentOnset;
    private long _recordsInSegment;
    private long _records;
    private int _filled;

    public EdfWriter(Stream stream, Recording first, bool isBdf, WorkContext work)
    {
        (_stream, _work, _rate, _zero) = (stream, work, first.SampleRate, first.Segments[0].Onset);
        _perRecord = EdfPlan.RecordLength(first);
        double duration = EdfPlan.Fit(_perRecord / _rate, Math.Round);
        int width = isBdf ? 3 : 2;

        // A whole recording's markers are known: its records get room for the busiest of them.
        int room = first.Stream is not null
            ? (int)Math.Max(600, StreamBytesASecond * duration)
            : first
                .Markers.GroupBy(marker =>
                    (long)(
                        Math.Clamp(marker.Onset - _zero, 0, first.Segments[^1].Onset + first.Segments[^1].Duration)
                        / duration
                    )
                )
                .Select(markers => 2 * markers.Sum(marker => Encode(marker).Length))
                .DefaultIfEmpty()
                .Max();
        int annotationSamples = (room + ReservedBytes + width - 1) / width,
            top = isBdf ? (1 << 23) - 1 : short.MaxValue;
        _markerBytes = (annotationSamples * width) - ReservedBytes;

        string format = isBdf ? "BDF" : "EDF";
        EdfSignal[] signals = [.. first.Channels.Select((_, c) => EdfPlan.Signal(first, c, _perRecord, isBdf))];
        _header = new EdfHeader(
            isBdf,
            0,
            duration,
            [.. signals, new EdfSignal($"{format} Annotations", "", -1, 1, -top - 1, top, annotationSamples)]
        )
        {
            Patient = first.Subject,
            StartTime = first.Parts.StartTime?.AddSeconds(_zero),
            Variant = $"{format}+{(first.Segments.Count > 1 ? 'D' : 'C')}",
        };
        _scalings = [.. signals.Select(signal => signal.Scaling)];
        _record = new byte[((signals.Length * _perRecord) + annotationSamples) * width];
        _lastCounts = new int[signals.Length];
        _stream.Write(EdfHeaderWriter.Write(_header, work.Warn));
    }

    private double RecordOnset => _segmentOnset + (_recordsInSegment * _header.RecordDuration);

    public void Append(Recording part)
    {
        foreach (Marker marker in part.Markers)
        {
            _annotations.Enqueue((marker.Onset - _zero, Encode(Shortened(marker))));
        }

        using WorkProgress progress = _work.Begin($"Writing {part.Name}", part.SampleCount);
        foreach (Segment segment in part.Segments)
        {
            if (segment.FirstSample > 0)
            {
                // A gap that the time stamps show needs no annotation, which other readers would take for an event.
                WriteRecord(
                    endsData: _filled < _perRecord
                        || segment.Onset - _zero < RecordOnset + _header.RecordDuration + (1 / _rate)
                );
                (_segmentOnset, _recordsInSegment) = (segment.Onset - _zero, 0);
            }

            // A full record waits for the next sample, so that it can still say that the data end with it.
            for (int at = segment.FirstSample, count; at < segment.EndSample; at += count)
            {
                if (_filled == _perRecord)
                {
                    WriteRecord(endsData: false);
                }

                count = Math.Min(_perRecord - _filled, segment.EndSample - at);
                for (int c = 0; c < _scalings.Length; c++)
                {
                    Encode(c, part.Samples[c].AsSpan(at, count));
                }

                _filled += count;
                progress.Advance(count);
                if (part.Stream is null)
                {
                    _work.Cancellation.ThrowIfCancellationRequested();
                }
            }
        }
    }

    public void Finish()
    {
        // Markers that found no room go into records of padding.
        WriteRecord(
            endsData: _filled < _perRecord || _annotations.Sum(item => item.Bytes.Length) > _markerBytes,
            isLast: true
        );
        while (_annotations.Count > 0)
        {
            WriteRecord(endsData: true, isLast: true);
        }
    }

    private static byte[] Encode(string stamp, string text) => Encoding.UTF8.GetBytes($"{stamp}\u0014{text}\u0014\0");

    private static string Stamp(double onset) => $"{(onset < 0 ? "" : "+")}{EdfPlan.Format(onset)}";

    private byte[] Encode(Marker marker) =>
        Encode(
            Stamp(marker.Onset - _zero) + (marker.Duration > 0 ? $"\u0015{EdfPlan.Format(marker.Duration)}" : ""),
            string.Concat(marker.Label.Select(c => c is '\0' or '\u0014' or '\u0015' ? ' ' : c))
        );

    private Marker Shortened(Marker marker)
    {
        if (Encode(marker).Length <= _markerBytes)
        {
            return marker;
        }

        _work.Warn("A marker's text was too long for a record, and was cut.");
        return marker with { Label = marker.Label[..(_markerBytes / 4)] };
    }

    [MethodImpl(Lanes.Hot)]
    private void Encode(int channel, ReadOnlySpan<float> samples)
    {
        Scaling scaling = _scalings[channel] ?? Scaling.None;
        double top = _header.Signals[channel].Transducer == EdfSignal.StatusTransducer
                ? int.MaxValue
                : (1 << ((8 * _header.SampleWidth) - 1)) - 1,
            perUnit = 1 / scaling.Gain;
        bool clipped = false,
            missing = false;
        int count = _lastCounts[channel];
        for (int t = 0; t < samples.Length; t++)
        {
            double exact = Math.Round((samples[t] * perUnit) + scaling.Zero);
            missing |= double.IsNaN(exact);
            clipped |= exact > top || exact < -top - 1;
            count = double.IsNaN(exact) ? count : (int)Math.Clamp(exact, -top - 1, top);
            Put(channel, _filled + t, count);
        }

        _lastCounts[channel] = count;
        if (clipped || missing)
        {
            _work.Warn(
                clipped
                    ? $"Channel {_header.Signals[channel].Label} went beyond the file's range and was "
                        + $"clipped.{(_header.IsBdf ? "" : " BDF has 256 times the range.")}"
                    : $"Channel {_header.Signals[channel].Label} has missing samples, which this format cannot hold: each repeats the one before. CSV keeps them."
            );
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void Put(int channel, int sample, int count)
    {
        int at = ((channel * _perRecord) + sample) * _header.SampleWidth;
        (_record[at], _record[at + 1]) = ((byte)count, (byte)(count >> 8));
        if (_header.IsBdf)
        {
            _record[at + 2] = (byte)(count >> 16);
        }
    }

    /// <summary>Padding repeats the last sample, so that it adds no step and no trigger.</summary>
    private void WriteRecord(bool endsData, bool isLast = false)
    {
        for (int c = 0; c < _lastCounts.Length; c++)
        {
            for (int t = _filled; t < _perRecord; t++)
            {
                Put(c, t, _lastCounts[c]);
            }
        }

        List<byte> markers = [];
        while (
            _annotations.TryPeek(out var next)
            && markers.Count + next.Bytes.Length <= _markerBytes
            && (isLast || next.Onset < RecordOnset + _header.RecordDuration)
        )
        {
            markers.AddRange(_annotations.Dequeue().Bytes);
        }

        byte[] text =
        [
            .. Encode(Stamp(RecordOnset), ""),
            .. markers,
            .. endsData ? Encode(Stamp(RecordOnset + (_filled / _rate)), EdfAnnotations.EndOfData) : [],
        ];
        Span<byte> annotations = _record.AsSpan(_lastCounts.Length * _perRecord * _header.SampleWidth);
        annotations.Clear();
        text.CopyTo(annotations);

        long end = _header.Bytes + (_records * _record.Length);
        try
        {
            _stream.Position = end;
            _stream.Write(_record);
        }
        catch (IOException)
        {
            _stream.SetLength(end);
            throw;
        }

        (_records, _recordsInSegment, _filled) = (_records + 1, _recordsInSegment + 1, 0);
        _stream.Position = EdfHeaderWriter.RecordCountOffset;
        _stream.Write(EdfHeaderWriter.RecordCount(_records));
    }
}
