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

    /// <summary>Whether each recording is one class and has epochs on both sides of the split.</summary>
    public bool DriftCouldExplain { get; init; }

    public int Seed { get; init; }

    public double Smooth { get; init; }

    public int PermutationCount { get; init; }

    public string Version { get; init; } = Product.Version;

    public static DataSummary Of(TrialSet trials)
    {
        int examined = Math.Min(trials.Count, MostEpochsExamined);
        Matrix swings = Matrix.Create(examined, trials.Channels.Length, (row, channel) =>
        {
            (float low, float high) = SampleQuality.Range(
                trials.Stretch((int)((long)row * trials.Count / examined), channel).Span
            );
            return (double)high - low;
        });
        double[] amplitudes =
        [
            .. trials.Channels.Select((_, channel) => Statistics.Quantile(swings.Column(channel), 0.5)),
        ];
        double typical = Statistics.Quantile(amplitudes, 0.5);
        return new DataSummary(
            [.. trials.Epochs.DistinctBy(epoch => epoch.RecordingKey).Select(epoch => epoch.Recording)],
            trials.SampleRate,
            trials.Channels,
            trials.Classes.Index().ToDictionary(item => item.Item, item => trials.PositionsOf(item.Index).Length),
            trials.Start,
            trials.End
        )
        {
            Filters =
            [
                .. trials[0].Source.Lineage.Steps.SelectMany(step => Describe(step, trials[0].Source.Lineage.IsCausal)),
            ],
            TypicalAmplitude = typical,
            LargeShare = Enumerable
                .Range(0, examined)
                .Average(row => swings.Row(row).ToArray().Max() > LargeAmplitude ? 1 : 0),
            OddChannels =
            [
                .. trials.Channels.Where(
                    (_, c) => amplitudes[c] > OddChannelFactor * typical || amplitudes[c] < typical / OddChannelFactor
                ),
            ],
        };
    }

    private static IEnumerable<string> Describe(FilterSettings step, bool causal)
    {
        string phase = causal ? "causal" : "zero-phase";
        return new[]
        {
            step.Reference.Length == 0
                ? null
                : $"referenced to the mean of {(step.Reference.Length > 4 ? $"{step.Reference.Length} channels" : Prose.List(step.Reference))}",
            step.Bipolar.Length == 0 ? null : $"combined into {Prose.Count(step.Bipolar.Length, "bipolar pair")}",
            step.HighPass is null ? null : Invariant($"high-pass filtered at {step.HighPass} Hz ({phase})"),
            step.LowPass is null ? null : Invariant($"low-pass filtered at {step.LowPass} Hz ({phase})"),
            step.Notch.Length == 0 ? null : $"notch filtered at {new ValueList<double>(step.Notch)} Hz ({phase})",
            step.OcularChannels.Length == 0
                ? null
                : $"cleaned of eye artefacts by an LMS filter on {Prose.List(step.OcularChannels)}",
            step.Resample is null ? null : Invariant($"resampled to {step.Resample} Hz"),
        }.OfType<string>();
    }
}
