namespace EegBands;

/// <summary>Leaves out the epochs of a recording that its file marks as unusable, or that swing too far.</summary>
internal static class EpochRejection
{
    public static void Apply(List<Epoch> epochs, Recording recording, double? limit, WorkContext work)
    {
        void Drop(Predicate<Epoch> isRejected, string reason)
        {
            string before = Prose.Count(epochs.Count, "epoch");
            int dropped = epochs.RemoveAll(isRejected);
            if (dropped > 0)
            {
                work.Warn($"{recording.Name}: left out {dropped} of {before}, because {reason}.");
            }
        }

        Drop(IsRejectedByFile, "the file marks them as unusable");
        if (limit is { } most)
        {
            Drop(epoch => Exceeds(epoch, most), Invariant($"they exceed {most} µV peak to peak"));
        }
    }

    private static bool IsRejectedByFile(Epoch epoch) => epoch.Source.Parts.Rejected.Any(span => Overlaps(span, epoch));

    private static bool Overlaps(Marker span, Epoch epoch)
    {
        const double Rounding = 1e-9;
        const double Instant = 1e-6;
        double spanEnd = span.Onset + Math.Max(span.Duration, Instant);
        return span.Onset < epoch.Time + epoch.Duration - Rounding && spanEnd > epoch.Time + Rounding;
    }

    private static bool Exceeds(Epoch epoch, double limit)
    {
        foreach (int channel in ChannelSelector.Select(epoch.Source.Channels, null, epoch.Recording))
        {
            (float low, float high) = SampleQuality.Range(epoch.Stretch(channel).Span);
            if (high - low > limit)
            {
                return true;
            }
        }

        return false;
    }
}
