namespace EegBands;

/// <summary>The accuracy at one moment of the trial.</summary>
/// <param name="Time">When the window ends, in seconds from the marker.</param>
/// <param name="Accuracy">The fraction of test trials that were classified correctly from that window.</param>
public sealed record TimePoint(double Time, double Accuracy);

/// <summary>Accuracy over trial time: one classifier a fold slides over its test trials (Billinger et al.).</summary>
internal sealed class TimeCourse
{
    private const double WindowSeconds = 1;
    private const double StepSeconds = 0.25;
    private const double ReportedQuantile = 0.9;

    private readonly TrialSet _windows;

    // When each window of a trial ends.
    private readonly double[] _ends;
    private readonly int _firstStepAfterMarker;

    private TimeCourse(TrialSet trials)
    {
        double length = Math.Min(WindowSeconds, trials.Length / trials.SampleRate);
        var settings = new SplitSettings { Window = length, Step = StepSeconds };
        Epoch[] windows = [.. trials.Epochs.SelectMany(trial => RecordingSplitter.WindowsOf(trial, settings))];
        _windows = new TrialSet(windows, trials.Channels).For(trials.Use);

        double EndOf(Epoch window) => trials.TimeOf(window.FirstSample - trials[0].FirstSample + window.SampleCount);
        _ends = [.. windows.Take(windows.Length / trials.Count).Select(EndOf)];
        _firstStepAfterMarker = Math.Min(Steps - 1, _ends.Count(end => end < length - 1e-6));
    }

    private int Steps => _ends.Length;

    /// <summary>Each fold keeps its bands, and is trained on the windows that follow the marker.</summary>
    public static Evaluation AddTo(Evaluation evaluation, Recipe recipe, TestDesign design, WorkContext work)
    {
        TimePoint[] course = new TimeCourse(design.Trials).Follow(recipe, design.Folds, evaluation.Details.Bands, work);
        return evaluation with
        {
            AccuracyQuantile = Statistics.Quantile(course.Select(point => point.Accuracy), ReportedQuantile),
            Details = evaluation.Details with { TimeCourse = course },
        };
    }

    private static Band AtAnyTime(Band band) =>
        new(band.Method, band.Spec with { Start = null, End = null }, band.Feature);

    private TimePoint[] Follow(Recipe recipe, Fold[] folds, Band[][] bandsOfFolds, WorkContext work)
    {
        int[] right = new int[Steps];
        using WorkProgress progress = work.Begin("Following accuracy over time", folds.Length);
        foreach ((Fold fold, Band[] bands) in folds.Zip(bandsOfFolds))
        {
            Recipe sliding = recipe with { Method = MethodCatalog.Given([.. bands.Select(AtAnyTime)]) };
            FittedRecipe fitted = sliding.Fit(WindowsOf(fold.Train, _firstStepAfterMarker), work);
            TrialSet test = WindowsOf(fold.Test, 0);
            Matrix probabilities = fitted.Predict(test, work);
            foreach (int i in test.Positions.Where(i => Statistics.ArgMax(probabilities.Row(i)) == test.Labels[i]))
            {
                right[i % Steps]++;
            }

            progress.Advance();
        }

        double tested = folds.Sum(fold => fold.Test.Length);
        return [.. _ends.Zip(right, (end, count) => new TimePoint(end, count / tested))];
    }

    private TrialSet WindowsOf(int[] trials, int firstStep)
    {
        IEnumerable<int> Windows(int trial) => Enumerable.Range((trial * Steps) + firstStep, Steps - firstStep);
        return _windows.Subset([.. trials.SelectMany(Windows)]);
    }
}
