namespace EegBands;

/// <summary>Cuts recordings, or the blocks of a stream, into epochs.</summary>
internal sealed class RecordingSplitter(SplitSettings settings)
{
    private StreamSplitter? _live;

    /// <summary>The windows that fit in an epoch. They keep its trial, so that folds keep them together.</summary>
    public static IEnumerable<Epoch> WindowsOf(Epoch epoch, SplitSettings settings)
    {
        int length = settings.WindowLength(epoch.SampleRate);
        return length > epoch.SampleCount
            ? throw new EegException(
                Problem.InvalidSetting,
                Invariant($"A window of {settings.Window} s does not fit in an epoch of {epoch.Duration:0.###} s.")
            )
            : Starts(epoch.SampleCount, length, epoch.SampleRate, settings)
                .Select(start => epoch.Slice(start, length)!);
    }

    public List<Epoch> Split(Recording recording, WorkContext work)
    {
        IEnumerable<Epoch> cut;
        if (recording.Stream is { } position)
        {
            _live = _live?.Run == position.Run ? _live : new StreamSplitter(settings, recording, _live?.Count ?? 0);
            cut = _live.Add(recording);
        }
        else
        {
            cut = settings.Events is null ? ContinuousWindows(recording) : Trials(recording, work);
        }

        if (settings is { Events: not null, Window: not null })
        {
            cut = cut.SelectMany(trial => WindowsOf(trial, settings));
        }

        List<Epoch> epochs = [.. cut];
        Drop(epochs, IsRejectedByFile, "the file marks them as unusable", recording, work);
        if (settings.RejectAbove is { } limit)
        {
            Drop(
                epochs,
                epoch => Exceeds(epoch, limit),
                Invariant($"they exceed {limit} µV peak to peak"),
                recording,
                work
            );
        }

        return epochs;
    }

    private static IEnumerable<int> Starts(int available, int length, double rate, SplitSettings settings)
    {
        for (long index = 0; settings.WindowStart(index, rate) is var start && start + length <= available; index++)
        {
            yield return (int)start;
        }
    }

    private static void Drop(
        List<Epoch> epochs,
        Predicate<Epoch> test,
        string reason,
        Recording recording,
        WorkContext work
    )
    {
        int before = epochs.Count,
            dropped = epochs.RemoveAll(test);
        if (dropped > 0)
        {
            work.Warn($"{recording.Name}: left out {dropped} of {Prose.Count(before, "epoch")}, because {reason}.");
        }
    }

    private static bool IsRejectedByFile(Epoch epoch) =>
        epoch.Source.Parts.Rejected.Any(span =>
            span.Onset < epoch.Time + epoch.Duration - 1e-9
            && span.Onset + Math.Max(span.Duration, 1e-6) > epoch.Time + 1e-9
        );

    private static bool Exceeds(Epoch epoch, double limit) =>
        ChannelSelector
            .Select(epoch.Source.Channels, null, epoch.Recording)
            .Any(c => SampleQuality.Range(epoch.Stretch(c).Span) is var (low, high) && high - low > limit);

    private List<Epoch> ContinuousWindows(Recording recording)
    {
        int length = settings.WindowLength(recording.SampleRate);
        List<Epoch> windows = [];
        foreach (Segment segment in recording.Segments)
        {
            foreach (int start in Starts(segment.SampleCount, length, recording.SampleRate, settings))
            {
                var tag = EpochTag.OfWindow(
                    recording.Label,
                    windows.Count + 1,
                    segment.Onset + (start / recording.SampleRate)
                );
                windows.Add(new Epoch(recording, segment, segment.FirstSample + start, length, tag));
            }
        }

        double longest = recording.Segments.Select(segment => segment.Duration).DefaultIfEmpty().Max();
        return windows.Count > 0
            ? windows
            : throw new EegException(
                Problem.NotEnoughData,
                Invariant(
                    $"{recording.Name} is too short for a window of {settings.Window} s: its longest unbroken run lasts {longest:0.###} s."
                )
            );
    }

    private List<Epoch> Trials(Recording recording, WorkContext work)
    {
        List<Epoch> trials = [];
        int number = 0;
        foreach (Marker marker in recording.Markers)
        {
            if (settings.ClassOf(marker) is not { } label)
            {
                continue;
            }

            number++;
            (int offset, int length) = settings.TrialSpan(marker, recording);
            if (recording.SegmentAt(marker.Onset) is { } segment)
            {
                // A marker that lasts to the end of the data may round to one sample more than there is.
                int first = segment.FirstSample + recording.ToSamples(marker.Onset - segment.Onset) + offset;
                length -= settings.End is null && length > 1 && first + length == segment.EndSample + 1 ? 1 : 0;
                if (first >= segment.FirstSample && first + length <= segment.EndSample)
                {
                    trials.Add(
                        new Epoch(
                            recording,
                            segment,
                            first,
                            length,
                            new EpochTag(label, number, marker.Onset, settings.Start)
                        )
                    );
                }
            }
        }

        if (number == 0)
        {
            string present =
                recording.Markers.Count == 0
                    ? "It has no markers; cut it into windows with -Window."
                    : $"Its markers are: {Prose.Tally(recording.Markers.Select(marker => marker.Label))}.";
            string wanted = string.Join(" or ", settings.Events!.Select(item => $"'{item.Pattern}'"));
            throw new EegException(Problem.EventNotFound, $"{recording.Name} has no marker {wanted}. {present}");
        }

        if (trials.Count < number)
        {
            string message =
                $"{recording.Name}: {number - trials.Count} of {Prose.Count(number, "trial")} cross a gap or an end of the recording";
            work.Warn(
                trials.Count > 0
                    ? $"{message}, and were left out."
                    : throw new EegException(Problem.NotEnoughData, $"{message}. Choose a -Start and an -End that fit.")
            );
        }

        return trials;
    }
}
