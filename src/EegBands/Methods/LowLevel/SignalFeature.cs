namespace EegBands;

/// <summary>
/// One channel's low-level features, each a mean over the frames. Those that were not asked for are empty.
/// </summary>
public sealed class SignalFeature : ChannelRow, IHasQuantities
{
    private readonly Dictionary<Feature, double> _values;

    private SignalFeature(SignalSource source, int channel, Dictionary<Feature, double> values)
        : base(source, channel) => _values = values;

    /// <summary>The root mean square about the frame's mean, in µV.</summary>
    public double? Rms => Get(Feature.Rms);

    /// <summary>The mean frequency, weighted by power, in Hz.</summary>
    public double? SpectralCentroid => Get(Feature.SpectralCentroid);

    /// <summary>The standard deviation of frequency about the centroid, in Hz.</summary>
    public double? Bandwidth => Get(Feature.Bandwidth);

    /// <summary>Crossings of the frame's mean, a second.</summary>
    public double? ZeroCrossingRate => Get(Feature.ZeroCrossingRate);

    /// <summary>The frequency below which 92 % of the magnitude spectrum lies, in Hz.</summary>
    public double? RollOff => Get(Feature.RollOff);

    /// <summary>The fraction of the magnitude spectrum up to 32 Hz.</summary>
    public double? BandEnergyRatio => Get(Feature.BandEnergyRatio);

    /// <summary>The summed change in the magnitude spectrum from one frame to the next.</summary>
    public double? DeltaSpectrum => Get(Feature.DeltaSpectrum);

    /// <summary>The mean of the samples, in µV.</summary>
    public double? SlowPotential => Get(Feature.SlowPotential);

    IEnumerable<PlottedValue> IHasQuantities.Quantities() =>
        FrameAnalyzer
            .Features.Append(Feature.SlowPotential)
            .Select(feature => new PlottedValue($"{feature}", FeaturePictures.AxisTitle(feature), Get(feature)));

    internal static SignalFeature[] Measure(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        Feature[] features,
        double frameSeconds,
        WorkContext work
    )
    {
        Recording recording = sources[0].Recording;

        // One frame is enough for all but the delta spectrum, which is then left empty.
        int available = (int)Math.Min(int.MaxValue, 2L * sources[0].LongestStretch);
        var rows = new SignalFeature?[sources.Count * channels.Length];
        work.For(
            rows.Length,
            () => new FrameAnalyzer(recording.SampleRate, frameSeconds, available),
            (i, analyzer) =>
            {
                SignalSource source = sources[i / channels.Length];
                int channel = channels[i % channels.Length];
                Stretch[] stretches = source.Stretches(channel);
                if (IsMeasurable(stretches))
                {
                    rows[i] = new SignalFeature(source, channel, MeansOverFrames(stretches, features, analyzer));
                }
                else
                {
                    work.Warn(
                        $"{recording.Name}: channel {recording.Channels[channel]} has no features "
                            + "where it is silent or has missing samples."
                    );
                }
            }
        );
        return [.. rows.OfType<SignalFeature>()];
    }

    private double? Get(Feature feature) => _values.TryGetValue(feature, out double value) ? value : null;

    private static bool IsMeasurable(Stretch[] stretches) =>
        !stretches.Any(stretch => SampleQuality.HasMissing(stretch.Span))
        && !stretches.All(stretch => SampleQuality.IsFlat(stretch.Span));

    private static Dictionary<Feature, double> MeansOverFrames(
        Stretch[] stretches,
        Feature[] features,
        FrameAnalyzer analyzer
    )
    {
        // [stretch][feature][frame].
        double[][][] frames = [.. stretches.Select(stretch => analyzer.Analyze(stretch.Span))];
        Dictionary<Feature, double> means = [];
        foreach (Feature feature in features.Distinct())
        {
            if (feature == Feature.SlowPotential)
            {
                means[feature] = MeanOfSamples(stretches);
                continue;
            }

            double[] values = [.. frames.SelectMany(stretch => stretch[FrameAnalyzer.IndexOf(feature)])];
            if (values.Length > 0)
            {
                means[feature] = values.Average();
            }
        }

        return means;
    }

    private static double MeanOfSamples(Stretch[] stretches)
    {
        double sum = stretches.Sum(stretch => Statistics.Mean(stretch.Span) * stretch.Length);
        return sum / stretches.Sum(stretch => stretch.Length);
    }
}
