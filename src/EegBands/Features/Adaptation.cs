namespace EegBands;

/// <summary>
/// Follows a new day without labels: features are moved by as much as their running mean over the recording has left
/// the training mean.
/// </summary>
/// <param name="Means">The features' means in training.</param>
/// <param name="Memory">For how many trials those count in the running mean.</param>
internal sealed record Adaptation(double[] Means, double Memory)
{
    private const double MemoryOfOwnTrials = 5;

    // People differ far more than days do, so the mean of others says little.
    private const double MemoryOfOtherPeople = 1;

    public static Adaptation Fit(Matrix features, TrialSet training)
    {
        int[] inTrials = [.. training.Positions.Where(i => !training[i].Tag.IsBetweenTrials)];
        double memory = training.Use.IsForOtherPeople ? MemoryOfOtherPeople : MemoryOfOwnTrials;
        return new Adaptation(features.SelectRows(inTrials).ColumnMeans(), memory);
    }

    /// <summary>Training features, treated as later ones will be.</summary>
    public static Matrix InTraining(Matrix features, TrialSet training) =>
        training.Use.Adapts ? Fit(features, training).Apply(features, training) : features;

    /// <summary>Each recording starts afresh, and is gone through in order of time.</summary>
    public Matrix Apply(Matrix features, TrialSet trials)
    {
        Matrix adapted = features.Clone();
        foreach (int[] recording in new TrialGroups(trials).Recordings)
        {
            var mean = new RunningMean(this);
            foreach (int i in recording)
            {
                mean.Follow(trials[i], adapted.Row(i));
            }
        }

        return adapted;
    }

    public bool IsValidFor(int featureCount) => Means.IsFiniteOfLength(featureCount) && Memory is > 0 and < 1e6;
}

/// <summary>
/// The state of an <see cref="Adaptation"/> in one recording. A trial enters the mean once it is over, and counts once
/// however many windows it has. What lies between trials never enters, so the mean stands still during a pause.
/// </summary>
internal sealed class RunningMean(Adaptation start)
{
    private readonly double[] _shift = new double[start.Means.Length];
    private readonly List<double[]> _windowsOfTrial = [];
    private double _count = start.Memory;
    private Epoch? _observed;

    /// <summary>Corrects an epoch's features by the trials before it, and keeps them for those after it.</summary>
    public void Follow(Epoch epoch, Span<double> features)
    {
        if (epoch.Onset != _observed?.Onset)
        {
            EndTrial();
        }

        Observe(epoch, features);
        Correct(features);
    }

    public void Observe(Epoch epoch, ReadOnlySpan<double> features)
    {
        if (!epoch.Tag.IsBetweenTrials && !RepeatsLastWindow(epoch))
        {
            _windowsOfTrial.Add(features.ToArray());
            _observed = epoch;
        }
    }

    public void EndTrial()
    {
        if (_windowsOfTrial.Count == 0)
        {
            return;
        }

        double[] trial = Matrix.FromRows(_windowsOfTrial).ColumnMeans();
        _windowsOfTrial.Clear();
        _count++;
        for (int f = 0; f < _shift.Length; f++)
        {
            _shift[f] += (trial[f] - start.Means[f] - _shift[f]) / _count;
        }
    }

    public void Correct(Span<double> features) => SpanMath.Subtract(features, _shift, features);

    /// <summary>Continuous data count a window's length as a trial, whatever the step between windows.</summary>
    private bool RepeatsLastWindow(Epoch epoch) =>
        epoch.Tag.IsContinuous && epoch.Time + (1 / epoch.SampleRate) < _observed?.Time + _observed?.Duration;
}
