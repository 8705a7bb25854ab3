namespace EegBands;

/// <summary>The trials and settings of a test, as far as a report describes them. Study results store it.</summary>
internal sealed record DataSummary(
    string[] Recordings,
    double SampleRate,
    string[] Channels,
    Dictionary<string, int> Classes,
    double Start,
    double End
)
{
    /// <summary>Microvolts, peak to peak. EEG rarely swings so far; blinks and movements do.</summary>
    public const double LargeAmplitude = 200;

    private const int MostEpochsExamined = 200;

    // Most results are never asked for their caveats, so these are worked out on demand.
    private Lazy<BadChannels?> _bad = new(() => null);
    private Lazy<string> _largeAdvice = new(() => "");

    /// <summary>The filters, in words and in order.</summary>
    public string[] Filters { get; init; } = [];

    /// <summary>The peak-to-peak amplitude of the median epoch on the median channel, in µV.</summary>
    public double TypicalAmplitude { get; init; }

    /// <summary>The share of epochs that exceed <see cref="LargeAmplitude"/> on some channel.</summary>
    public double LargeShare { get; init; }

    /// <summary>Only in results that have no <see cref="Bad"/>: channels over three times louder or quieter.</summary>
    public string[] OddChannels { get; init; } = [];

    /// <summary>Null in a brief summary, and in results that were stored before channels were judged.</summary>
    public BadChannels? Bad
    {
        get => _bad.Value;
        init => _bad = new(value);
    }

    /// <summary>What to do about large epochs; empty if they are few, or if the result was stored without it.</summary>
    public string LargeAdvice
    {
        get => _largeAdvice.Value;
        init => _largeAdvice = new(value);
    }

    /// <summary>What was left out before the test, with the recordings that lost nothing.</summary>
    public Rejection[] Rejections { get; init; } = [];

    /// <summary>Tells whose data these are. Null in results of the first release, which have only the names.</summary>
    public SignalSketch[]? Signals { get; init; }

    public int Seed { get; init; }

    public double Smooth { get; init; }

    public int PermutationCount { get; init; }

    public bool Adapts { get; init; }

    public string Version { get; init; } = Product.Version;

    public static DataSummary Of(TrialSet trials) =>
        Of(trials, Swings(trials, MostEpochsExamined), SignalSketch.Behind(trials.Epochs));

    /// <summary>
    /// Without judging the channels, for where that would cost more than the work that it describes.
    /// </summary>
    public static DataSummary Brief(TrialSet trials)
    {
        const int Epochs = 30;
        const int Seconds = 32;
        const double Odd = 3;
        EpochSwing[] swings = Swings(trials, Epochs);
        DataSummary summary = Of(trials, swings, SignalSketch.Behind(trials.Epochs, Seconds));
        bool IsOdd(string name, int channel) =>
            Amplitude(swings, channel) / summary.TypicalAmplitude is > Odd or < 1 / Odd;
        return summary with { Bad = null, OddChannels = [.. trials.Channels.Where(IsOdd)] };
    }

    private static double Amplitude(EpochSwing[] swings, int channel) =>
        Statistics.Median(swings.Select(epoch => epoch.Swings[channel]));

    private static DataSummary Of(TrialSet trials, EpochSwing[] swings, SignalSketch[] signals)
    {
        string[] recordings =
        [
            .. trials.Epochs.DistinctBy(epoch => epoch.RecordingKey).Select(epoch => epoch.Recording),
        ];
        Dictionary<string, int> classes = trials
            .Classes.Index()
            .ToDictionary(label => label.Item, label => trials.PositionsOf(label.Index).Length);
        return new DataSummary(recordings, trials.SampleRate, trials.Channels, classes, trials.Start, trials.End)
        {
            Filters = FilterText.Of(trials),
            Rejections = RejectionLog.Behind([.. trials.Epochs]),
            TypicalAmplitude = Statistics.Median(trials.Channels.Select((_, channel) => Amplitude(swings, channel))),
            LargeShare = swings.Count(epoch => epoch.Largest > LargeAmplitude) / (double)swings.Length,
            _bad = new(() => BadChannels.Of(trials, new WorkContext(threads: 1))),
            _largeAdvice = new(() => ArtefactAdvice.ForLargeEpochs(swings, LargeAmplitude)),
            Signals = signals,
        };
    }

    /// <summary>Of evenly spaced epochs.</summary>
    private static EpochSwing[] Swings(TrialSet trials, int most)
    {
        EpochSwing Swing(int position) => EpochSwing.Of(trials[position], trials.PlacesOfChannels(position));
        return [.. QualityWindows.Spread(trials.Count, most).Select(Swing)];
    }
}
