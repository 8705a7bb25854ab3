namespace EegBands;

/// <summary>FIF says volts of whatever numbers its writer was handed, so their size is checked.</summary>
internal static class FifAmplitudes
{
    private const int ProbedSamples = 512;
    private const double FaintestMicrovolts = 0.01;
    private const double StrongestMicrovolts = 1000;

    /// <summary>Warns of voltages that no EEG has. Their unit is then in doubt, and -Unit replaces it.</summary>
    public static void Check(ImportSession session, RecordingFile file)
    {
        double microvolts = 1e6 * TypicalDeviation(file);
        if (microvolts is not ((> 0 and < FaintestMicrovolts) or > StrongestMicrovolts))
        {
            if (session.Options.Unit is not null && file.Channels.Any(IsEegInVolts))
            {
                session.Warn("-Unit was ignored for the channels that are stated in volts.");
            }

            return;
        }

        if (session.Options.Unit is null)
        {
            string size = microvolts > 1 ? Invariant($"{microvolts:0}") : Invariant($"{microvolts:G2}");
            session.Warn(
                $"It states volts, which makes its EEG vary by about {size} µV: not plausible. "
                    + "Bands and accuracies do not depend on the scale, but powers and limits in µV do. "
                    + "-Unit says what the values really are."
            );
            return;
        }

        StoredChannel InDoubt(StoredChannel one) =>
            one.Unit == "V" && one.Kind != ChannelKind.Other ? one with { Unit = "" } : one;
        file.Channels = [.. file.Channels.Select(InDoubt)];
    }

    private static bool IsEegInVolts(StoredChannel channel) => channel is { Kind: ChannelKind.Eeg, Unit: "V" };

    /// <summary>The median channel's standard deviation in the middle of the recording, where it has settled.</summary>
    private static double TypicalDeviation(RecordingFile file)
    {
        int[] channels = [.. Enumerable.Range(0, file.Channels.Count).Where(c => IsEegInVolts(file.Channels[c]))];
        long stored = file.Channels[0].SampleCount;
        if (channels.Length == 0 || stored < 2)
        {
            return 0;
        }

        int count = (int)Math.Min(ProbedSamples, stored);
        float[][] probes = [.. channels.Select(_ => new float[count])];
        file.Read(channels, (stored - count) / 2, [.. probes.Select(probe => probe.AsMemory())]);
        double[] deviations = new double[channels.Length];
        for (int c = 0; c < channels.Length; c++)
        {
            double mean = probes[c].Average(value => (double)value);
            double variance = probes[c].Average(value => (value - mean) * (value - mean));
            deviations[c] = Math.Sqrt(variance) * Math.Abs(file.Channels[channels[c]].Gain);
        }

        Array.Sort(deviations);
        return deviations[deviations.Length / 2];
    }
}
