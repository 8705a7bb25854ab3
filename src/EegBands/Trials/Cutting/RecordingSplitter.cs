namespace EegBands;

/// <summary>Cuts recordings, or the blocks of a stream, into epochs.</summary>
internal sealed class RecordingSplitter(SplitSettings settings)
{
    private readonly EpochRejection _rejection = new(settings);
    private StreamSplitter? _live;

    /// <summary>
    /// Whether the epochs of a block are done with before the next, so that their memory can be reused.
    /// </summary>
    public bool EpochsAreFleeting { get; init; }

    /// <summary>The windows that fit in an epoch. They keep its trial, so that folds keep them together.</summary>
    public static IEnumerable<Epoch> WindowsOf(Epoch epoch, SplitSettings settings)
    {
        int length = settings.WindowLength(epoch.SampleRate);
        if (length > epoch.SampleCount)
        {
            throw new EegException(
                Problem.InvalidSetting,
                Invariant($"A window of {settings.Window} s does not fit in an epoch of {epoch.Duration:0.###} s.")
            );
        }

        IEnumerable<int> starts = Starts(epoch.SampleCount, length, epoch.SampleRate, settings);
        return starts.Select(start => epoch.Slice(start, length)!);
    }

    public List<Epoch> Split(Recording recording, WorkContext work)
    {
        List<Epoch> epochs = Cut(recording, work);
        if (settings is { Events: not null, Window: not null })
        {
            epochs = [.. LongEnough(epochs, recording, work).SelectMany(trial => WindowsOf(trial, settings))];
        }

        return _rejection.Apply(epochs, recording, work);
    }

    /// <inheritdoc cref="StreamSplitter.NextHead"/>
    public Epoch? NextHead(int toCome) => _live?.NextHead(toCome);

    private static IEnumerable<int> Starts(int available, int length, double rate, SplitSettings settings)
    {
        for (long index = 0; ; index++)
        {
            long start = settings.WindowStart(index, rate);
            if (start + length > available)
            {
                yield break;
            }

            yield return (int)start;
        }
    }

    private static void ReportUncut(Recording recording, int cut, int marked, WorkContext work)
    {
        string message =
            $"{recording.Name}: {marked - cut} of {Prose.Count(marked, "trial")} "
            + "cross a gap or an end of the recording";
        if (cut == 0)
        {
            throw new EegException(Problem.NotEnoughData, $"{message}. Choose a -Start and an -End that fit.");
        }

        work.Warn($"{message}, and were left out.");
    }

    /// <summary>
    /// States last as long as they happen to. If none holds a window, the error is left to the cutting.
    /// </summary>
    private List<Epoch> LongEnough(List<Epoch> trials, Recording recording, WorkContext work)
    {
        int length = settings.WindowLength(recording.SampleRate);
        List<Epoch> kept = trials.FindAll(trial => trial.SampleCount >= length);
        bool isHopeless = kept.Count == 0 && (recording.Stream is null || settings.End is not null);
        if (isHopeless)
        {
            return [.. trials.OrderByDescending(trial => trial.SampleCount)];
        }

        WarnOfShort(recording, trials.Except(kept).Select(trial => trial.Label).ToArray(), work);
        return kept;
    }

    private static void WarnOfShort(Recording recording, string[] labels, WorkContext work)
    {
        if (labels.Length > 0)
        {
            work.Warn(
                $"{recording.Name}: skipped {Prose.Count(labels.Length, "trial")} too short for a window: "
                    + $"{Prose.Tally(labels)}."
            );
        }
    }

    private List<Epoch> Cut(Recording recording, WorkContext work)
    {
        if (recording.Stream is not { } position)
        {
            return settings.Events is null ? ContinuousWindows(recording) : Trials(recording, work);
        }

        if (_live?.Run != position.Run)
        {
            _live = new StreamSplitter(settings, recording, _live?.Count ?? 0)
            {
                EpochsAreFleeting = EpochsAreFleeting,
            };
        }

        return _live.Add(recording);
    }

    private List<Epoch> ContinuousWindows(Recording recording)
    {
        double rate = recording.SampleRate;
        int length = settings.WindowLength(rate);
        List<Epoch> windows = [];
        foreach (Segment segment in recording.Segments)
        {
            foreach (int start in Starts(segment.SampleCount, length, rate, settings))
            {
                var tag = EpochTag.OfWindow(recording.Label, windows.Count + 1, segment.Onset + (start / rate));
                windows.Add(new Epoch(recording, segment, segment.FirstSample + start, length, tag));
            }
        }

        if (windows.Count == 0)
        {
            double longest = recording.Segments.Select(segment => segment.Duration).DefaultIfEmpty().Max();
            throw new EegException(
                Problem.NotEnoughData,
                Invariant($"{recording.Name} is too short for a window of {settings.Window} s: ")
                    + Invariant($"its longest unbroken run lasts {longest:0.###} s.")
            );
        }

        return windows;
    }

    private List<Epoch> Trials(Recording recording, WorkContext work)
    {
        List<Epoch> trials = [];
        List<string> brief = [];
        int marked = 0;
        foreach (Marker marker in recording.Markers)
        {
            if (settings.ClassOf(marker) is not { } label)
            {
                continue;
            }

            var tag = new EpochTag(label, ++marked, marker.Onset, settings.Start);
            if (EndsBeforeStart(marker, recording))
            {
                brief.Add(label);
            }
            else if (TrialAt(marker, recording, tag) is { } trial)
            {
                trials.Add(trial);
            }
        }

        if (marked == 0)
        {
            throw NoMarker(recording);
        }

        WarnOfShort(recording, [.. brief], work);
        if (trials.Count + brief.Count < marked || trials.Count == 0)
        {
            ReportUncut(recording, trials.Count, marked - (trials.Count > 0 ? brief.Count : 0), work);
        }

        StateOverruns.Warn(recording, settings, work);
        return trials;
    }

    /// <summary>Whether a state that is to be cut into windows is over before -Start.</summary>
    private bool EndsBeforeStart(Marker marker, Recording recording) =>
        settings is { End: null, Window: not null }
        && marker.Duration > 0
        && recording.ToSamples(marker.Duration) <= recording.ToSamples(settings.Start);

    /// <summary>Null if the trial would leave its segment.</summary>
    private Epoch? TrialAt(Marker marker, Recording recording, EpochTag tag)
    {
        (int offset, int length) = settings.TrialSpan(marker, recording);
        if (recording.SegmentAt(marker.Onset) is not { } segment)
        {
            return null;
        }

        int first = segment.FirstSample + recording.ToSamples(marker.Onset - segment.Onset) + offset;

        // A marker that lasts to the end of the data may round to one sample more than there is.
        if (settings.End is null && length > 1 && first + length == segment.EndSample + 1)
        {
            length--;
        }

        bool fits = first >= segment.FirstSample && first + length <= segment.EndSample;
        return fits ? new Epoch(recording, segment, first, length, tag) : null;
    }

    private EegException NoMarker(Recording recording)
    {
        string[] labels = [.. recording.Markers.SelectMany(marker => marker.Names)];
        string advice = settings.Events!.Select(item => item.MaskAdvice(labels)).Max() ?? "";
        string present =
            labels.Length == 0
                ? "It has no markers; cut it into windows with -Window."
                : $"Its markers are: {Prose.Tally(labels)}.{advice}";
        string wanted = string.Join(" or ", settings.Events!.Select(item => $"'{item.Pattern}'"));
        return new EegException(Problem.EventNotFound, $"{recording.Name} has no marker {wanted}. {present}");
    }
}
