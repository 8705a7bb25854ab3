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

    /// <summary>Each method's row with its test against chance, after Holm's correction for the methods.</summary>
    public static StudySummary[] AgainstChance(StudySummary[] rows, SubjectScore[][] methods)
    {
        CohortChance?[] tests = [.. methods.Select(CohortChance.Of)];
        double[] adjusted = Significance.Holm([.. tests.Select(test => test?.PValue ?? 1)]);
        StudySummary Tested(StudySummary row, int method)
        {
            if (tests[method] is not { } test)
            {
                return row;
            }

            SubjectScore[] scores = methods[method];
            bool isSound = !row.Optimistic && !row.Confounded;
            bool areJudged = scores.All(score => score.Responds is not null);
            return row with
            {
                Chance = scores.Average(score => score.Chance),
                PValueVersusChance = row.Confounded ? 1 : adjusted[method],
                BeatsChance = adjusted[method] < Verdicts.Alpha && isSound,
                Responders = areJudged ? scores.Count(score => score.Responds == true) : null,
                Sensitivity = isSound ? test.SensitivityAt(Verdicts.Alpha / methods.Length) : null,
            };
        }

        return [.. rows.Select(Tested)];
    }
}
