namespace EegBands;

/// <summary>Reads GDF 1 and 2.</summary>
internal sealed class GdfFile : RecordingFile
{
    private readonly GdfSignal[] _all;
    private readonly int[] _signals;
    private readonly Scaling[] _scalings;
    private readonly GdfRange[] _ranges;
    private readonly RecordLayout _records;
    private readonly ArrayLayout? _frames;

    private GdfFile(ImportSession session)
    {
        GdfHeader header = GdfHeader.Read(session.File);
        _all = header.Signals;
        _signals = [.. Enumerable.Range(0, _all.Length).Where(s => _all[s].Fields.SamplesPerRecord > 0)];
        Subject = header.Subject;
        StatedFilters = header.Signals.FirstOrDefault()?.Fields.Prefiltering ?? "";

        long dataEnd = EndOfData(header, session.File.Length);
        (int, int)[] shapes = [.. _all.Select(signal => (signal.Fields.SamplesPerRecord, signal.Type.Width()))];
        _records = new RecordLayout(session, header.Bytes, dataEnd, header.RecordCount, shapes);
        _frames = AsFrames(header, session.File);

        Channels = [.. _signals.Select(s => _all[s].Fields.Describe(header.RecordDuration, _records.RecordCount))];
        _scalings = [.. _all.Select(signal => signal.Fields.Scaling ?? Scaling.None)];
        _ranges = [.. _signals.Select(s => GdfRange.Of(_all[s].Fields))];
        GdfEvents.Read(session, header, dataEnd, Channels.Max(channel => channel.SampleRate), this);
        new GdfGaps(session, this, _ranges).Reject();
    }

    public static FileFormat Format { get; } = new("GDF", GdfHeader.Recognizes, session => [new GdfFile(session)]);

    public override void Read(int[] channels, long firstSample, Memory<float>[] targets)
    {
        int[] signals = [.. channels.Select(c => _signals[c])];
        if (_frames is null)
        {
            _records.Read(signals, firstSample, targets, Decode);
        }
        else
        {
            _frames.Read(signals, firstSample, targets);
        }

        for (int c = 0; c < signals.Length; c++)
        {
            // Records are scaled as they are decoded; frames come as they are stored.
            if (_frames is not null)
            {
                SampleDecoder.Scale(targets[c].Span, _scalings[signals[c]]);
            }

            _ranges[channels[c]].MarkMissing(targets[c].Span);
        }
    }

    /// <summary>The event table follows the data, so only the header's count can say where they end.</summary>
    private static long EndOfData(GdfHeader header, long fileLength)
    {
        double recordBytes = header.Signals.Sum(signal => (double)signal.Fields.SamplesPerRecord * signal.Type.Width());
        double statedEnd = header.Bytes + (header.RecordCount * recordBytes);
        return header.RecordCount > 0 && statedEnd < fileLength ? (long)statedEnd : fileLength;
    }

    /// <summary>BioSig writes a sample a record, which is better read as one array. Null for other files.</summary>
    private static ArrayLayout? AsFrames(GdfHeader header, BinaryFile file)
    {
        SampleType type = header.Signals[0].Type;
        bool isOneArray = header.Signals.All(signal => signal.Fields.SamplesPerRecord == 1 && signal.Type == type);
        bool hasFastPath = type is SampleType.Int16 or SampleType.Int24 or SampleType.Float32 or SampleType.Float64;
        return isOneArray && hasFastPath
            ? ArrayLayout.Multiplexed(new StoredArray(file, header.Bytes, type), header.Signals.Length)
            : null;
    }

    private void Decode(int signal, ReadOnlySpan<byte> bytes, Span<float> target) =>
        SampleDecoder.Decode(_all[signal].Type, bytes, _scalings[signal], target);
}
