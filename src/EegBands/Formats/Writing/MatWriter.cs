namespace EegBands;

/// <summary>Writes plain variables to a MAT-file. docs/formats.md lists them.</summary>
internal static class MatWriter
{
    /// <inheritdoc cref="EeglabWriter.Write"/>
    public static void Write(Stream stream, Recording recording, EpochStack? stack, WorkContext work)
    {
        (string, MatValue)[] shared =
        [
            ("format", OwnMatReader.FormatName),
            ("version", OwnMatReader.Version),
            ("data", MatValue.Samples(recording.Samples, stack?.Length, work.Cancellation)),
            ("srate", recording.SampleRate),
            ("channels", MatValue.Texts(recording.Channels.Select(channel => channel.Name))),
            ("kinds", MatValue.Texts(recording.Channels.Select(channel => $"{channel.Kind}"))),
            ("units", MatValue.Texts(recording.Channels.Select(channel => channel.Unit))),
            ("bad", MatValue.Row(recording.Channels.Select(channel => channel.IsBad ? 1.0 : 0))),
            ("subject", recording.Subject),
        ];
        MatValue.WriteFile(stream, [.. shared, .. stack is null ? OfRecording(recording) : OfEpochs(stack)]);
    }

    /// <summary>Each marker with its sample, from 0, for formats in which no time passes in a gap.</summary>
    public static List<(Marker Marker, double Sample)> PlacedMarkers(Recording recording, WorkContext work)
    {
        List<(Marker, double)> placed = [];
        foreach (Marker marker in recording.Markers)
        {
            if (recording.SegmentAt(marker.Onset) is { } segment)
            {
                double sample = segment.FirstSample + ((marker.Onset - segment.Onset) * recording.SampleRate);
                placed.Add((marker, Math.Round(Math.Max(segment.FirstSample, sample), 6)));
            }
        }

        if (placed.Count < recording.Markers.Count)
        {
            string lost = Prose.Count(recording.Markers.Count - placed.Count, "marker");
            work.Warn($"{recording.Name}: {lost} in a gap or outside the samples could not be written.");
        }

        return placed;
    }

    private static (string, MatValue)[] OfRecording(Recording recording)
    {
        double SampleOf(Marker marker) =>
            recording.SegmentAt(marker.Onset) is { } segment
                ? segment.FirstSample + recording.ToSamples(marker.Onset - segment.Onset) + 1
                : double.NaN;
        return
        [
            ("marker_labels", MatValue.Texts(recording.Markers.Select(marker => marker.Label))),
            ("marker_onsets", MatValue.Row(recording.Markers.Select(marker => marker.Onset))),
            ("marker_durations", MatValue.Row(recording.Markers.Select(marker => marker.Duration))),
            ("marker_samples", MatValue.Row(recording.Markers.Select(SampleOf))),
            ("segment_onsets", MatValue.Row(recording.Segments.Select(segment => segment.Onset))),
            ("segment_samples", MatValue.Row(recording.Segments.Select(segment => segment.FirstSample + 1.0))),
        ];
    }

    private static (string, MatValue)[] OfEpochs(EpochStack stack)
    {
        double rate = stack.Joined.SampleRate;
        return
        [
            ("times", MatValue.Row(Enumerable.Range(0, stack.Length).Select(t => stack.Start + (t / rate)))),
            ("labels", MatValue.Texts(stack.Epochs.Select(epoch => epoch.Label))),
            ("subjects", MatValue.Texts(stack.Epochs.Select(epoch => epoch.Source.Subject))),
            ("recordings", MatValue.Texts(stack.Epochs.Select(epoch => epoch.Recording))),
            ("trials", MatValue.Row(stack.Epochs.Select(epoch => (double)epoch.Trial))),
            ("onsets", MatValue.Row(stack.Epochs.Select(epoch => epoch.Time))),
        ];
    }
}
