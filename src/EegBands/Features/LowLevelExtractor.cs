using EegBands;

[assembly: StoredAs(typeof(LowLevelExtractor), "lowLevel")]

namespace EegBands;

/// <summary>
/// A low-level feature's mean over the frames of a window, or the slow potential, on each of some channels.
/// </summary>
internal sealed record LowLevelExtractor(Feature Feature, SampleWindow Window, int[] Channels) : IFeatureExtractor
{
    public static bool Includes(Feature feature) => feature is >= Feature.Rms and <= Feature.SlowPotential;

    /// <summary>[trial][feature][frame] on one channel.</summary>
    public static double[][][] Frames(TrialSet trials, int channel, SampleWindow window, WorkContext work) =>
        trials.PerEpoch(new FramesKey(channel, window), all => Analyze(all, channel, window, work), work);

    public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null)
    {
        if (Feature == Feature.SlowPotential)
        {
            var key = new MeansKey(Window, new IndexKey(Channels));
            return Matrix.FromRows(
                trials.PerEpoch(key, all => stream?.Finish(key, all, work) ?? Means(all, work), work)
            );
        }

        double[][] byChannel = work.Map(Channels.Length, c => ExtractChannel(trials, Channels[c], work));
        return Matrix.FromRows(byChannel).Transpose();
    }

    public IEnumerable<IEarlyWork> EarlyWork(double sampleRate) =>
        Feature == Feature.SlowPotential ? [new EarlyMeans(Window, Channels)] : [];

    public Exposure ExposureAt(double sampleRate) => Feature == Feature.SlowPotential ? Exposure.Eyes : Exposure.Both;

    public int CountFeatures() => Channels.Length;

    public IEnumerable<string> NameFeatures(FeatureNames names) =>
        Channels.Select(c => names.Name($"{Feature}", null, Window, names.Channels[c]));

    public bool IsValidFor(EpochShape shape) => Includes(Feature) && shape.Holds(Window, Channels);

    private static double[][][] Analyze(TrialSet trials, int channel, SampleWindow window, WorkContext work)
    {
        using var analyzer = new FrameAnalyzer(trials.SampleRate, FrameAnalyzer.DefaultFrameSeconds, window.Length);
        double[][][] frames = new double[trials.Count][][];
        for (int trial = 0; trial < trials.Count; trial++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            frames[trial] = analyzer.Analyze(trials.Stretch(trial, channel, window).Span);
        }

        return frames;
    }

    private double[][] Means(TrialSet trials, WorkContext work) =>
        work.Map(trials.Count, trial =>
            Array.ConvertAll(Channels, channel => Statistics.Mean(trials.Stretch(trial, channel, Window).Span))
        );

    private double[] ExtractChannel(TrialSet trials, int channel, WorkContext work)
    {
        int index = FrameAnalyzer.IndexOf(Feature);
        return [.. Frames(trials, channel, Window, work).Select(trial => trial[index].Average())];
    }

    internal sealed record MeansKey(SampleWindow Window, IndexKey Channels) : IMemoryKey<double[]>;

    private sealed record FramesKey(int Channel, SampleWindow Window) : IMemoryKey<double[][]>;
}
