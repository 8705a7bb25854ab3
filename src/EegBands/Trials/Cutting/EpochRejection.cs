namespace EegBands;

/// <summary>Leaves out the epochs of a recording that its file marks as unusable, or that swing too far.</summary>
internal sealed class EpochRejection(SplitSettings settings)
{
    private const int MostChannelsBlamed = 5;

    // A stream's limit comes from its latest epochs, once there are enough of them.
    private const int FewestForALimit = 10;
    private const int MostRemembered = 300;

    private readonly RejectionLog _log = new();
    private readonly Queue<double> _latest = new();

    public List<Epoch> Apply(List<Epoch> epochs, Recording recording, WorkContext work)
    {
        void Drop(Epoch[] rejected, string reason, string blame = "")
        {
            var rejection = new Rejection(recording.Name, reason, rejected.Length, epochs.Count) { Blame = blame };
            _log.Add(recording, rejection, rejected);
            epochs = [.. epochs.Except(rejected)];
            if (rejection.Count > 0)
            {
                work.Warn(rejection.ToString());
            }
        }

        if (recording.Parts.Rejected.Count > 0)
        {
            Drop([.. epochs.Where(IsRejectedByFile)], "the file marks them as unusable");
        }

        if (epochs.Count > 0 && (settings.RejectAbove is not null || settings.AutoReject))
        {
            int[] channels = ChannelSelector.Select(recording.Channels, null, recording.Name);
            EpochSwing[] swings = [.. epochs.Select(epoch => EpochSwing.Of(epoch, channels))];
            (EpochSwing[] large, string reason, double limit) =
                settings.AutoReject && recording.Stream is not null ? AgainstLatest(swings) : AgainstOneLimit(swings);
            Drop([.. large.Select(swing => swing.Epoch)], reason, Blame(large, limit));
            if (2 * large.Length > swings.Length && recording.Stream is null && !settings.AutoReject)
            {
                work.Warn(
                    $"{recording.Name}: -RejectAbove leaves out most epochs. "
                        + "-AutoReject picks a limit that fits, and Measure-EegQuality finds bad channels."
                );
            }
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

    private static string Blame(EpochSwing[] large, double limit)
    {
        IEnumerable<string> counted = EpochSwing.Blame(large, limit).Select(pair => $"{pair.Key} ({pair.Value})");
        return large.Length == 0 ? "" : Prose.List(counted, MostChannelsBlamed);
    }

    private Finding AgainstOneLimit(EpochSwing[] swings)
    {
        double limit = settings.RejectAbove ?? EpochSwing.LimitFor(swings.Select(swing => swing.Largest));
        string origin = settings.AutoReject ? ", the limit that -AutoReject picked" : "";
        string reason = Invariant($"they exceed {limit} µV peak to peak{origin}");
        return new Finding([.. swings.Where(swing => swing.Largest > limit)], reason, limit);
    }

    private Finding AgainstLatest(EpochSwing[] swings)
    {
        List<EpochSwing> large = [];
        double lowest = double.PositiveInfinity;
        foreach (EpochSwing swing in swings)
        {
            double limit = _latest.Count < FewestForALimit ? double.PositiveInfinity : EpochSwing.LimitFor(_latest);
            if (swing.Largest > limit)
            {
                large.Add(swing);
                lowest = Math.Min(lowest, limit);
            }

            _latest.Enqueue(swing.Largest);
            if (_latest.Count > MostRemembered)
            {
                _latest.Dequeue();
            }
        }

        return new Finding([.. large], "they swing far more than the epochs before them", lowest);
    }

    private sealed record Finding(EpochSwing[] Large, string Reason, double Limit);
}
