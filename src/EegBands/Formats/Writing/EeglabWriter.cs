namespace EegBands;

/// <summary>Writes an EEGLAB data set, with its samples inside. Latencies count samples from 1.</summary>
internal static class EeglabWriter
{
    private const double HeadRadiusInMillimetres = 85;

    private static readonly string[] EmptyFields =
    [
        .. "icaact icawinv icasphere icaweights icachansind urchanlocs urevent reject stats".Split(' '),
        .. "specdata specicaact dipfit eventdescription epochdescription session etc".Split(' '),
    ];

    private static readonly string[] BlankFields =
    [
        "filename",
        "filepath",
        "group",
        "condition",
        "history",
        "splinefile",
    ];

    /// <param name="stream">The file.</param>
    /// <param name="recording">The samples.</param>
    /// <param name="stack">The epochs that they were joined from; null for continuous data.</param>
    /// <param name="work">The context.</param>
    public static void Write(Stream stream, Recording recording, EpochStack? stack, WorkContext work)
    {
        int points = stack?.Length ?? recording.SampleCount;
        double start = stack?.Start ?? 0;
        double rate = recording.SampleRate;
        (string, MatValue)[] fields =
        [
            ("setname", recording.Name),
            ("subject", recording.Subject),
            ("comments", $"Written by EegBands {Product.Version}"),
            ("nbchan", recording.Channels.Count),
            ("trials", stack?.Epochs.Length ?? 1),
            ("pnts", points),
            ("srate", rate),
            ("xmin", start),
            ("xmax", start + ((points - 1) / rate)),
            ("times", MatValue.Row(Enumerable.Range(0, points).Select(t => 1000 * (start + (t / rate))))),
            ("data", MatValue.Samples(recording.Samples, stack?.Length, work.Cancellation)),
            ("chanlocs", Channels(recording)),
            ("chaninfo", MatValue.Struct(("nosedir", "+X"))),
            ("ref", "common"),
            ("event", stack is null ? Events(recording, work) : EventsOfEpochs(stack)),
            ("epoch", stack is null ? MatValue.Empty : Epochs(stack)),
            ("saved", "yes"),
            .. EmptyFields.Select(name => (name, MatValue.Empty)),
            .. BlankFields.Select(name => (name, (MatValue)"")),
        ];
        MatValue.WriteFile(stream, ("EEG", MatValue.Struct(fields)));
    }

    /// <summary>EEGLAB's X points to the nose and its Y to the left ear.</summary>
    private static MatValue Channels(Recording recording)
    {
        var sites = new ScalpSites(recording);
        MatValue[] Describe(Channel channel)
        {
            string type = ChannelNames.TypeOf(channel.Kind);
            if (sites.Find(channel.Name) is not { } place)
            {
                return [channel.Name, type, .. Enumerable.Repeat(MatValue.Empty, 5)];
            }

            ScalpPosition scaled = HeadRadiusInMillimetres * place;
            double azimuth = double.RadiansToDegrees(Math.Atan2(place.X, place.Y));
            return [channel.Name, type, scaled.Y, -scaled.X, scaled.Z, azimuth, place.Inclination / 180];
        }

        return MatValue.Structs(
            ["labels", "type", "X", "Y", "Z", "theta", "radius"],
            recording.Channels.Select(Describe)
        );
    }

    /// <summary>
    /// A gap becomes a boundary, which lies halfway between two samples and lasts as long as the gap.
    /// </summary>
    private static MatValue Events(Recording recording, WorkContext work)
    {
        double rate = recording.SampleRate;
        List<(string Type, double Latency, double Duration)> events =
        [
            .. MatWriter
                .PlacedMarkers(recording, work)
                .Select(one => (one.Marker.Label, one.Sample + 1, one.Marker.Duration * rate)),
        ];
        foreach ((Segment before, Segment after) in recording.Segments.Zip(recording.Segments.Skip(1)))
        {
            events.Add(("boundary", after.FirstSample + 0.5, (after.Onset - before.Onset - before.Duration) * rate));
        }

        IEnumerable<MatValue[]> inOrder = events
            .OrderBy(one => one.Latency)
            .Select(one => new MatValue[] { one.Type, one.Latency, one.Duration });
        return events.Count == 0 ? MatValue.Empty : MatValue.Structs(["type", "latency", "duration"], inOrder);
    }

    private static MatValue EventsOfEpochs(EpochStack stack)
    {
        Recording joined = stack.Joined;
        MatValue[] Describe(Marker marker, int i) =>
            [
                marker.Label,
                joined.ToSamples(marker.Onset) + 1,
                joined.ToSamples(marker.Duration),
                i + 1,
                stack.Epochs[i].Recording,
                stack.Epochs[i].Trial,
            ];
        return MatValue.Structs(
            ["type", "latency", "duration", "epoch", "recording", "trial"],
            joined.Markers.Select(Describe)
        );
    }

    private static MatValue Epochs(EpochStack stack)
    {
        double milliseconds = 1000 * (stack.Start + stack.Joined.Markers[0].Onset);
        MatValue[] Describe(Epoch epoch, int i) => [i + 1, epoch.Label, milliseconds];
        return MatValue.Structs(["event", "eventtype", "eventlatency"], stack.Epochs.Select(Describe));
    }
}
