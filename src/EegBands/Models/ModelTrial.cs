namespace EegBands;

/// <summary>A marker that began the training trials of a class.</summary>
internal sealed record Cue(string Marker, string Class);

/// <summary>How the training trials lay in their recordings. Times are in seconds from the cue.</summary>
internal sealed record ModelTrial(double Start, double End, Cue[] Cues)
{
    /// <summary>Null for windows of continuous data.</summary>
    public static ModelTrial? Of(IReadOnlyList<Epoch> epochs)
    {
        if (epochs.Any(epoch => epoch.Tag.IsContinuous))
        {
            return null;
        }

        // Trials that differ in length were cropped to the shortest.
        IEnumerable<IGrouping<(string, double), Epoch>> trials = epochs.GroupBy(e => (e.RecordingKey, e.Onset));
        double end = trials.Min(windows => windows.Max(window => window.End));
        return new ModelTrial(epochs.Min(epoch => epoch.Start), end, CuesOf(epochs));
    }

    /// <summary>A marker that precedes trials of several classes is no cue.</summary>
    private static Cue[] CuesOf(IReadOnlyList<Epoch> epochs)
    {
        IEnumerable<Cue> found =
            from recording in epochs.GroupBy(epoch => epoch.Source)
            let markers = recording.Key.Markers.ToLookup(marker => marker.Onset)
            from epoch in recording
            from marker in markers[epoch.Onset]
            from name in marker.Names
            select new Cue(name, epoch.Label);
        return
        [
            .. found.Distinct().GroupBy(cue => cue.Marker).Where(cues => cues.Count() == 1).SelectMany(cues => cues),
        ];
    }
}
