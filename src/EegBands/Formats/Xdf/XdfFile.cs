namespace EegBands;

/// <summary>
/// Reads the EEG stream of an XDF file, as LabRecorder writes it, with the markers of all its marker streams.
/// </summary>
internal sealed class XdfFile : RecordingFile
{
    private readonly ByteSource _file;
    private readonly XdfStream _eeg;
    private readonly long[] _firstSamples;

    private XdfFile(ImportSession session)
    {
        _file = session.File;
        XdfStream[] streams = XdfScanner.Scan(session);
        _eeg = Choose(session, streams);
        _firstSamples = [.. _eeg.Chunks.Select(chunk => chunk.FirstSample)];
        foreach (XdfStream stream in streams)
        {
            stream.Clock.Synchronize(stream.Times);
        }

        Channels = DescribeChannels(session, _eeg);
        AddRunsAndMarkers(session, streams.Where(stream => stream.Header.HoldsMarkers));
        TriggerChannels.AddMarkers(session, this);
    }

    public static FileFormat Format { get; } =
        new("XDF", start => start.AsSpan().StartsWith(XdfScanner.Signature), session => [new XdfFile(session)]);

    public override void Read(int[] channels, long firstSample, Memory<float>[] targets)
    {
        // Time stamps lie between the samples, so the frames are gathered first and then read as an array.
        byte[] frames = ReadFrames(firstSample, targets[0].Length);
        var array = new StoredArray(new MemorySource(frames), 0, _eeg.Header.Format!.Value);
        ArrayLayout.Multiplexed(array, _eeg.Header.ChannelCount).Read(channels, 0, targets);
    }

    private byte[] ReadFrames(long firstSample, int count)
    {
        int frameBytes = _eeg.Header.FrameBytes;
        byte[] frames = new byte[Limits.CheckArray((long)count * frameBytes, "block of samples")];
        long endSample = firstSample + count;
        var cursor = new ByteCursor(_file, 0);
        for (
            int chunk = ChunkOf(firstSample);
            chunk < _firstSamples.Length && _firstSamples[chunk] < endSample;
            chunk++
        )
        {
            cursor.Position = _eeg.Chunks[chunk].Start;
            long end = Math.Min(endSample, EndOf(chunk));
            for (long sample = _firstSamples[chunk]; sample < end; sample++)
            {
                int stampBytes = cursor.Take(1)[0];
                ReadOnlySpan<byte> frame = cursor.Take(stampBytes + frameBytes)[stampBytes..];
                if (sample >= firstSample)
                {
                    frame.CopyTo(frames.AsSpan((int)(sample - firstSample) * frameBytes));
                }
            }
        }

        return frames;
    }

    private int ChunkOf(long sample)
    {
        int found = Array.BinarySearch(_firstSamples, sample);
        return found < 0 ? ~found - 1 : found;
    }

    private long EndOf(int chunk) => chunk + 1 < _firstSamples.Length ? _firstSamples[chunk + 1] : _eeg.Times.Count;

    /// <summary>The largest of the streams that fit.</summary>
    private static XdfStream Choose(ImportSession session, XdfStream[] streams)
    {
        string? wanted = session.Options.Stream;
        XdfStream[] fitting = Fitting([.. streams.Where(IsSignal)], wanted);
        string all = Prose.List(streams.Select(Describe));
        if (fitting.Length == 0)
        {
            string such = wanted is null ? "" : "such ";
            throw new EegException(
                Problem.NotEnoughData,
                $"It has no {such}stream of regularly sampled numbers. Its streams are: {all}."
            );
        }

        XdfStream chosen = fitting.MaxBy(stream => (long)stream.Times.Count * stream.Header.ChannelCount)!;
        bool isGuess = fitting.Length > 1 || (wanted is null && !IsEeg(chosen));
        if (isGuess)
        {
            session.Warn($"Read the stream '{chosen.Header.Name}'. -Stream chooses among: {all}.");
        }

        return chosen;
    }

    /// <summary>The signals with the wanted name. Without a name, those of EEG, or failing that all.</summary>
    private static XdfStream[] Fitting(XdfStream[] signals, string? wanted)
    {
        if (wanted is not null)
        {
            return [.. signals.Where(stream => Wildcard.Matches(stream.Header.Name, wanted))];
        }

        return signals.Any(IsEeg) ? [.. signals.Where(IsEeg)] : signals;
    }

    private static bool IsSignal(XdfStream stream) =>
        !stream.Header.HoldsMarkers
        && stream.Header.Rate > 0
        && stream.Times.Count > 0
        && (stream.Header.ChannelCount <= Limits.MostChannels || IsEeg(stream));

    private static bool IsEeg(XdfStream stream) => ChannelSelector.Same(stream.Header.Type, "EEG");

    private static string Describe(XdfStream stream) =>
        $"'{stream.Header.Name}' ({stream.Header.Type}, {Prose.Count(stream.Times.Count, "sample")})";

    private static StoredChannel[] DescribeChannels(ImportSession session, XdfStream stream)
    {
        XdfHeader header = stream.Header;
        double rate = Limits.CheckRate(header.Rate);
        StoredChannel[] channels = ArrayFile.Describe(session, header.ChannelCount, null, rate, stream.Times.Count);
        for (int c = 0; c < Math.Min(channels.Length, header.Channels.Length); c++)
        {
            XdfChannel stated = header.Channels[c];
            channels[c] = channels[c] with
            {
                Label = stated.Label,
                Unit = string.IsNullOrWhiteSpace(stated.Unit) ? channels[c].Unit : stated.Unit.Trim(),
                UnitIsAssumed = channels[c].UnitIsAssumed && string.IsNullOrWhiteSpace(stated.Unit),
                Kind = stated.Kind,
            };
        }

        return channels;
    }

    private void AddRunsAndMarkers(ImportSession session, IEnumerable<XdfStream> markerStreams)
    {
        double rate = _eeg.Header.Rate;
        IEnumerable<(double Time, string Label)> markers = markerStreams.SelectMany(stream =>
            stream.Times.Zip(stream.Labels)
        );
        Queue<(double Time, string Label)> waiting = new(markers.OrderBy(marker => marker.Time));
        foreach (XdfRun run in XdfRun.Split(_eeg))
        {
            Runs.Add(new StoredRun(run.Onset, run.First / rate));
            if (run.MissesNominalRate)
            {
                session.Warn(
                    Invariant($"The stream states {rate} Hz, and its time stamps give {run.MeasuredRate:0} Hz. ")
                        + "Samples may have been dropped."
                );
            }

            while (waiting.Count > 0 && waiting.Peek().Time < run.Until)
            {
                (double time, string label) = waiting.Dequeue();
                Markers.Add(new Marker(run.OnsetOf(time), 0, label));
            }
        }
    }
}
