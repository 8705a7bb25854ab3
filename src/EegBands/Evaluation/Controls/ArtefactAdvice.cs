namespace EegBands;

/// <summary>What to do about artefacts, chosen by what would work on the data in hand.</summary>
internal static class ArtefactAdvice
{
    /// <summary>With this share of large epochs, a result gets a caveat.</summary>
    public const double ManyLargeEpochs = 0.2;

    // Leaving out more of the channels than this is no remedy.
    private const double MostExcluded = 1 / 3.0;

    private const double SettlingSeconds = 5;
    private const double TriedSeconds = 120;

    public static string ForBadChannels(BadChannels bad) =>
        bad.CanBeInterpolated
            ? "Invoke-EegFilter -Interpolate Auto repairs such channels, "
                + $"and -ExcludeChannel {AsArgument(bad.Names)} leaves them out."
            : $"They cannot be interpolated, so leave them out: -ExcludeChannel {AsArgument(bad.Names)}.";

    /// <summary>Names the channels to blame and a remedy; empty if few epochs are large.</summary>
    public static string ForLargeEpochs(EpochSwing[] epochs, double limit)
    {
        bool AreFew(Func<EpochSwing, bool> isLarge) => epochs.Count(isLarge) < ManyLargeEpochs * epochs.Length;
        if (AreFew(epoch => epoch.Largest > limit))
        {
            return "";
        }

        string[] blamed = [.. EpochSwing.Blame(epochs, limit).Select(pair => pair.Key)];
        string where = $"Most often on {Prose.List(blamed, 5)}.";
        if (FilterThatHelps(epochs, limit) is { } filter)
        {
            return $"{where} Most of it is drift or hum, which Invoke-EegFilter {filter} removes.";
        }

        for (int count = 1; count <= MostExcluded * epochs[0].Channels.Length && count <= blamed.Length; count++)
        {
            HashSet<string> excluded = [.. blamed[..count]];
            bool IsStillLarge(EpochSwing epoch) =>
                EpochSwing.Blame([epoch], limit).Any(pair => !excluded.Contains(pair.Key));
            if (AreFew(IsStillLarge))
            {
                string share = Prose.Percent(epochs.Count(IsStillLarge) / (double)epochs.Length);
                return $"{where} With -ExcludeChannel {AsArgument(blamed[..count])}, {share} still do.";
            }
        }

        return $"{where} That is too widespread to remove: a fixed limit would drop most epochs. "
            + "Split-EegRecording -AutoReject drops only those that stand out from the rest.";
    }

    /// <summary>
    /// The parameters with which few epochs are large, tried on the first two minutes; null for none.
    /// </summary>
    private static string? FilterThatHelps(EpochSwing[] epochs, double limit)
    {
        (Epoch first, int[] channels, _) = epochs[0];
        Recording source = first.Source;
        int from = Math.Max(first.Segment.FirstSample, first.FirstSample - source.ToSamples(SettlingSeconds));
        int to = Math.Min(
            first.Segment.EndSample,
            first.FirstSample + first.SampleCount + source.ToSamples(TriedSeconds)
        );
        bool IsWithin(Epoch epoch) =>
            epoch.Source == source && epoch.FirstSample >= from && epoch.FirstSample + epoch.SampleCount <= to;
        Epoch[] tried = [.. epochs.Select(one => one.Epoch).Where(IsWithin)];
        var part = new Recording(
            source.Parts with
            {
                Channels = [.. channels.Select(channel => source.Channels[channel])],
                Samples = [.. channels.Select(channel => source.Samples[channel][from..to])],
            }
        );

        bool Helps(double[] notch)
        {
            var settings = new FilterSettings { HighPass = 1, Notch = notch };
            float[][] filtered = new FilterChain(settings, part, causal: true).Process(
                part.Samples,
                new WorkContext(threads: 1)
            );
            bool IsLarge(Epoch epoch) =>
                filtered.Any(samples =>
                    SampleQuality.Range(samples.AsSpan(epoch.FirstSample - from, epoch.SampleCount)) is var (low, high)
                    && high - low > limit
                );
            return tried.Count(IsLarge) < ManyLargeEpochs * tried.Length;
        }

        double nyquist = source.SampleRate / 2;
        double[][] notches =
        [
            [],
            .. QualityMeter.Mains.Where(mains => mains < nyquist).Chunk(1),
        ];
        return (nyquist > 1 ? notches.FirstOrDefault(Helps) : null) switch
        {
            null => null,
            [var mains] => Invariant($"-HighPass 1 -Notch {mains}"),
            _ => "-HighPass 1",
        };
    }

    /// <summary>As it can be pasted at a prompt.</summary>
    private static string AsArgument(IEnumerable<string> names)
    {
        static bool IsPlain(string name) =>
            name is [var first, ..] && char.IsLetter(first) && name.All(char.IsLetterOrDigit);
        static string Quoted(string name) => $"'{name.Replace("'", "''", StringComparison.Ordinal)}'";
        return string.Join(", ", names.Select(name => IsPlain(name) ? name : Quoted(name)));
    }
}
