namespace EegBands;

/// <summary>A writer states its format's unit of whatever numbers it was handed, so their size is checked.</summary>
internal static class Amplitudes
{
    private const int ProbedSamples = 512;
    private const int FewestSamplesToDoubtMillivolts = 100;
    private const int MostChannelsProbed = 9;
    private const double FaintestMicrovolts = 0.01;
    private const double StrongestMicrovolts = 1000;

    /// <summary>Warns of voltages that no EEG has. Their unit is then in doubt, and -Unit replaces it.</summary>
    public static void Check(ImportSession session, RecordingFile file)
    {
        static bool IsEegVoltage(StoredChannel channel) =>
            channel.GuessedKind == ChannelKind.Eeg && Units.Microvolts(channel.Unit) is not null;

        int[] eeg = [.. Enumerable.Range(0, file.Channels.Count).Where(c => IsEegVoltage(file.Channels[c]))];
        if (eeg.Length == 0)
        {
            return;
        }

        StoredChannel first = file.Channels[eeg[0]];
        bool IsLikeFirst(int c) =>
            file.Channels[c].SampleRate == first.SampleRate && file.Channels[c].Unit == first.Unit;
        double unit = Units.Microvolts(first.Unit)!.Value;
        double microvolts = unit * TypicalDeviation(file, [.. eeg.Where(IsLikeFirst).Take(MostChannelsProbed)]);

        // Loose electrodes give millivolts too, so only a unit that is too large can be blamed for those.
        bool mayBeTooLarge = unit > 1e3 || (unit > 1 && first.SampleCount >= FewestSamplesToDoubtMillivolts);
        bool isTooStrong = mayBeTooLarge && microvolts > StrongestMicrovolts;
        bool isPlausible = !isTooStrong && microvolts is not (> 0 and < FaintestMicrovolts);
        string? given = session.Options.Unit;
        if (given is null)
        {
            if (!isPlausible)
            {
                session.Warn(Doubt(first, microvolts));
            }
        }
        else if (Units.Microvolts(given) != unit)
        {
            ReplaceUnit(session, file, first.Unit, isPlausible);
        }
    }

    private static void ReplaceUnit(ImportSession session, RecordingFile file, string stated, bool isPlausible)
    {
        if (isPlausible)
        {
            session.Warn($"-Unit was ignored for the channels that are stated in {Named(stated)}.");
            return;
        }

        StoredChannel InDoubt(StoredChannel one) =>
            one.Unit == stated && one.GuessedKind != ChannelKind.Other ? one with { Unit = "" } : one;
        file.Channels = [.. file.Channels.Select(InDoubt)];
    }

    private static string Named(string unit) => unit == "V" ? "volts" : unit;

    private static string Doubt(StoredChannel channel, double microvolts)
    {
        if (channel.UnitIsAssumed)
        {
            return "It states no unit, and its values are too small for microvolts. If they are volts, give -Unit V.";
        }

        string size = microvolts > 1 ? Invariant($"{microvolts:0}") : Invariant($"{microvolts:G2}");
        return $"It states {Named(channel.Unit)}, which makes its EEG vary by about {size} µV: not plausible. "
            + "Bands and accuracies do not depend on the scale, but powers and limits in µV do. "
            + "-Unit says what the values really are.";
    }

    /// <summary>The median channel's standard deviation in the middle of the recording, where it has settled.</summary>
    private static double TypicalDeviation(RecordingFile file, int[] channels)
    {
        long stored = file.Channels[channels[0]].SampleCount;
        if (stored < 2)
        {
            return 0;
        }

        int count = (int)Math.Min(ProbedSamples, stored);
        float[][] probes = [.. channels.Select(_ => new float[count])];
        file.Read(channels, (stored - count) / 2, [.. probes.Select(probe => probe.AsMemory())]);
        double[] deviations = new double[channels.Length];
        for (int c = 0; c < channels.Length; c++)
        {
            SampleQuality.BridgeMissing(probes[c]);
            deviations[c] = SampleQuality.Deviation(probes[c]) * Math.Abs(file.Channels[channels[c]].Gain);
        }

        Array.Sort(deviations);
        return deviations[deviations.Length / 2];
    }
}
