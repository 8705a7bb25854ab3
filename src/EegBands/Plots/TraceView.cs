namespace EegBands;

/// <summary>Which part of which recordings is drawn as traces. Times are in seconds.</summary>
internal sealed record TraceView(ChannelPatterns Channels, double? From = null, double? To = null)
{
    private const int MostRecordings = 4;

    // Single waves can be told apart in so many seconds.
    private const double CloseUp = 10;

    public static TraceView Whole { get; } = new(new ChannelPatterns());

    /// <summary>Without a range of times, a long recording is drawn whole, and then its middle closely.</summary>
    public IEnumerable<Figure> Draw(TrialInput input, WorkContext work)
    {
        if (input.Epochs.Any(epoch => epoch.Source.Stream is not null))
        {
            throw new EegException(Problem.InvalidInput, "For traces, pipe in the stream itself, not its epochs.");
        }

        IEnumerable<Recording> all = input.Recordings.Union(input.Epochs.Select(epoch => epoch.Source));
        foreach (Recording recording in Panels.Few(all, "recordings", work, MostRecordings))
        {
            Traces traces = TracesOf(recording, input.Epochs, work);
            (double from, double to) = Range(recording);
            yield return TraceFigure.Of(traces, from, to, work);
            if (From is null && To is null && to - from > 2 * CloseUp)
            {
                Segment longest = recording.Segments.MaxBy(segment => segment.SampleCount)!;
                double start = Math.Max(from, Math.Floor(longest.Onset + ((longest.Duration - CloseUp) / 2)));
                yield return TraceFigure.Of(traces, start, start + CloseUp, work);
            }
        }
    }

    private Traces TracesOf(Recording recording, Epoch[] epochs, WorkContext work)
    {
        Channels.WarnOfUnmatched([recording.Channels], work.Warn);
        int[] channels = Channels.SelectWithBad(recording);
        ChannelQuality[] rows = ChannelQuality.Measure(
            QualityWindows.Of(recording),
            new SignalSource(recording),
            channels,
            work
        );
        IEnumerable<RejectionLog> logs = epochs.Select(epoch => epoch.Tag.Rejections).OfType<RejectionLog>().Distinct();
        return new Traces(
            recording,
            rows,
            [.. recording.Parts.Rejected, .. logs.SelectMany(log => log.SpansIn(recording))]
        );
    }

    private (double From, double To) Range(Recording recording)
    {
        double first = recording.Segments[0].Onset;
        double last = recording.Segments[^1].Onset + recording.Segments[^1].Duration;
        (double from, double to) = (Math.Max(first, From ?? first), Math.Min(last, To ?? last));
        if (recording.ToSamples(to - from) < 2)
        {
            throw new EegException(
                Problem.InvalidSetting,
                Invariant($"{recording.Name} lasts from {first:0.###} to {last:0.###} s, ")
                    + "and has nothing to draw between -From and -To."
            );
        }

        return (from, to);
    }
}
