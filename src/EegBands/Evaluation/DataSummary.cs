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

    /// <summary>How far a channel's amplitude may be from the median channel's, as a factor.</summary>
    public const double OddChannelFactor = 3;

    private const int MostEpochsExamined = 200;

    /// <summary>The filters, in words and in order.</summary>
    public string[] Filters { get; init; } = [];

    /// <summary>The peak-to-peak amplitude of the median epoch on the median channel, in µV.</summary>
    public double TypicalAmplitude { get; init; }

    /// <summary>The share of epochs that exceed <see cref="LargeAmplitude"/> on some channel.</summary>
    public double LargeShare { get; init; }

    public string[] OddChannels { get; init; } = [];

    /// <summary>What was left out before the test, with the recordings that lost nothing.</summary>
    public Rejection[] Rejections { get; init; } = [];

    /// <summary>Tells whose data these are. Null in results of the first release, which have only the names.</summary>
    public SignalSketch[]? Signals { get; init; }

    public int Seed { get; init; }

    public double Smooth { get; init; }

    public int PermutationCount { get; init; }

    public bool Adapts { get; init; }

    public string Version { get; init; } = Product.Version;

    public static DataSummary Of(TrialSet trials)
    {
        Matrix swings = Swings(trials);
        double[] amplitudes = [.. trials.Channels.Select((_, channel) => Median(swings.Column(channel)))];
        double typical = Median(amplitudes);
        bool IsOdd(double amplitude) =>
            amplitude > OddChannelFactor * typical || amplitude < typical / OddChannelFactor;
        bool IsLarge(int row) => swings.Row(row).ToArray().Max() > LargeAmplitude;

        string[] recordings =
        [
            .. trials.Epochs.DistinctBy(epoch => epoch.RecordingKey).Select(epoch => epoch.Recording),
        ];
        Dictionary<string, int> classes = trials
            .Classes.Index()
            .ToDictionary(label => label.Item, label => trials.PositionsOf(label.Index).Length);
        Lineage lineage = trials[0].Source.Lineage;
        return new DataSummary(recordings, trials.SampleRate, trials.Channels, classes, trials.Start, trials.End)
        {
            Filters = [.. lineage.Steps.SelectMany(step => Describe(step, lineage.IsCausal))],
            Rejections = RejectionLog.Behind([.. trials.Epochs]),
            TypicalAmplitude = typical,
            LargeShare = Enumerable.Range(0, swings.Rows).Count(IsLarge) / (double)swings.Rows,
            OddChannels = [.. trials.Channels.Where((_, channel) => IsOdd(amplitudes[channel]))],
            Signals = SignalSketch.Behind(trials.Epochs),
        };
    }

    private static double Median(double[] values) => Statistics.Quantile(values, 0.5);

    /// <summary>Peak-to-peak amplitudes of evenly spaced epochs: a row an epoch, a column a channel.</summary>
    private static Matrix Swings(TrialSet trials)
    {
        int examined = Math.Min(trials.Count, MostEpochsExamined);
        double Swing(int row, int channel)
        {
            int position = (int)((long)row * trials.Count / examined);
            (float low, float high) = SampleQuality.Range(trials.Stretch(position, channel).Span);
            return (double)high - low;
        }

        return Matrix.Create(examined, trials.Channels.Length, Swing);
    }

    private static IEnumerable<string> Describe(FilterSettings step, bool causal)
    {
        string phase = causal ? "causal" : "zero-phase";
        if (step.Reference.Length > 0)
        {
            string channels =
                step.Reference.Length > 4 ? $"{step.Reference.Length} channels" : Prose.List(step.Reference);
            yield return $"referenced to the mean of {channels}";
        }

        if (step.Bipolar.Length > 0)
        {
            yield return $"combined into {Prose.Count(step.Bipolar.Length, "bipolar pair")}";
        }

        if (step.HighPass is not null)
        {
            yield return Invariant($"high-pass filtered at {step.HighPass} Hz ({phase})");
        }

        if (step.LowPass is not null)
        {
            yield return Invariant($"low-pass filtered at {step.LowPass} Hz ({phase})");
        }

        if (step.Notch.Length > 0)
        {
            yield return $"notch filtered at {new ValueList<double>(step.Notch)} Hz ({phase})";
        }

        if (step.OcularChannels.Length > 0)
        {
            yield return $"cleaned of eye artefacts by an LMS filter on {Prose.List(step.OcularChannels)}";
        }

        if (step.Resample is not null)
        {
            yield return Invariant($"resampled to {step.Resample} Hz");
        }
    }
}
