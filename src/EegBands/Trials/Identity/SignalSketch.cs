namespace EegBands;

/// <summary>What is enough to know a signal again, without its samples. Study results store it.</summary>
/// <param name="Fingerprint">That of the recording's <see cref="Lineage"/>.</param>
/// <param name="Codes">Its <see cref="SignalCode"/>, or a stretch of that.</param>
internal sealed record SignalSketch(string Fingerprint, byte[] Codes)
{
    private const int MostStoredSeconds = 128;

    /// <summary>The middle of each recording behind some epochs, unfiltered and on all its EEG channels.</summary>
    public static SignalSketch[] Behind(IEnumerable<Epoch> epochs, int seconds = MostStoredSeconds)
    {
        List<SignalSketch> sketches = [];
        foreach (Recording source in epochs.Select(epoch => epoch.Source.AsImported).DistinctBy(source => source.Key))
        {
            Recording raw = MiddleOf(source.Lineage.Unfiltered ?? source, seconds);
            byte[] codes = source.Stream is null ? SignalCode.Of(raw, SignalView.EegChannels(raw)) : [];
            sketches.Add(new SignalSketch(source.Lineage.Fingerprint, codes));
        }

        return [.. sketches];
    }

    private static Recording MiddleOf(Recording recording, int seconds)
    {
        int margin = (recording.SampleCount - recording.ToSamples(seconds)) / 2;
        if (margin <= 0)
        {
            return recording;
        }

        float[][] middle = [.. recording.Samples.Select(channel => channel[margin..^margin])];
        return new Recording(recording.Parts with { Samples = middle, Segments = null, Markers = [] });
    }
}
