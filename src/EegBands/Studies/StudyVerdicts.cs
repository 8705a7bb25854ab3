using MathNet.Numerics;

namespace EegBands;

/// <summary>What may be claimed of a method over a cohort.</summary>
internal static class StudyVerdicts
{
    public const string Baseline = "baseline";
    public const string BeatsBaseline = "beats baseline";
    public const string Worse = "worse";
    public const string NoClearGain = "no clear gain";

    public static string Of(StudySummary row) =>
        row switch
        {
            { Optimistic: true } => Verdicts.Optimistic,
            { Confounded: true } => Verdicts.Confounded,
            _ when row.Method == row.BaselineMethod => Baseline,
            { IsDifferent: true, Difference: < 0 } => Worse,
            { BeatsChance: false } => Verdicts.CouldBeChance,
            { IsDifferent: true, Difference: > 0 } => BeatsBaseline,
            _ => NoClearGain,
        };

    /// <summary>
    /// Whether each method beats chance over its subjects, after Holm's correction; null without Chance.
    /// </summary>
    public static bool?[] BeatChance(SubjectScore[][] methods)
    {
        double?[] pValues = [.. methods.Select(AgainstChance)];
        double[] adjusted = Significance.Holm([.. pValues.Select(pValue => pValue ?? 1)]);
        bool IsSound(SubjectScore[] scores) => !scores.Any(score => score.Optimistic || score.Confounded);
        return
        [
            .. methods.Select(
                (scores, i) => pValues[i] is null ? (bool?)null : adjusted[i] < Verdicts.Alpha && IsSound(scores)
            ),
        ];
    }

    private static double? AgainstChance(SubjectScore[] scores)
    {
        if (scores.Any(score => score.Chance is null))
        {
            return null;
        }

        double[] accuracies = [.. scores.Select(score => score.Accuracy)];
        double[] chances = [.. scores.Select(score => score.Chance!.Value)];
        if (accuracies.Average() <= chances.Average())
        {
            return 1;
        }

        double overSubjects = Significance.Wilcoxon(accuracies, chances).PValue / 2;
        return scores.Any(score => score.PValue is null) ? overSubjects : Combined(scores);
    }

    /// <summary>Fisher's combination of the subjects' own tests, which know each subject's design.</summary>
    private static double Combined(SubjectScore[] scores)
    {
        double surprise = -scores.Sum(score => Math.Log(Math.Clamp(score.PValue!.Value, double.Epsilon, 1)));
        return surprise > 0 ? SpecialFunctions.GammaUpperRegularized(scores.Length, surprise) : 1;
    }
}
