namespace EegBands.Tests;

/// <summary>Training and applying models in tests.</summary>
internal static class Models
{
    public static readonly FilterRequest Preprocessing = new(
        new FilterSettings { HighPass = 1, Notch = [50] },
        ["Average"],
        Ocular: ["EOG"]
    );

    public static BandModel Train(Recipe recipe, Recording recording)
    {
        TrialInput input = recording.Trials().Input();
        var causal = new CausalData(input, Make.Work);
        return ModelTrainer.Train(
            recipe,
            new TestDesign(causal.Refilter(input), null, new Validation { FoldCount = 2 }, Make.Work),
            causal,
            null,
            Make.Work
        );
    }

    public static Prediction[] Slide(
        this BandModel model,
        IEnumerable<Recording> blocks,
        double step = 0.5,
        double smooth = 2
    )
    {
        var runner = new ModelRunner(model, step, smooth);
        return
        [
            .. blocks
                .SelectMany(block => runner.Windows(block, Make.Work))
                .SelectMany(batch => runner.Slide(batch, Make.Work)),
        ];
    }

    public static IEnumerable<(double, string, double)> Values(this IEnumerable<Prediction> predictions) =>
        predictions.Select(prediction => (prediction.Time, prediction.Label, prediction.Probability));
}
