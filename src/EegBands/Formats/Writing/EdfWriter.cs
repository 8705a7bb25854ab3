namespace EegBands;

/// <summary>Writes EDF+ and BDF+ a record at a time, and keeps the header's count true after each.</summary>
internal sealed class EdfWriter : IRecordingWriter
{
    private readonly Stream _stream;
    private readonly WorkContext _work;
    private readonly double _rate;

    private readonly EdfHeader _header;
    private readonly EdfRecord _record;
    private readonly EdfAnnotationQueue _markers;

    private long _records;

    public EdfWriter(Stream stream, Recording first, bool isBdf, WorkContext work)
    {
        _stream = stream;
        _work = work;
        int version = first.Segments.Count > 1 ? EdfHeader.VersionWithSeams : 1;
        first = WithoutGaps(first);
        _rate = first.SampleRate;
        _header = EdfPlan.Header(first, isBdf, version);
        _record = new EdfRecord(_header, work);
        _markers = new EdfAnnotationQueue(_record.AnnotationBytes, first.Segments[0].Onset, work);
        if (_header.Signals.Sum(signal => signal.SamplesPerRecord) * _header.SampleWidth > EdfPlan.MostRecordBytes)
        {
            work.Warn(
                "No record of EDF+'s 61,440 bytes can state this rate exactly. Strict readers refuse larger ones."
            );
        }

        _stream.Write(EdfHeaderWriter.Write(_header, work.Warn));
    }

    private double RecordOnset => _records * _header.RecordDuration;

    private double RecordEnd => RecordOnset + _header.RecordDuration;

    public void Append(Recording part)
    {
        part = WithoutGaps(part);
        foreach (Marker marker in part.Markers)
        {
            _markers.Add(marker);
        }

        using WorkProgress progress = _work.Begin($"Writing {part.Name}", part.SampleCount);
        AppendSamples(part, progress);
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

    private static Recording WithoutGaps(Recording recording) =>
        recording.Segments.Count > 1 ? EdfSeams.Close(recording) : recording;

    private void AppendSamples(Recording part, WorkProgress progress)
    {
        int at = 0;
        while (at < part.SampleCount)
        {
            // A full record waits for the next sample, so that it can still say that the data end with it.
            if (_record.IsFull)
            {
                WriteRecord(endsData: false);
            }

            int count = _record.Add(part, at, part.SampleCount);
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
