namespace EegBands;

/// <summary>The accuracy at one moment of the trial.</summary>
/// <param name="Time">When the window ends, in seconds from the marker.</param>
/// <param name="Accuracy">The fraction of test trials that were classified correctly from that window.</param>
public sealed record TimePoint(double Time, double Accuracy);

/// <summary>Accuracy over trial time, from one classifier a fold that slides over the test trials (Billinger et al.).</summary>
internal static class TimeCourse
{
    private const double WindowSeconds = 1;
    private const double StepSeconds = 0.25;

    /// <summary>Each fold keeps its own bands. Its classifier is trained on the windows of its training trials that follow the marker.</summary>
    public static Evaluation AddTo(Evaluation evaluation, Recipe recipe, TestDesign design, WorkContext work)
    {
        TrialSet trials = design.Trials;
        var settings = new SplitSettings
        {
            Window = Math.Min(WindowSeconds, trials.Length / trials.SampleRate),
            Step = StepSeconds,
        };
        var windows = new TrialSet(
            [.. trials.Epochs.SelectMany(trial => RecordingSplitter.WindowsOf(trial, settings))],
            trials.Channels
        );
        int steps = windows.Count / trials.Count;
        double[] ends =
        [
            .. Enumerable
                .Range(0, steps)
                .Select(step => trials.TimeOf(windows[step].FirstSample - trials[0].FirstSample + windows.Length)),
        ];
        int early = Math.Min(steps - 1, ends.Count(end => end < settings.Window - 1e-6));
        TrialSet WindowsOf(int[] positions, int from) =>
            windows.Subset([.. positions.SelectMany(i => Enumerable.Range((i * steps) + from, steps - from))]);

        int[] right = new int[steps];
        using WorkProgress progress = work.Begin("Following accuracy over time", design.Folds.Length);
        foreach ((Fold fold, Band[] bands) in design.Folds.Zip(evaluation.Details.Bands))
        {
            Band[] anyTime =
            [
                .. bands.Select(band => new Band(
                    band.Method,
                    band.Spec with
                    {
                        Start = null,
                        End = null,
                    },
                    band.Feature
                )),
            ];
            TrialSet test = WindowsOf(fold.Test, 0);
            Matrix probabilities = (recipe with { Method = MethodCatalog.Given(anyTime) })
                .Fit(WindowsOf(fold.Train, early), work)
                .Predict(test, work);
            foreach (int i in test.Positions)
            {
                right[i % steps] += Statistics.ArgMax(probabilities.Row(i)) == test.Labels[i] ? 1 : 0;
            }

            progress.Advance();
        }

        TimePoint[] course =
        [
            .. ends.Zip(right, (end, count) =>
                new TimePoint(end, count / (double)design.Folds.Sum(fold => fold.Test.Length))
            ),
        ];
        return evaluation with
        {
            AccuracyQuantile = Statistics.Quantile(course.Select(point => point.Accuracy), 0.9),
            Details = evaluation.Details with { TimeCourse = course },
        };
    }
}
