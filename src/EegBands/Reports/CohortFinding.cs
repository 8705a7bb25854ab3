namespace EegBands;

/// <summary>The finding for a study.</summary>
internal static class CohortFinding
{
    public static Finding Of(Evaluation[] results, WorkContext work)
    {
        IGrouping<string, Evaluation>[] methods = EvaluationNames.Group(results);
        string baseline = methods.Any(method => method.Key == nameof(BandMethod.Classic))
            ? nameof(BandMethod.Classic)
            : methods[0].Key;
        WorkContext quiet = work.Quiet();
        StudySummary[] rows =
        [
            .. StudyStatistics
                .Measure(
                    [
                        .. methods.SelectMany(method =>
                            method.Select(result => new SubjectScore(
                                result.Subject,
                                method.Key,
                                result.Accuracy,
                                result.Optimistic
                            ))
                        ),
                    ],
                    baseline,
                    quiet
                )
                .OrderBy(row => row.Optimistic),
        ];
        Evaluation[] Of(StudySummary row) => [.. methods.First(method => method.Key == row.Method)];
        IGrouping<string, Evaluation>[] subjects = [.. results.GroupBy(result => result.Subject)];

        Evaluation[] best = Of(rows[0]);
        string[] winners =
        [
            .. rows.Where(row => row.BeatsBaseline == true)
                .Select(row =>
                    Invariant(
                        $"{row.Method} (by {100 * row.Difference:0.0} points, {Prose.PValue(row.AdjustedPValue!.Value)})"
                    )
                ),
        ];
        string against =
            $"{(baseline == nameof(BandMethod.Classic) ? "the classic bands" : baseline)} "
            + $"({Prose.Percent(rows.First(row => row.Method == baseline).Accuracy)})";
        string[] sentences =
        [
            $"Over {Prose.Count(best.Length, "subject")}, the method {rows[0].Method} scores highest: {Spread(rows[0])}, where guessing gives "
                + $"{Prose.Percent(best.Average(result => result.Chance))}. It beats chance in "
                + $"{best.Count(result => !result.Optimistic && (result.AdjustedPValue ?? result.PValue) < Comparison.Alpha)} of them.",
            rows.Length == 1 ? "No other method was tested."
            : winners.Length > 0 ? $"Better than {against}: {Prose.List(winners)}."
            : $"No method beats {against} by more than luck could explain.",
            "Bands are personal: the table of subjects gives each one's.",
        ];

        string[] doubts =
        [
            .. quiet.AllWarnings,
            .. subjects
                .SelectMany(subject => Doubts.OfData([.. subject]).Select(doubt => (doubt, subject.Key)))
                .GroupBy(item => item.doubt, item => item.Key)
                .Select(doubt =>
                    $"{(doubt.Count() == subjects.Length ? "Every subject" : Prose.List(doubt, 8))}: {doubt.Key}"
                ),
            "Subjects whose analysis failed are not in these results. Check their number against the manifest.",
        ];
        static string Cell(double? p) => p is null ? "" : Prose.PValue(p.Value);
        return new Finding(
            $"EEG bands of {subjects.Length} subjects",
            sentences,
            doubts,
            [
                Html.Table(
                    [
                        "Method",
                        "Subjects",
                        "Mean ± SD",
                        $"Gain over {baseline}",
                        "Paired t",
                        "Wilcoxon",
                        "Wilcoxon, corrected",
                    ],
                    rows.Select(row =>
                        new[]
                        {
                            row.Optimistic ? $"{row.Method} (optimistic)" : row.Method,
                            $"{row.Subjects}",
                            Spread(row),
                            Invariant($"{100 * row.Difference:+0.0;-0.0;0.0}"),
                            Cell(row.TPValue),
                            Cell(row.WilcoxonPValue),
                            Cell(row.AdjustedPValue),
                        }
                    )
                ),
                Html.Text("h3", "Accuracy by subject (%)"),
                Html.Table(
                    ["Subject", .. rows.Select(row => row.Method), $"Leading band of {rows[0].Method}, first fold"],
                    subjects.Select(subject =>
                        (string[])
                            [
                                subject.Key,
                                .. rows.Select(row =>
                                    Invariant(
                                        $"{100 * Of(row).FirstOrDefault(result => result.Subject == subject.Key)?.Accuracy:0.0}"
                                    )
                                ),
                                best.FirstOrDefault(result => result.Subject == subject.Key) is { } own
                                    ? BandText.Leading(own.Details.Bands[0], 1)
                                    : "",
                            ]
                    )
                ),
            ],
            []
        );
    }

    private static string Spread(StudySummary row) =>
        Invariant($"{100 * row.Accuracy:0.0} ± {Prose.Percent(row.StandardDeviation)}");
}
