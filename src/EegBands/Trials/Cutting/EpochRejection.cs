namespace EegBands;

/// <summary>Leaves out the epochs of a recording that its file marks as unusable, or that swing too far.</summary>
internal sealed class EpochRejection(double? limit)
{
    private readonly RejectionLog _log = new();

    public List<Epoch> Apply(List<Epoch> epochs, Recording recording, WorkContext work)
    {
        void Drop(Predicate<Epoch> isRejected, string reason)
        {
            int total = epochs.Count;
            var rejection = new Rejection(recording.Name, reason, epochs.RemoveAll(isRejected), total);
            _log.Add(recording, rejection);
            if (rejection.Count > 0)
            {
                work.Warn(rejection.ToString());
            }
        }

        if (recording.Parts.Rejected.Count > 0)
        {
            Drop(IsRejectedByFile, "the file marks them as unusable");
        }

        if (limit is { } most)
        {
            Drop(epoch => Exceeds(epoch, most), Invariant($"they exceed {most} µV peak to peak"));
        }

        return [.. epochs.Select(epoch => epoch.With(epoch.Tag with { Rejections = _log }))];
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
