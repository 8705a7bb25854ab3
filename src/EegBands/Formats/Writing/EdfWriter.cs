namespace EegBands;

/// <summary>Writes EDF+ and BDF+ a record at a time, and keeps the header's count true after each.</summary>
internal sealed class EdfWriter : IRecordingWriter
{
    private readonly Stream _stream;
    private readonly WorkContext _work;
    private readonly double _rate;
    private readonly double _zero;
    private readonly EdfHeader _header;
    private readonly EdfRecord _record;
    private readonly EdfAnnotationQueue _markers;
    private double _segmentOnset;
    private long _recordsInSegment;
    private long _records;

    public EdfWriter(Stream stream, Recording first, bool isBdf, WorkContext work)
    {
        _stream = stream;
        _work = work;
        _rate = first.SampleRate;
        _zero = first.Segments[0].Onset;
        _header = EdfPlan.Header(first, isBdf);
        _record = new EdfRecord(_header, work);
        _markers = new EdfAnnotationQueue(_record.AnnotationBytes, _zero, work);
        _stream.Write(EdfHeaderWriter.Write(_header, work.Warn));
    }

    private double RecordOnset => _segmentOnset + (_recordsInSegment * _header.RecordDuration);

    private double RecordEnd => RecordOnset + _header.RecordDuration;

    public void Append(Recording part)
    {
        foreach (Marker marker in part.Markers)
        {
            _markers.Add(marker);
        }

        using WorkProgress progress = _work.Begin($"Writing {part.Name}", part.SampleCount);
        foreach (Segment segment in part.Segments)
        {
            if (segment.FirstSample > 0)
            {
                BreakAt(segment.Onset - _zero);
            }

            AppendSamples(part, segment, progress);
        }
    }

    public void Finish()
    {
        // Markers that found no room go into records of padding.
        WriteRecord(endsData: !_record.IsFull || !_markers.FitsOneRecord, isLast: true);
        while (!_markers.IsEmpty)
        {
            WriteRecord(endsData: true, isLast: true);
        }
    }

    /// <summary>Ends the segment in hand, and begins one at this time in the file.</summary>
    private void BreakAt(double onset)
    {
        // A gap that the time stamps show needs no annotation, which other readers would take for an event.
        bool stampsHideGap = onset < RecordEnd + (1 / _rate);
        WriteRecord(endsData: !_record.IsFull || stampsHideGap);
        _segmentOnset = onset;
        _recordsInSegment = 0;
    }

    private void AppendSamples(Recording part, Segment segment, WorkProgress progress)
    {
        int at = segment.FirstSample;
        while (at < segment.EndSample)
        {
            // A full record waits for the next sample, so that it can still say that the data end with it.
            if (_record.IsFull)
            {
                WriteRecord(endsData: false);
            }

            int count = _record.Add(part, at, segment.EndSample);
            at += count;
            progress.Advance(count);
            if (part.Stream is null)
            {
                _work.Cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    private void WriteRecord(bool endsData, bool isLast = false)
    {
        byte[] timeStamp = EdfAnnotations.Encode(RecordOnset, duration: 0, text: "");
        List<byte> markers = _markers.Take(isLast ? null : RecordEnd);
        double dataEnd = RecordOnset + (_record.Filled / _rate);
        byte[] ending = endsData ? EdfAnnotations.Encode(dataEnd, duration: 0, EdfAnnotations.EndOfData) : [];
        WriteWholeOrNothing(_record.Complete([.. timeStamp, .. markers, .. ending]));

        _record.Clear();
        _records++;
        _recordsInSegment++;
        _stream.Position = EdfField.RecordCount.Offset;
        _stream.Write(EdfHeaderWriter.RecordCount(_records));
    }

    private void WriteWholeOrNothing(ReadOnlySpan<byte> record)
    {
        long end = _header.Bytes + (_records * record.Length);
        try
        {
            _stream.Position = end;
            _stream.Write(record);
        }
        catch (IOException)
        {
            _stream.SetLength(end);
            throw;
        }
    }
}
