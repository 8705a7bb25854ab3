using System.Globalization;

namespace EegBands;

/// <summary>A recording's channels in the order of the wire: as they are, with Status last.</summary>
internal sealed record SimulatedFrames(string[] Names, float[][] Samples, bool HasStatus, string[] Triggers)
{
    private const int HealthyMk2 = 0x900000;
    private const double PulseSeconds = 0.008;

    /// <param name="recording">What to serve.</param>
    /// <param name="addsStatus">Whether a recording without a Status channel gets one, made from its markers.</param>
    public static SimulatedFrames Of(Recording recording, bool addsStatus)
    {
        int[] all = [.. Enumerable.Range(0, recording.Channels.Count)];
        int[] signals = [.. all.Where(c => recording.Channels[c].Kind != ChannelKind.Status)],
            own = [.. all.Except(signals)];
        if (signals.Length == 0 || recording.SampleCount == 0)
        {
            throw new EegException(Problem.NotEnoughData, $"{recording.Name} has no signal to serve.");
        }

        // A label that is a trigger number keeps it, and the others get the free numbers in alphabetical order.
        string[] labels =
            own.Length == 0 && addsStatus
                ? [.. recording.Markers.Select(marker => marker.Label).Distinct().Order(StringComparer.Ordinal)]
                : [];
        Dictionary<string, int> codes = labels
            .Where(label => ushort.TryParse(label, out ushort code) && code > 0)
            .ToDictionary(label => label, label => int.Parse(label, CultureInfo.InvariantCulture));
        foreach (
            (string label, int code) in labels
                .Except(codes.Keys)
                .Zip(Enumerable.Range(1, ushort.MaxValue).Except(codes.Values))
                .ToArray()
        )
        {
            codes[label] = code;
        }

        float[][] status =
            own.Length > 0 ? [recording.Samples[own[0]]]
            : addsStatus ? [StatusOf(recording, codes)]
            : [];
        return new SimulatedFrames(
            [.. signals.Select(c => ChannelNames.WithType(recording.Channels[c]))],
            [.. signals.Select(c => recording.Samples[c]), .. status],
            status.Length > 0,
            [.. codes.OrderBy(pair => pair.Value).Select(pair => $"{pair.Value}={pair.Key}")]
        );
    }

    private static float[] StatusOf(Recording recording, Dictionary<string, int> codes)
    {
        float[] words = new float[recording.SampleCount];
        Array.Fill(words, HealthyMk2);
        foreach (Marker marker in recording.Markers)
        {
            if (recording.SegmentAt(marker.Onset) is { } segment && codes.TryGetValue(marker.Label, out int code))
            {
                // A trigger is a change, so it cannot be on a run's first sample, nor continue a pulse of the same number.
                int at = Math.Min(
                    segment.EndSample - 1,
                    segment.FirstSample + Math.Max(1, recording.ToSamples(marker.Onset - segment.Onset))
                );
                words[Math.Max(0, at - 1)] =
                    words[Math.Max(0, at - 1)] == HealthyMk2 + code ? HealthyMk2 : words[Math.Max(0, at - 1)];
                words
                    .AsSpan(at, Math.Min(segment.EndSample - at, Math.Max(1, recording.ToSamples(PulseSeconds))))
                    .Fill(HealthyMk2 + code);
            }
        }

        return words;
    }
}
