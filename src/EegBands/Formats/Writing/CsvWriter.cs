using System.Buffers;
using System.Globalization;
using System.Text;

namespace EegBands;

/// <summary>Writes Time, a column a channel, Marker and MarkerDuration. Markers go to their nearest sample.</summary>
internal sealed class CsvWriter : IRecordingWriter
{
    /// <summary>Between the markers of one sample.</summary>
    public const string MarkerSeparator = " | ";

    private const int FlushBytes = 1 << 20;
    private const int LongestNumber = 32;

    // A live marker may come after its sample, so rows wait this long for it.
    private const double PatienceSeconds = 0.2;

    private readonly Stream _stream;
    private readonly WorkContext _work;
    private readonly double _zero;
    private readonly bool _isLive;
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly PriorityQueue<Marker, (double Onset, long Arrival)> _markers = new();
    private readonly Queue<Recording> _waiting = new();
    private long _markerCount;

    public CsvWriter(Stream stream, Recording first, WorkContext work)
    {
        _stream = stream;
        _work = work;
        _isLive = first.Stream?.Run.IsLive == true;
        _zero = first.Stream is null ? 0 : first.Segments[0].Onset;
        string names = string.Join(',', first.Channels.Select(channel => Quote(ChannelNames.WithType(channel))));
        Text($"Time,{names},Marker,MarkerDuration\n");
    }

    /// <summary>
    /// Quotes a cell. An apostrophe goes before what a spreadsheet would run as a formula, and our reader takes it off.
    /// </summary>
    public static string Quote(string text)
    {
        bool isFormula = text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
        string guard = isFormula ? "'" : "";
        string escaped = text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{guard}{escaped}\"";
    }

    public void Append(Recording part)
    {
        foreach (Marker marker in part.Markers)
        {
            _markers.Enqueue(marker, (marker.Onset, _markerCount++));
        }

        _waiting.Enqueue(part);
        double patience = _isLive ? PatienceSeconds : 0;
        while (_waiting.Count > 0 && _waiting.Skip(1).Sum(block => block.Duration) >= patience)
        {
            WriteRows(_waiting.Dequeue());
        }
    }

    public void Finish()
    {
        while (_waiting.Count > 0)
        {
            WriteRows(_waiting.Dequeue());
        }

        if (_markers.Count > 0)
        {
            _work.Warn($"{Prose.Count(_markers.Count, "marker")} after the last sample had no row to go in.");
        }
    }

    private void WriteRows(Recording part)
    {
        using WorkProgress progress = _work.Begin($"Writing {part.Name}", part.SampleCount);
        foreach (Segment segment in part.Segments)
        {
            for (int t = 0; t < segment.SampleCount; t++)
            {
                WriteRow(part, segment.FirstSample + t, segment.Onset + (t / part.SampleRate));
                progress.Advance();
                if (_buffer.WrittenCount > FlushBytes)
                {
                    Flush();
                    _work.Cancellation.ThrowIfCancellationRequested();
                }
            }
        }

        Flush();
    }

    private void WriteRow(Recording part, int sample, double time)
    {
        Number(Math.Round(time - _zero, 9));
        foreach (float[] channel in part.Samples)
        {
            _buffer.Write(","u8);
            if (float.IsFinite(channel[sample]))
            {
                Number(channel[sample]);
            }
        }

        WriteMarkersBefore(time + (0.5 / part.SampleRate), 1 / part.SampleRate);
    }

    /// <summary>Ends a row with its two cells of markers.</summary>
    private void WriteMarkersBefore(double end, double sampleSeconds)
    {
        bool IsDue() => _markers.TryPeek(out Marker? next, out _) && next.Onset < end;
        if (!IsDue())
        {
            _buffer.Write(",,\n"u8);
            return;
        }

        List<Marker> due = [];
        while (IsDue())
        {
            due.Add(_markers.Dequeue());
        }

        if (due[0].Onset < end - sampleSeconds && _isLive)
        {
            _work.Warn(
                "Some markers came too late for their rows, and are on later ones. A .bdf file keeps their times."
            );
        }

        string labels = string.Join(MarkerSeparator, due.Select(marker => marker.Label));
        string durations = string.Join(MarkerSeparator, due.Select(marker => Invariant($"{marker.Duration}")));
        Text($",{Quote(labels)},{durations}\n");
    }

    private void Number<T>(T value)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(_buffer.GetSpan(LongestNumber), out int written, default, CultureInfo.InvariantCulture);
        _buffer.Advance(written);
    }

    private void Text(string text) => Encoding.UTF8.GetBytes(text, _buffer);

    private void Flush()
    {
        _stream.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
    }
}
