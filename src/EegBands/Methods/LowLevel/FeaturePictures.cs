namespace EegBands;

/// <summary>Pictures of low-level features.</summary>
internal static class FeaturePictures
{
    private const int MostPoints = 80;

    /// <summary>Each class's mean of a chosen feature over the trial, on its first channel.</summary>
    public static Picture OverTrial(Band band, TrialSet trials, WorkContext work)
    {
        int channel = band.Spec.ChannelsAmong(trials.Channels, trials[0].Source)[0];
        Course course =
            band.Feature == Feature.SlowPotential
                ? Potential(trials, channel)
                : Frames(band.Feature, trials, channel, work);

        double TimeOf(int point) => trials.Start + ((point + course.Skipped + 0.5) * course.Step / trials.SampleRate);
        Curve MeanOf(string name, int label)
        {
            double[] means = Matrix
                .FromRows([.. trials.PositionsOf(label).Select(i => course.ByTrial[i])])
                .ColumnMeans();
            return new Curve(name, [.. means.Select((mean, point) => (TimeOf(point), mean))]);
        }

        return new Picture(
            PlotKind.Feature,
            $"LowLevel: {band.Feature} at {PictureText.Fit(trials.Channels[channel])}",
            PictureAxis.TrialTime with
            {
                Minimum = trials.Start,
                Maximum = trials.End,
            },
            new PictureAxis(AxisTitle(band.Feature)),
            [.. Panels.Curves(trials.Classes, work).Select(MeanOf)],
            "Each class's mean over the trial."
        );
    }

    public static string AxisTitle(Feature feature) =>
        feature switch
        {
            Feature.SlowPotential => "Potential (µV)",
            Feature.Rms => "Root mean square (µV)",
            Feature.ZeroCrossingRate => "Zero crossings (1/s)",
            Feature.BandEnergyRatio => "Band energy ratio (no unit)",
            Feature.DeltaSpectrum => "Change of the spectrum (µV)",
            _ => $"{feature} (Hz)",
        };

    private static Course Potential(TrialSet trials, int channel)
    {
        int step = Math.Max(1, trials.Length / MostPoints);
        double[] Means(int trial)
        {
            float[] samples = trials.Stretch(trial, channel).Span.ToArray();
            return [.. samples.Chunk(step).Select(piece => (double)piece.Average())];
        }

        return new Course([.. trials.Positions.Select(Means)], step, Skipped: 0);
    }

    private static Course Frames(Feature feature, TrialSet trials, int channel, WorkContext work)
    {
        int frameLength = (int)((FrameAnalyzer.DefaultFrameSeconds * trials.SampleRate) + 1e-9);
        double[][][] allFeatures = LowLevelExtractor.Frames(trials, channel, trials.Whole, work);
        double[][] byTrial = [.. allFeatures.Select(trial => trial[FrameAnalyzer.IndexOf(feature)])];

        // A feature of two frames has one value fewer, and belongs to the later frame.
        int skipped = (trials.Length / frameLength) - byTrial[0].Length;
        return new Course(byTrial, frameLength, skipped);
    }

    /// <summary>Each trial's values, one every so many samples, after some first steps that have none.</summary>
    private sealed record Course(double[][] ByTrial, int Step, int Skipped);
}
