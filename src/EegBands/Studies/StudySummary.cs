namespace EegBands;

/// <summary>One method over a cohort, and its paired tests against a baseline method.</summary>
public sealed record StudySummary
{
    internal StudySummary() { }

    /// <summary>The method.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The number of subjects that have a result for it.</summary>
    public int Subjects { get; internal init; }

    /// <summary>The mean of the subjects' accuracies.</summary>
    public double Accuracy { get; internal init; }

    /// <summary>Their sample standard deviation.</summary>
    public double StandardDeviation { get; internal init; }

    /// <summary>The method that it is tested against.</summary>
    public string BaselineMethod { get; internal init; } = "";

    /// <summary>The number of subjects that have a result for both.</summary>
    public int Pairs { get; internal init; }

    /// <summary>
    /// The mean gain over the baseline in those subjects; empty for the baseline itself, as the tests are.
    /// </summary>
    public double? Difference { get; internal init; }

    /// <summary>The paired t statistic.</summary>
    public double? TStatistic { get; internal init; }

    /// <summary>The paired t-test's two-sided p-value.</summary>
    public double? TPValue { get; internal init; }

    /// <summary>The smaller of Wilcoxon's two sums of signed ranks.</summary>
    public double? WilcoxonStatistic { get; internal init; }

    /// <summary>The signed-rank test's two-sided p-value.</summary>
    public double? WilcoxonPValue { get; internal init; }

    /// <summary><see cref="WilcoxonPValue"/> after Holm's correction for all the methods tested.</summary>
    public double? AdjustedPValue { get; internal init; }

    /// <summary>Whether <see cref="Verdict"/> is <c>beats baseline</c>; empty where nothing was tested.</summary>
    public bool? BeatsBaseline => AdjustedPValue is null ? null : Verdict == StudyVerdicts.BeatsBaseline;

    /// <summary>The mean of the subjects' chance levels; empty if their rows had none.</summary>
    public double? Chance { get; internal init; }

    /// <summary>The one-sided test of that over people, after Holm's correction for the methods.</summary>
    public double? PValueVersusChance { get; internal init; }

    /// <summary>In how many subjects the method beats chance by their own test.</summary>
    public int? Responders { get; internal init; }

    /// <summary>
    /// The lower end of the 95 % interval for the share of people in whom such a test shows an effect.
    /// </summary>
    public double? ResponderShareLower => ResponderShare?.Lower;

    /// <summary>The upper end of that interval.</summary>
    public double? ResponderShareUpper => ResponderShare?.Upper;

    /// <summary>The true mean accuracy that so many people would show to beat chance four times in five.</summary>
    public double? DetectableAccuracy => Chance + Sensitivity?.Effect is { } accuracy ? Math.Min(1, accuracy) : null;

    /// <summary>How many subjects would halve that accuracy's lead over <see cref="Chance"/>.</summary>
    public int? SubjectsToHalve => Sensitivity?.UnitsToHalve;

    /// <summary>Whether the method beats chance over the subjects; empty if their rows had no Chance.</summary>
    public bool? BeatsChance { get; internal init; }

    /// <summary>
    /// What may be claimed: <c>OPTIMISTIC</c>, <c>confounded</c>, <c>baseline</c>, <c>worse</c>, <c>could be
    /// chance</c>, <c>no clear gain</c> or <c>beats baseline</c>.
    /// </summary>
    public string Verdict => StudyVerdicts.Of(this);

    /// <summary>Whether any subject's result is optimistic.</summary>
    public bool Optimistic { get; internal init; }

    internal bool Confounded { get; init; }

    internal Sensitivity? Sensitivity { get; init; }

    internal (double Lower, double Upper)? ResponderShare =>
        Responders is { } count ? CohortChance.ShareInterval(count, Subjects) : null;

    /// <summary>Whether the difference from the baseline, either way, is more than luck.</summary>
    internal bool IsDifferent => AdjustedPValue < Verdicts.Alpha;

    /// <summary>The method and its mean accuracy.</summary>
    public override string ToString() => $"{Method}: {Prose.Percent(Accuracy)}";
}
