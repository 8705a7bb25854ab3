namespace EegBands;

/// <summary>The finding for one person.</summary>
internal static class SubjectFinding
{
    private const int MostMethodsDrawn = 8;

    public static Finding Of(Evaluation[] given, WorkContext work)
    {
        // An honest result leads, whatever an optimistic one scores.
        (string Name, Evaluation Result)[] ranked =
        [
            .. EvaluationNames
                .Group(given)
                .Select(method => (method.Key, method.First()))
                .OrderBy(item => item.Item2.Optimistic)
                .ThenByDescending(item => item.Item2.Accuracy),
        ];
        using WorkProgress progress = work.Begin("Choosing the bands on all the trials", ranked.Length);
        (Band[] Bands, Figure[] Figures)[] choices =
        [
            .. ranked.Select(
                (item, place) =>
                {
                    progress.Advance();
                    return Choose(item.Result, place < MostMethodsDrawn, work);
                }
            ),
        ];

        (string name, Evaluation best) = ranked[0];
        double PValue(Evaluation result) =>
            result.Rank is null ? Math.Min(1, result.PValue * given.Length) : result.AdjustedPValue!.Value;
        bool beatsChance = PValue(best) < Comparison.Alpha && !best.Optimistic;
        string score =
            $"The method {name} classifies {Prose.Percent(best.Accuracy)} of {best.Trials} test epochs correctly "
            + $"(95 % interval {Interval(best)}), where guessing gives {Prose.Percent(best.Chance)}.";
        string classes = Prose.List(best.Details.Classes);
        string drift = best.Details.Data!.DriftCouldExplain
            ? ", but they are separate recordings, so the cause may be drift and not the mental state"
            : "";
        string[] sentences =
        [
            best.Optimistic
                ? $"This test was not honest, so it does not show whether the classes ({classes}) differ. {score}"
            : beatsChance
                ? $"The classes ({classes}) can be told apart{drift}. {score} That is more than luck ({Prose.PValue(PValue(best))})."
            : $"These data do not show that the classes ({classes}) can be told apart. {score} That could be luck ({Prose.PValue(PValue(best))}).",
            $"{(best.Details.Origin is null ? "In the first fold, its bands were" : "On all the training trials, its bands are")}: "
                + $"{BandText.Leading(choices[0].Bands, 3)}."
                + (beatsChance ? "" : " Do not rely on them."),
            AgainstClassic(ranked),
        ];
        return new Finding(
            best.Subject.Length > 0
                ? $"EEG bands of {best.Subject}"
                : $"EEG bands of {Prose.List(best.Details.Data.Recordings, 2)}",
            sentences,
            [.. Doubts.OfData(given), .. Doubts.OfBest(best, choices[0].Bands, given.Length)],
            [
                Html.Table(
                    [
                        "Method",
                        "Accuracy",
                        "95 % interval",
                        "Kappa",
                        "Against chance",
                        "Against Classic",
                        "Leading bands",
                    ],
                    ranked.Zip(choices, (item, choice) =>
                        new[]
                        {
                            item.Result.Optimistic ? $"{item.Name} (optimistic)" : item.Name,
                            Prose.Percent(item.Result.Accuracy),
                            Unbroken(Interval(item.Result)),
                            Invariant($"{item.Result.Kappa:0.00}"),
                            Unbroken(Prose.PValue(PValue(item.Result))),
                            item.Result.PValueVersusClassic is { } p ? Unbroken(Prose.PValue(p)) : "",
                            BandText.Leading(choice.Bands, 2),
                        }
                    )
                ),
                Html.Note(
                    "The p-values allow for the number of methods. Plots of bands show the choice on all the training trials; accuracies come "
                        + "from folds that chose their own."
                ),
            ],
            [.. choices.SelectMany(choice => choice.Figures)]
        );
    }

    private static string Unbroken(string text) => text.Replace(' ', '\u00A0');

    private static string Interval(Evaluation result) =>
        Invariant($"{100 * result.Interval.Lower:0} to {100 * result.Interval.Upper:0} %");

    private static string AgainstClassic((string Name, Evaluation Result)[] ranked)
    {
        Evaluation? classic = ranked
            .Select(item => item.Result)
            .FirstOrDefault(result => result.Method == nameof(BandMethod.Classic));
        string[] winners =
        [
            .. ranked
                .Where(item => item.Result.BeatsClassic == true)
                .Select(item => $"{item.Name} ({Prose.PValue(item.Result.PValueVersusClassic!.Value)})"),
        ];
        string level = classic is null ? "" : $" ({Prose.Percent(classic.Accuracy)})";
        return winners.Length > 0 ? $"Better than the classic bands{level}: {Prose.List(winners)}."
            : ranked.Any(item => item.Result.BeatsClassic is not null)
                ? $"No method beats the classic bands{level} by more than luck could explain."
            : $"Nothing was tested against the classic bands{level} on the same folds. Compare-BandMethod does that.";
    }

    /// <summary>A stored result has no trials, so its first fold stands in.</summary>
    private static (Band[], Figure[]) Choose(Evaluation result, bool draws, WorkContext work)
    {
        if (result.Details.Origin is not var (recipe, kept))
        {
            return (result.Details.Bands[0], []);
        }

        WorkContext own = work.Apart(result.Details.Data!.Seed);
        TrialSet trials = kept.WithOwnCache();
        Selection selection = recipe.Method.Fit(trials, recipe.Classifier, own);
        draws &= result.Method is not (nameof(BandMethod.Csp) or nameof(BandMethod.Ratio));
        return (
            selection.Bands,
            draws ? [.. SelectionFigures.Of(selection.Bands, selection.Evidence, trials, 1, own)] : []
        );
    }
}
