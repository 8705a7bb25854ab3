namespace EegBands;

/// <summary>One channel's low-level features, each a mean over the frames. Those that were not asked for are empty.</summary>
public sealed class SignalFeature : ChannelRow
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

    internal static SignalFeature[] Measure(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        Feature[] features,
        double frameSeconds,
        WorkContext work
    )
    {
        // One frame is enough for all but the delta spectrum, which is then left empty.
        Recording recording = sources[0].Recording;
        int available = (int)Math.Min(int.MaxValue, 2L * sources[0].LongestStretch);
        var rows = new SignalFeature?[sources.Count * channels.Length];
        work.For(
            rows.Length,
            () => new FrameAnalyzer(recording.SampleRate, frameSeconds, available),
            (i, analyzer) =>
            {
                (SignalSource source, int channel) = (sources[i / channels.Length], channels[i % channels.Length]);
                Stretch[] stretches = source.Stretches(channel);
                if (
                    stretches.Any(stretch => SampleQuality.HasMissing(stretch.Span))
                    || stretches.All(stretch => SampleQuality.IsFlat(stretch.Span))
                )
                {
                    work.Warn(
                        $"{recording.Name}: channel {recording.Channels[channel]} has no features where it is silent or has missing samples."
                    );
                    return;
                }

                double[][][] frames = [.. stretches.Select(stretch => analyzer.Analyze(stretch.Span))];
                double[] Values(Feature feature) =>
                    feature == Feature.SlowPotential
                        ?
                        [
                            stretches.Sum(stretch => Statistics.Mean(stretch.Span) * stretch.Length)
                                / stretches.Sum(stretch => stretch.Length),
                        ]
                        : [.. frames.SelectMany(stretch => stretch[FrameAnalyzer.IndexOf(feature)])];
                rows[i] = new SignalFeature(
                    source,
                    channel,
                    features
                        .Distinct()
                        .Select(feature => (feature, Values: Values(feature)))
                        .Where(item => item.Values.Length > 0)
                        .ToDictionary(item => item.feature, item => item.Values.Average())
                );
            }
        );
        return [.. rows.OfType<SignalFeature>()];
    }

    internal double? Get(Feature feature) => _values.TryGetValue(feature, out double value) ? value : null;
}
