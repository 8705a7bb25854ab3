namespace EegBands;

/// <summary>How well a method's bands tell the classes apart on trials that it was not fitted to.</summary>
public sealed record Evaluation
{
    internal Evaluation() { }

    /// <summary>Who was recorded; empty when unknown.</summary>
    public string Subject { get; internal init; } = "";

    /// <summary>The method that chose the bands.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The classifier.</summary>
    public string Classifier { get; internal init; } = "";

    /// <summary>The fraction of test epochs that were classified correctly.</summary>
    public double Accuracy { get; internal init; }

    /// <summary>The standard deviation of the folds' accuracies.</summary>
    public double StandardDeviation { get; internal init; }

    /// <summary>The mean over classes of the fraction that was recognized.</summary>
    public double BalancedAccuracy { get; internal init; }

    /// <summary>Cohen's kappa.</summary>
    public double Kappa { get; internal init; }

    /// <summary>The area under the ROC curve, averaged over each class against the rest.</summary>
    public double Auc { get; internal init; }

    /// <summary>The largest class's share of the test epochs: the accuracy of always guessing it.</summary>
    public double Chance { get; internal init; }

    /// <summary>The probability of so good a result if the classes did not differ; 1 when confounded.</summary>
    public double PValue { get; internal init; }

    /// <summary><c>approximate</c> for the default test, <c>permutation</c> for the exact one.</summary>
    public string PValueKind { get; internal init; } = "";

    /// <summary>The number of epochs that were tested.</summary>
    public int Trials { get; internal init; }

    /// <summary>The number of features, averaged over the folds.</summary>
    public int Features { get; internal init; }

    /// <summary>How the epochs were split, such as <c>5-fold by trial</c>.</summary>
    public string Validation { get; internal init; } = "";

    /// <summary>Whether the tested trials may have shaped the bands or classifier, inflating the accuracy.</summary>
    public bool Optimistic { get; internal init; }

    /// <summary>The 0.9 quantile of the accuracy over trial time, when a time course was asked for.</summary>
    public double? AccuracyQuantile { get; internal init; }

    /// <summary>The place in a comparison, from 1; empty outside one.</summary>
    public int? Rank { get; internal init; }

    /// <summary><see cref="PValue"/> corrected for all the methods compared, by their largest statistic.</summary>
    public double? AdjustedPValue { get; internal init; }

    /// <summary>
    /// Whether the accuracy exceeds <see cref="Chance"/>, the p-value (in a comparison, the adjusted one) is below
    /// 0.05, and the result is neither optimistic nor confounded. It is always set.
    /// </summary>
    public bool? BeatsChance { get; internal init; }

    /// <summary>A one-sided sign test against the classic bands on the same trials, after Holm's correction.</summary>
    public double? PValueVersusClassic { get; internal init; }

    /// <summary>Whether the method beats chance and <see cref="PValueVersusClassic"/> is below 0.05.</summary>
    public bool? BeatsClassic { get; internal init; }

    /// <summary>The same sign test against the method Matched: the textbook bands with the features of Best.</summary>
    public double? PValueVersusMatched { get; internal init; }

    /// <summary>Whether the method beats chance and <see cref="PValueVersusMatched"/> is below 0.05.</summary>
    public bool? BeatsMatched { get; internal init; }

    /// <summary>
    /// What may be claimed: <c>OPTIMISTIC</c>, <c>confounded</c>, <c>could be chance</c>, <c>beats chance</c> or
    /// <c>beats classic</c>.
    /// </summary>
    public string Verdict => Verdicts.Of(this);

    /// <summary>How many independent trials, blocks or recordings the test rests on.</summary>
    public int Units => Details.Support?.Units ?? Details.UnitAccuracies.Count;

    /// <summary>
    /// What those are: <c>trial</c>, <c>block</c>, <c>recording</c> or <c>person</c>; empty if not known.
    /// </summary>
    public string UnitKind => Details.Support?.Kind.Noun() ?? "";

    /// <summary>The kinds of caveat that apply, such as <c>Confounded, Eyes</c>.</summary>
    public string Caveats => StandingCaveats.Kinds(GetCaveats());

    /// <summary>
    /// What the eyes alone score on the same folds, before any of our filters or cleaning. Empty where the montage or
    /// the file's own filters cannot show them.
    /// </summary>
    public double? EyeAccuracy => Details.Controls?.Eyes.Accuracy;

    /// <summary>The same for the muscles, which also need a sample rate of 90 Hz or more.</summary>
    public double? MuscleAccuracy => Details.Controls?.Muscle.Accuracy;

    /// <summary>
    /// The true accuracy that a test of this size would show four times in five. A lower one may well have been missed.
    /// Empty where no accuracy could be shown.
    /// </summary>
    public double? DetectableAccuracy => Chance + DetectableScore.Of(this)?.Effect;

    /// <summary>How many <see cref="Units"/> would halve that accuracy's lead over <see cref="Chance"/>.</summary>
    public int? UnitsToHalve => DetectableScore.Of(this)?.UnitsToHalve;

    internal EvaluationDetails Details { get; init; } = new([], [], [], []);

    internal string Confounder => Details.Support?.Confounder ?? Confounders.Drift;

    internal bool IsConfounded => Details.Caveats.Any(caveat => caveat.Kind == CaveatKind.Confounded);

    /// <summary>The accuracy's 95 % interval, as wide as the design makes it.</summary>
    internal (double Lower, double Upper) Interval =>
        Significance.ShareInterval(Accuracy, Details.Support?.EffectiveCount ?? Units);

    /// <summary>The reasons to read the result with care, the gravest first, each with what to do about it.</summary>
    public Caveat[] GetCaveats() => StandingCaveats.Of(this);

    /// <summary>Each fold's accuracy and sizes.</summary>
    public FoldScore[] GetFolds() => [.. Details.Folds];

    /// <summary>The bands that were chosen for one fold, from its training trials.</summary>
    /// <param name="fold">The fold's number, from 1.</param>
    public Band[] GetBands(int fold)
    {
        int count = Details.Bands.Length;
        if (fold < 1 || fold > count)
        {
            throw new ArgumentOutOfRangeException(nameof(fold), $"The folds are numbered 1 to {count}.");
        }

        return [.. Details.Bands[fold - 1]];
    }

    /// <summary>The prediction for every test epoch. The first call calibrates them, which can take a while.</summary>
    public TestPrediction[] GetPredictions() =>
        [.. (Details.Calibrated?.Value ?? Details.Predictions).Select(row => row with { Subject = Subject })];

    /// <summary>The accuracy over trial time; empty unless a time course was asked for.</summary>
    public TimePoint[] GetTimeCourse() => [.. Details.TimeCourse];

    /// <summary>The warnings that were given while it was computed.</summary>
    public string[] GetWarnings() => [.. Details.Warnings];

    /// <summary>How often each class was taken for each class.</summary>
    public ConfusionCount[] GetConfusionMatrix()
    {
        List<ConfusionCount> cells = [];
        foreach (string actual in Details.Classes)
        {
            foreach (string predicted in Details.Classes)
            {
                int count = Details.Predictions.Count(row => row.Actual == actual && row.Predicted == predicted);
                cells.Add(new ConfusionCount(actual, predicted, count));
            }
        }

        return [.. cells];
    }

    /// <summary>The method and its accuracy.</summary>
    public override string ToString() => $"{Method}: {Prose.Percent(Accuracy)}";

    /// <summary>A person's stored profile, or one from the trials that a fresh result keeps.</summary>
    internal ProfileSummary? Profile(WorkContext work) => Details.Profile ?? Details.Design?.Profile(work);

    /// <summary>Likewise the person's spectra.</summary>
    internal PersonSpectra? Spectra(WorkContext work) => Details.Spectra ?? Details.Design?.Spectra(work);

    internal Member AsMember(WorkContext work) =>
        new(Subject, Spectra(work))
        {
            Attributes = Details.Attributes,
            Signals = Details.Data?.Signals ?? [],
            Filters = Details.Data?.Filters ?? [],
            Profile = Profile,
        };

    internal ProfiledPerson? Profiled(WorkContext work) =>
        Profile(work) is { } profile ? new(Subject, profile, Spectra(work)) : null;
}
