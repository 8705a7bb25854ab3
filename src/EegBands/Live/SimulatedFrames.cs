namespace EegBands;

/// <summary>A recording's channels in the order of the wire: as they are, with Status last.</summary>
internal sealed record SimulatedFrames(string[] Names, float[][] Samples, bool HasStatus, string[] Triggers)
{
    // The Status word of a Mk2 amplifier whose CMS is in range, with no trigger.
    private const int HealthyMk2 = 0x900000;
    private const double PulseSeconds = 0.008;

    /// <param name="recording">What to serve.</param>
    /// <param name="addsStatus">Whether a recording without a Status channel gets one, made from its markers.</param>
    public static SimulatedFrames Of(Recording recording, bool addsStatus)
    {
        int[] signals = ChannelSelector.Where(recording.Channels, channel => channel.Kind != ChannelKind.Status);
        if (signals.Length == 0 || recording.SampleCount == 0)
        {
            throw new EegException(Problem.NotEnoughData, $"{recording.Name} has no signal to serve.");
        }

        string[] names = [.. signals.Select(c => ChannelNames.WithType(recording.Channels[c]))];
        float[][] samples = [.. signals.Select(c => recording.Samples[c])];
        int[] ownStatus = ChannelSelector.Where(recording.Channels, channel => channel.Kind == ChannelKind.Status);
        if (ownStatus.Length > 0)
        {
            return new SimulatedFrames(names, [.. samples, recording.Samples[ownStatus[0]]], HasStatus: true, []);
        }

        if (!addsStatus)
        {
            return new SimulatedFrames(names, samples, HasStatus: false, []);
        }

        Dictionary<string, int> codes = TriggerCodes(recording.Markers);
        string[] triggers = [.. codes.OrderBy(pair => pair.Value).Select(pair => $"{pair.Value}={pair.Key}")];
        return new SimulatedFrames(names, [.. samples, StatusOf(recording, codes)], HasStatus: true, triggers);
    }

    /// <summary>
    /// A label that is a trigger number keeps it, and the others get the free numbers in alphabetical order.
    /// </summary>
    private static Dictionary<string, int> TriggerCodes(IEnumerable<Marker> markers)
    {
        Dictionary<string, int> codes = [];
        List<string> unnumbered = [];
        foreach (string label in markers.Select(marker => marker.Label).Distinct().Order(StringComparer.Ordinal))
        {
            if (ushort.TryParse(label, out ushort code) && code > 0)
            {
                codes[label] = code;
            }
            else
            {
                unnumbered.Add(label);
            }
        }

        IEnumerable<int> freeCodes = Enumerable.Range(1, ushort.MaxValue).Except([.. codes.Values]);
        foreach ((string label, int code) in unnumbered.Zip(freeCodes))
        {
            codes[label] = code;
        }

        return codes;
    }

    private static float[] StatusOf(Recording recording, Dictionary<string, int> codes)
    {
        float[] words = new float[recording.SampleCount];
        Array.Fill(words, HealthyMk2);
        int pulseLength = Math.Max(1, recording.ToSamples(PulseSeconds));
        foreach (Marker marker in recording.Markers)
        {
            if (recording.SegmentAt(marker.Onset) is not { } segment || !codes.TryGetValue(marker.Label, out int code))
            {
                continue;
            }

            // A trigger is a change, so it cannot be on a run's first sample, nor continue a pulse of the same number.
            int offset = Math.Max(1, recording.ToSamples(marker.Onset - segment.Onset));
            int start = Math.Min(segment.EndSample - 1, segment.FirstSample + offset);
            int before = Math.Max(0, start - 1);
            int pulse = HealthyMk2 + code;
            if (words[before] == pulse)
            {
                words[before] = HealthyMk2;
            }

            words.AsSpan(start, Math.Min(segment.EndSample - start, pulseLength)).Fill(pulse);
        }

        return words;
    }
}
