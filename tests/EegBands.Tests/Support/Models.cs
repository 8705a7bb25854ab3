namespace EegBands.Tests;

/// <summary>Training and applying models in tests.</summary>
internal static class Models
{
    public static readonly FilterRequest Preprocessing = new(
        new FilterSettings { HighPass = 1, Notch = [50] },
        ["Average"],
        Ocular: ["EOG"]
    );

    /// <summary>The band and the seconds in which the simulator plants its effect.</summary>
    public static readonly IMethod Planted = GivenBands.Of(
        "Given",
        [new BandSpec(11, 15) { Start = 0.5, End = 3 }],
        Feature.LogVariance,
        new Lda()
    );

    public static BandModel Train(
        Recipe recipe,
        Recording recording,
        SlidingSettings? sliding = null,
        bool adapts = false
    )
    {
        var data = new ModelData(sliding);
        TrialInput input = data.Prepare(recording.Trials().Input(), Make.Work);
        var design = new TestDesign(
            input,
            null,
            new TestSettings(new Validation { FoldCount = 2 }) { Adapts = adapts },
            Make.Work
        );
        return ModelTrainer.Train(recipe, design, data, Make.Work);
    }

    public static Prediction[] Slide(
        this BandModel model,
        IEnumerable<Recording> blocks,
        double step = 0.5,
        double? smooth = null
    )
    {
        // With an hour for each step, no test depends on the computer's speed.
        var runner = new ModelRunner(model, step, smooth) { Pace = new PaceKeeper(3600) };
        List<Prediction> predictions = [];
        foreach (Recording block in blocks)
        {
            predictions.AddRange(runner.Windows(block, Make.Work).SelectMany(batch => runner.Slide(batch, Make.Work)));
            runner.WorkAhead(block, Make.Work);
        }

        return [.. predictions];
    }

    public static IEnumerable<(double, string, double)> Values(this IEnumerable<Prediction> predictions) =>
        predictions.Select(prediction => (prediction.Time, prediction.Label, prediction.Probability));

    public static Prediction[] Predict(this BandModel model, IEnumerable<Epoch> epochs)
    {
        var runner = new ModelRunner(model);
        return [.. epochs.Select(epoch => runner.Predict(epoch, Make.Work))];
    }

    /// <summary>Another file, in which one channel's samples are changed.</summary>
    public static Recording Changed(this Recording recording, string channel, Func<float, int, float> change)
    {
        float[][] samples = [.. recording.Samples];
        int place = ChannelSelector.Find(recording.Channels, channel);
        samples[place] = [.. samples[place].Select(change)];
        return recording.With(parts => parts with { Samples = samples, Lineage = Lineage.OfSamples(samples) });
    }
}
