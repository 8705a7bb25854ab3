namespace EegBands;

/// <summary>A low-level feature's mean over the frames of a window, or the slow potential, on each of some channels.</summary>
internal sealed record LowLevelExtractor(Feature Feature, SampleWindow Window, int[] Channels) : IFeatureExtractor
{
    public static bool Includes(Feature feature) => feature is >= Feature.Rms and <= Feature.SlowPotential;

    /// <summary>[trial][feature][frame] on one channel.</summary>
    public static double[][][] Frames(TrialSet trials, int channel, SampleWindow window, WorkContext work) =>
        trials.Shared((nameof(FrameAnalyzer), channel, window), all =>
        {
            using var analyzer = new FrameAnalyzer(all.SampleRate, FrameAnalyzer.DefaultFrameSeconds, window.Length);
            return all
                .Positions.Select(trial =>
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    return analyzer.Analyze(all.Stretch(trial, channel, window).Span);
                })
                .ToArray();
        });

    public Matrix Extract(TrialSet trials, WorkContext work) =>
        Matrix
            .FromRows(
                work.Map<double[]>(Channels.Length, c =>
                    Feature == Feature.SlowPotential
                        ?
                        [
                            .. trials.Positions.Select(trial =>
                                Statistics.Mean(trials.Stretch(trial, Channels[c], Window).Span)
                            ),
                        ]
                        :
                        [
                            .. Frames(trials, Channels[c], Window, work)
                                .Select(trial => trial[FrameAnalyzer.IndexOf(Feature)].Average()),
                        ]
                )
            )
            .Transpose();
}
