namespace EegBands;

/// <summary>Reads continuous recordings in FIF, the format of MNE and of Neuromag systems.</summary>
internal sealed class FifFile : RecordingFile
{
    private readonly FifInfo _info;
    private readonly FifSamples _samples;

    // Where in the file each of Channels is, since MEG is left out.
    private readonly int[] _places;

    private FifFile(ImportSession session, FifBlock file)
    {
        _info = FifInfo.Read(file);
        _places = _info.PlacesWithoutMeg(session);
        _samples = FifParts.ReadSamples(session, file, _info);
        Part = FifNames.WithoutExtension(session.FileName);
        Subject = _info.Subject;
        StatedFilters = _info.Filters;
        Channels = [.. _places.Select(place => _info.Describe(_info.Channels[place], _samples.Count))];
        if (_info.Date + (FirstSample / _info.Rate) is { } start && Math.Abs(start) <= uint.MaxValue)
        {
            StartTime = DateTime.UnixEpoch.AddSeconds(start);
        }

        AddAnnotations(file.Find(FifBlockKind.Annotations));
        Runs.AddRange(_samples.Runs);
        Markers.AddRange(EventsBeside(session) ?? Triggers(session));
    }

    public static FileFormat Format { get; } = new("FIF", FifSource.Recognizes, Open);

    /// <summary>The acquisition's number for the first sample. Event files count from its zero.</summary>
    public long FirstSample => _samples.First;

    public override void Read(int[] channels, long firstSample, Memory<float>[] targets) =>
        _samples.Read([.. channels.Select(c => _places[c])], firstSample, targets);

    /// <summary>
    /// A wildcard also catches files that are read with another one. They give a word, and no recording.
    /// </summary>
    private static RecordingFile[] Open(ImportSession session)
    {
        FifBlock file = FifSource.Open(session.File, session.Work.Cancellation);
        if (FifEvents.BlockOf(file) is not null && FifNames.OpenRecording(session) is { } recording)
        {
            session.Warn($"Skipped: it holds only events, which are read with {Path.GetFileName(recording.Path)}.");
            return [];
        }

        if (file.Find(FifBlockKind.Epochs) is not null)
        {
            return [FifEpochs.Open(session, file)];
        }

        if (FifParts.RawBlockOf(file) is null)
        {
            throw WhyNoRecording(file);
        }

        if (FifParts.NameOfPrevious(file) is { } previous)
        {
            if (!ChannelSelector.Same(previous, session.FileName) && session.OpenBeside(previous) is not null)
            {
                session.Warn($"Skipped: it continues {previous}, and is read with the recording's first part.");
                return [];
            }

            session.Warn($"It continues '{previous}', which is not in its folder, so the start is missing.");
        }

        return [new FifFile(session, file)];
    }

    private static EegException WhyNoRecording(FifBlock file)
    {
        string reason = file switch
        {
            _ when file.Find(FifBlockKind.Evoked) is not null =>
                "It is a FIF file of evoked responses, which are averages. Import the epochs or the raw file.",
            _ when FifEvents.BlockOf(file) is not null =>
                "It is a FIF file of events. Import its recording, and give this file to -EventPath.",
            _ => "It is a FIF file without a continuous recording, or is cut short before its samples.",
        };
        return new EegException(Problem.UnknownFormat, reason);
    }

    /// <summary>Of several stimulus channels, each marker names its own.</summary>
    private Marker[] Triggers(ImportSession session)
    {
        int[] channels = [.. TriggerChannels.Find(this).Where(c => Channels[c].Kind == ChannelKind.Status)];
        List<Marker> markers = [];
        foreach (int channel in channels)
        {
            string prefix = channels.Length == 1 ? "" : $"{Channels[channel].Label}/";
            var scan = new TriggerScan(session, this, channel, isPort: false);
            foreach (Marker marker in TriggerChannels.MarkersOf(session, this, channel, scan))
            {
                markers.Add(FifEvents.At(Math.Round(marker.Onset * _info.Rate), _info.Rate, prefix + marker.Label));
            }
        }

        return [.. markers];
    }

    /// <summary>An event file is made from the triggers and then corrected, so it takes their place.</summary>
    private Marker[]? EventsBeside(ImportSession session)
    {
        if (session.Options.EventPath is not null || FifNames.OpenEvents(session) is not { } source)
        {
            return null;
        }

        Marker[]? events = null;
        SideFiles.NameInErrors(source, () =>
            events = FifEvents.Read(session, source, this, _info.Rate)
                ?? throw EegException.Damaged("It is named as the recording's events, and holds none.")
        );
        SideFiles.WarnIfOutside(session, source, events!, this);
        return events;
    }

    /// <summary>
    /// In MNE, a label that begins with BAD rejects a span, and EDGE is where recordings were joined.
    /// </summary>
    private void AddAnnotations(FifBlock? block)
    {
        double[] starts = block?.Tag(FifTagKind.AnnotationStarts)?.Numbers() ?? [];
        double[] ends = block?.Tag(FifTagKind.AnnotationEnds)?.Numbers() ?? [];
        string[] labels = block?.Tag(FifTagKind.Comment)?.Names() ?? [];
        if (starts.Length != ends.Length || starts.Length != labels.Length || !starts.Concat(ends).All(double.IsFinite))
        {
            throw EegException.Damaged("Its annotations do not each have a start, an end and a label.");
        }

        double? origin = FifInfo.SecondsOf(block?.Tag(FifTagKind.Date)?.Numbers() ?? []);
        double shift = (origin - _info.Date ?? 0) - (FirstSample / _info.Rate);
        for (int i = 0; i < labels.Length; i++)
        {
            double duration = Math.Max(0, ends[i] - starts[i]);
            var marker = new Marker(Math.Round(starts[i] + shift, 6), Math.Round(duration, 6), labels[i]);
            if (marker.Label.StartsWith("EDGE", StringComparison.OrdinalIgnoreCase))
            {
                _samples.BreakAt(marker.Onset);
            }
            else if (!marker.Label.StartsWith("BAD", StringComparison.OrdinalIgnoreCase))
            {
                Markers.Add(marker);
            }
            else if (marker.Label != "BAD boundary")
            {
                Rejected.Add(marker);
            }
        }
    }
}
