namespace EegBands;

/// <summary>Slides each fold's fit over its test trials as a model will, with its median and its adaptation.</summary>
/// <param name="design">The trials and folds.</param>
/// <param name="shape">How trials lie around their cues; null for continuous data.</param>
/// <param name="smooth">The seconds of the median.</param>
/// <param name="work">The context.</param>
internal sealed class SlidingScore(TestDesign design, ModelTrial? shape, double smooth, WorkContext work)
{
    // A model's own step of 0.1 s would cost several times the training, and neighbours say nearly the same.
    private const double LongestStep = 0.5;
    private const int StepsInAWindow = 4;
    private const int MostWindowsTogether = 256;

    // A lag is stated only if the accuracy rises so far above chance.
    private const double SmallestRise = 0.1;

    private readonly TrialSet _trials = design.Trials;
    private readonly double _step = StepFor(design.Trials[0].Duration, shape);
    private readonly List<(double? SinceCue, bool IsRight)> _answers = [];

    /// <summary>The share of the predictions during trials that name their class; null if none could be made.</summary>
    public double? Accuracy => _answers.Count > 0 ? _answers.Average(answer => answer.IsRight ? 1 : 0) : null;

    /// <summary>Seconds from the cue until the accuracy has come half the way from chance to its peak.</summary>
    public double? Lag()
    {
        TimePoint[] course =
        [
            .. _answers
                .Where(answer => answer.SinceCue is not null)
                .GroupBy(answer => answer.SinceCue!.Value, answer => answer.IsRight ? 1 : 0)
                .Select(moment => new TimePoint(moment.Key, moment.Average()))
                .OrderBy(point => point.Time),
        ];
        double chance = 1.0 / _trials.Classes.Length;
        double peak = course.Select(point => point.Accuracy).DefaultIfEmpty().Max();
        if (peak < chance + SmallestRise)
        {
            return null;
        }

        double half = (chance + peak) / 2;
        int reached = Array.FindIndex(course, point => point.Accuracy >= half);
        if (reached == 0)
        {
            return course[0].Time;
        }

        (TimePoint before, TimePoint after) = (course[reached - 1], course[reached]);
        return double.Lerp(before.Time, after.Time, (half - before.Accuracy) / (after.Accuracy - before.Accuracy));
    }

    public void Add(Fold fold, FittedRecipe fitted)
    {
        HashSet<(string, double)> trained = [.. fold.Train.Select(i => (_trials[i].RecordingKey, _trials[i].Onset))];
        TrialSet test = _trials.Subset([.. fold.Test.Where(i => !_trials[i].Tag.IsBetweenTrials)]);
        Matrix? features = fitted.Adaptation is null || test.Count == 0 ? null : fitted.Extractor.Extract(test, work);
        Dictionary<string, RunningMean> means = [];
        foreach (int[] run in new TrialGroups(test).Runs)
        {
            Epoch first = test[run[0]];
            if (fitted.Adaptation is { } adaptation)
            {
                means.TryAdd(first.RecordingKey, new RunningMean(adaptation));
            }

            bool isWholeTrial = shape is not null && !trained.Contains((first.RecordingKey, first.Onset));
            Moment[] moments = isWholeTrial ? AroundCue(first, shape!) : [.. run.Select(i => new Moment(test[i]))];
            RunningMean? mean = means.GetValueOrDefault(first.RecordingKey);
            Score(moments, test.Labels[run[0]], fitted, mean);
            if (isWholeTrial && mean is not null)
            {
                Array.ForEach(run, i => mean.Observe(test[i], features!.Row(i)));
                mean.EndTrial();
            }
        }
    }

    /// <summary>A whole number of steps fills a trial.</summary>
    private static double StepFor(double window, ModelTrial? shape)
    {
        double wanted = Math.Min(LongestStep, window / StepsInAWindow);
        double span = shape is null ? wanted : shape.End - FirstScored(shape);
        return span / Math.Ceiling(span / wanted);
    }

    private static double FirstScored(ModelTrial shape) => shape.End > 0 ? Math.Max(0, shape.Start) : shape.Start;

    /// <summary>The windows that end in the middle of each step of a trial, after those that fill the median.</summary>
    private Moment[] AroundCue(Epoch epoch, ModelTrial trial)
    {
        int leading = Math.Max(0, (int)Math.Ceiling(smooth / _step) - 1);
        int scored = (int)Math.Round((trial.End - FirstScored(trial)) / _step);
        List<Moment> moments = [];
        for (int k = -leading; k < scored; k++)
        {
            double end = FirstScored(trial) + ((k + 0.5) * _step);
            if (epoch.Slice(epoch.Source.ToSamples(end - epoch.End), epoch.SampleCount) is { } window)
            {
                moments.Add(new Moment(window) { SinceCue = end, IsScored = k >= 0 });
            }
        }

        return [.. moments];
    }

    private IEnumerable<Moment> Complete(Moment[] moments)
    {
        if (moments.Length == 0)
        {
            return [];
        }

        var all = new TrialSet([.. moments.Select(moment => moment.Window)], _trials.Channels);
        return moments.Where((_, i) => all.IsComplete(i));
    }

    private void Score(Moment[] moments, int label, FittedRecipe fitted, RunningMean? mean)
    {
        var median = new CausalMedian(smooth);
        foreach (Moment[] batch in Complete(moments).Chunk(MostWindowsTogether))
        {
            var windows = new TrialSet([.. batch.Select(moment => moment.Window)], _trials.Channels);
            Matrix features = fitted.Extractor.Extract(windows, work);
            foreach (int i in windows.Positions)
            {
                if (batch[i].SinceCue is null)
                {
                    mean?.Follow(windows[i], features.Row(i));
                }
                else
                {
                    mean?.Correct(features.Row(i));
                }
            }

            Matrix probabilities = fitted.Classifier.Predict(features);
            foreach ((int i, Moment moment) in batch.Index())
            {
                double[] smoothed = median.Add(moment.Window.Time, probabilities.Row(i).ToArray());
                if (moment.IsScored)
                {
                    _answers.Add((moment.SinceCue, Statistics.ArgMax(smoothed) == label));
                }
            }
        }
    }

    /// <summary>
    /// A window to classify. Where the rest of its trial or recording was trained on, only the test's own windows are
    /// taken, and they have no time since a cue.
    /// </summary>
    private sealed record Moment(Epoch Window)
    {
        public double? SinceCue { get; init; }

        public bool IsScored { get; init; } = true;
    }
}
