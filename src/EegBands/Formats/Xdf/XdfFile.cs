namespace EegBands;

/// <summary>Reads the EEG stream of an XDF file, as LabRecorder writes it, with the markers of all its marker streams.</summary>
internal sealed class XdfFile : RecordingFile
{
    private const double LargestJitter = 0.1;

    private static readonly byte[] Boundary = Convert.FromHexString("43A546DCCBF5410FB30ED5467383CBE4");

    private readonly ByteSource _file;
    private readonly XdfStream _eeg;
    private readonly long[] _chunkStarts;

    private XdfFile(ImportSession session)
    {
        _file = session.File;
        XdfStream[] streams = Scan(session);
        _eeg = Choose(session, streams);
        _chunkStarts = [.. _eeg.Chunks.Select(chunk => chunk.FirstSample)];
        Array.ForEach(streams, stream => stream.Synchronize());
        Channels =
        [
            .. ArrayFile
                .Describe(session, _eeg.ChannelCount, null, Limits.CheckRate(_eeg.Rate), _eeg.Times.Count)
                .Select(
                    (channel, c) =>
                        c < _eeg.Channels.Length && _eeg.Channels[c] is var (label, unit, type)
                            ? channel with
                            {
                                Label = label,
                                Unit = string.IsNullOrWhiteSpace(unit) ? channel.Unit : unit.Trim(),

                                // Many outlets call every channel EEG, so that is left to the label.
                                Kind =
                                    string.IsNullOrWhiteSpace(type) || ChannelNames.KindOfType(type) == ChannelKind.Eeg
                                        ? null
                                        : ChannelNames.KindOfType(type),
                            }
                            : channel
                ),
        ];
        PlaceMarkers(session, streams.Where(stream => stream.HoldsMarkers));
    }

    public static FileFormat Format { get; } =
        new("XDF", start => start.AsSpan().StartsWith("XDF:"u8), session => [new XdfFile(session)]);

    public override void Read(int[] channels, long firstSample, Memory<float>[] targets)
    {
        // Time stamps lie between the samples, so the frames are gathered first and then read as an array.
        SampleType type = _eeg.Format!.Value;
        int frameBytes = _eeg.ChannelCount * type.Width(),
            count = targets[0].Length,
            found = Array.BinarySearch(_chunkStarts, firstSample);
        byte[] frames = new byte[Limits.CheckArray((long)count * frameBytes, "block of samples")];
        var cursor = new ByteCursor(_file, 0);
        for (
            int chunk = found < 0 ? ~found - 1 : found;
            chunk < _chunkStarts.Length && _chunkStarts[chunk] < firstSample + count;
            chunk++
        )
        {
            cursor.Position = _eeg.Chunks[chunk].Start;
            long end = Math.Min(
                firstSample + count,
                chunk + 1 < _chunkStarts.Length ? _chunkStarts[chunk + 1] : _eeg.Times.Count
            );
            for (long sample = _chunkStarts[chunk]; sample < end; sample++)
            {
                ReadOnlySpan<byte> frame = cursor.Take(cursor.Take(1)[0] + frameBytes)[^frameBytes..];
                if (sample >= firstSample)
                {
                    frame.CopyTo(frames.AsSpan((int)(sample - firstSample) * frameBytes));
                }
            }
        }

        ArrayLayout
            .Multiplexed(new StoredArray(new MemorySource(frames), 0, type), _eeg.ChannelCount)
            .Read(channels, 0, targets);
    }

    /// <summary>After damage, reading goes on from the next boundary chunk, which the format has for that purpose.</summary>
    private static XdfStream[] Scan(ImportSession session)
    {
        Dictionary<uint, XdfStream> streams = [];
        using WorkProgress progress = session.Work.Begin($"Scanning {session.FileName}", session.File.Length);
        for (var cursor = new ByteCursor(session.File, 4); cursor.Remaining > 0; )
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            long start = cursor.Position;
            try
            {
                ReadChunk(cursor, streams);
            }
            catch (EegException error)
                when (error.Problem == Problem.DamagedFile && streams.Values.Any(stream => stream.Times.Count > 0))
            {
                cursor.Position = NextBoundary(session.File, start);
                session.Warn(
                    cursor.Remaining > 0
                        ? "Damaged chunks were skipped."
                        : "The file is cut short or damaged near its end. Read what comes before."
                );
            }

            progress.Advance(cursor.Position - start);
        }

        return [.. streams.Values];
    }

    private static void ReadChunk(ByteCursor cursor, Dictionary<uint, XdfStream> streams)
    {
        long length = XdfStream.Length(cursor),
            end = cursor.Position + length;
        cursor.Source.Require(cursor.Position, length, "chunk");
        int tag = length >= 6 ? (int)cursor.Number(SampleType.UInt16) : 0;
        uint id = tag is 2 or 3 or 4 ? cursor.UInt32() : 0;
        XdfStream Known() =>
            streams.GetValueOrDefault(id)
            ?? throw EegException.Damaged($"A chunk belongs to stream {id}, which has no header.");
        switch (tag)
        {
            case 2:
                streams[id] = new XdfStream(cursor.Take(end - cursor.Position));
                break;
            case 3:
                Known().AddChunk(cursor, end);
                break;
            case 4:
                Known().AddClockOffset(cursor.Number(SampleType.Float64), cursor.Number(SampleType.Float64));
                break;
        }

        cursor.Position = end;
    }

    private static long NextBoundary(ByteSource file, long from)
    {
        const int Piece = 1 << 12;
        for (long at = from; at < file.Length; at += Piece - Boundary.Length)
        {
            if (file.ReadUpTo(at, Piece).AsSpan().IndexOf(Boundary) is >= 0 and var index)
            {
                return at + index + Boundary.Length;
            }
        }

        return file.Length;
    }

    private static XdfStream Choose(ImportSession session, XdfStream[] streams)
    {
        XdfStream[] signals =
        [
            .. streams.Where(stream => !stream.HoldsMarkers && stream.Rate > 0 && stream.Times.Count > 0),
        ];
        XdfStream[] fitting =
            session.Options.Stream is { } name ? [.. signals.Where(stream => ChannelSelector.IsLike(stream.Name, name))]
            : signals.Where(stream => ChannelSelector.Same(stream.Type, "EEG")).ToArray() is { Length: > 0 } eeg ? eeg
            : signals;
        string all = Prose.List(
            streams.Select(stream => $"'{stream.Name}' ({stream.Type}, {Prose.Count(stream.Times.Count, "sample")})")
        );
        XdfStream chosen = fitting.MaxBy(stream => (long)stream.Times.Count * stream.ChannelCount)
            ?? throw new EegException(
                Problem.NotEnoughData,
                $"It has no {(session.Options.Stream is null ? "" : "such ")}stream of regularly sampled numbers. Its streams are: {all}."
            );
        if (fitting.Length > 1 || (session.Options.Stream is null && !ChannelSelector.Same(chosen.Type, "EEG")))
        {
            session.Warn($"Read the stream '{chosen.Name}'. -Stream chooses among: {all}.");
        }

        return chosen;
    }

    /// <summary>An amplifier's clock drifts from its nominal rate, so a marker is placed at the sample that it was recorded with.</summary>
    private void PlaceMarkers(ImportSession session, IEnumerable<XdfStream> markerStreams)
    {
        List<double> times = _eeg.Times;
        double rate = _eeg.Rate,
            longestStep = Math.Max(0.5, 2.5 / rate);
        int[] firsts =
        [
            .. Enumerable.Range(0, times.Count).Where(i => i == 0 || Math.Abs(times[i] - times[i - 1]) > longestStep),
        ];
        (double Time, string Label)[] markers =
        [
            .. markerStreams.SelectMany(stream => stream.Times.Zip(stream.Labels)).OrderBy(marker => marker.First),
        ];
        for (int r = 0, next = 0; r < firsts.Length; r++)
        {
            int first = firsts[r],
                count = (r + 1 < firsts.Length ? firsts[r + 1] : times.Count) - first;
            double onset =
                r == 0
                    ? 0
                    : Runs[^1].Onset
                        + ((first - firsts[r - 1] - 1) / rate)
                        + Math.Max(1 / rate, times[first] - times[first - 1]);
            Runs.Add(new StoredRun(onset, first / rate));

            // A line takes out the stamps' jitter, unless they stray too far from one, as when samples were dropped.
            Line line = Line.Fit(count, i => (i, times[first + i]));
            bool isStraight =
                line.Slope > 0
                && Enumerable.Range(0, count).All(i => Math.Abs(times[first + i] - line.At(i)) < LargestJitter);
            if (count > 10 * rate && Math.Abs((line.Slope * rate) - 1) > 0.01)
            {
                session.Warn(
                    Invariant(
                        $"The stream states {rate} Hz, and its time stamps give {1 / line.Slope:0} Hz. Samples may have been dropped."
                    )
                );
            }

            double until = r + 1 < firsts.Length ? times[first + count] - (0.5 / rate) : double.MaxValue;
            for (; next < markers.Length && markers[next].Time < until; next++)
            {
                double time = markers[next].Time;
                int found = times.BinarySearch(first, count, time, null),
                    near = Math.Clamp(found < 0 ? ~found - 1 : found, first, first + count - 1);
                bool isInside = time >= times[first] && time <= times[first + count - 1];
                double sample =
                    isStraight && isInside
                        ? line.X + ((time - line.Y) / line.Slope)
                        : near - first + ((time - times[near]) * rate);
                Markers.Add(new Marker(Math.Round(onset + (sample / rate), 6), 0, markers[next].Label));
            }
        }
    }
}
