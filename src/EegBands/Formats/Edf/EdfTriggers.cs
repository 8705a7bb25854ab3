namespace EegBands;

/// <summary>What the counts of a signal mean, where its label says that it holds triggers.</summary>
internal enum TriggerCoding
{
    /// <summary>They are the codes, whatever ranges the header gives.</summary>
    Counts,

    /// <summary>The codes were scaled to the digital range, like any signal.</summary>
    Scaled,

    /// <summary>They are no codes, but a measured voltage.</summary>
    Analogue,
}

/// <summary>The triggers of EDF and BDF, and what BioSemi's Status word says of pauses and faults.</summary>
internal static class EdfTriggers
{
    // ActiView marks a resumption for a whole second, so a bit that rises more often means something else.
    private const double ShortestRunSeconds = 1;

    /// <summary>Codes were scaled if each count stands for a whole number of its own.</summary>
    public static TriggerCoding CodingOf(EdfSignal signal, double rate, Action<Action<int>> visitCounts)
    {
        HashSet<int> counts = [];
        long samples = 0;
        long changes = 0;
        int? before = null;
        visitCounts(count =>
        {
            if (count != before && ++changes < ushort.MaxValue)
            {
                counts.Add(count);
            }

            before = count;
            samples++;
        });

        if (signal.RangeScaling is not { } scaling)
        {
            return TriggerCoding.Counts;
        }

        // Where a count is a unit, -TriggerMask may yet bring out codes from among lines that flicker.
        if (TriggerScan.ChangesTooOften(changes, samples, rate) && (scaling.Gain != 1 || signal.IsVoltage))
        {
            return TriggerCoding.Analogue;
        }

        double[] values = [.. counts.Select(count => (count - scaling.Zero) * scaling.Gain)];
        bool areWhole = values.All(value => Math.Abs(value - Math.Round(value)) <= 1.01 * Math.Abs(scaling.Gain));
        bool stayApart = values.DistinctBy(value => Math.Round(value)).Count() == values.Length;
        return areWhole && stayApart && scaling != Scaling.None ? TriggerCoding.Scaled : TriggerCoding.Counts;
    }

    public static void Read(ImportSession session, RecordingFile file, EdfHeader header)
    {
        foreach (int channel in TriggerChannels.Find(file))
        {
            StoredChannel stored = file.Channels[channel];
            bool isPort = stored.Kind == ChannelKind.Status;
            if (stored.Kind == ChannelKind.Other)
            {
                continue;
            }

            var scan = new TriggerScan(session, file, channel, isPort);

            // In our own files, the annotations are all the markers and all the gaps.
            if (!header.IsOurs)
            {
                BreakAtPauses(session, file, scan.Resumptions, stored);
                TriggerChannels.Add(file, TriggerChannels.MarkersOf(session, file, channel, scan));
            }

            if (isPort)
            {
                WarnOfFaults(session, scan.Status);
            }
        }
    }

    private static void BreakAtPauses(
        ImportSession session,
        RecordingFile file,
        List<long> samples,
        StoredChannel status
    )
    {
        double rate = status.SampleRate;
        bool areTooMany = samples.Count * ShortestRunSeconds * rate > status.SampleCount;
        if (samples.Count == 0 || areTooMany || file.Runs.Count > 1)
        {
            return;
        }

        file.Runs.Clear();
        file.Runs.AddRange(samples.Prepend(0).Select(sample => new StoredRun(sample / rate, sample / rate)));
        session.Warn(
            $"ActiView was paused, so it has {file.Runs.Count} segments. "
                + "The file does not say for how long, and no time passes between them."
        );
    }

    private static void WarnOfFaults(ImportSession session, StatusBits status)
    {
        if (status.CmsWasOutOfRange)
        {
            string share = Prose.Percent(status.CmsOutOfRangeShare);
            session.Warn($"CMS was out of range for {share} of the samples, which are therefore not valid EEG.");
        }

        if (status.BatteryWasLow)
        {
            session.Warn("The amplifier's battery was low.");
        }
    }
}
