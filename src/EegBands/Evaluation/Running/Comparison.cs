namespace EegBands;

/// <summary>Runs several methods on the same folds, ranks them, and says which gains are more than luck.</summary>
internal static class Comparison
{
    /// <summary>The evaluations, best first. A method that cannot run is reported, and the others still run.</summary>
    public static Evaluation[] Run(IReadOnlyList<Recipe> methods, TestDesign design, WorkContext work)
    {
        design.WarnOfLimits(work);
        List<Evaluation> results = EvaluateEach(methods, design, work);
        Evaluation WithAllWarnings(Evaluation result) =>
            result with
            {
                Details = result.Details with { Warnings = work.AllWarnings },
            };

        Evaluation[] ranked = Rank([.. results.Select(WithAllWarnings)]);
        Verdicts.WarnIfHopeless(ranked[0], work);
        if (Shortfall(ranked) is { } shortfall)
        {
            work.Warn(shortfall);
        }

        return ranked;
    }

    public static Evaluation[] Rank(IReadOnlyList<Evaluation> results)
    {
        double?[] versusClassic = PairedTests.Against(ClassicAmong(results), results);
        Evaluation? matched = results.FirstOrDefault(result => result.Method == nameof(BandMethod.Matched));
        double?[] versusMatched = PairedTests.Against(matched, results);
        Evaluation Paired(Evaluation result, int i) =>
            result with
            {
                AdjustedPValue = null,
                PValueVersusClassic = versusClassic[i],
                PValueVersusMatched = versusMatched[i],
            };

        IEnumerable<Evaluation> bestFirst = Verdicts
            .Together([.. results.Select(Paired)])
            .OrderByDescending(result => result.Accuracy)
            .ThenByDescending(result => result.Auc);
        return [.. bestFirst.Select((result, place) => result with { Rank = place + 1 })];
    }

    /// <summary>In plain words, that nothing beats chance or the classic bands; null if something does.</summary>
    public static string? Shortfall(IReadOnlyList<Evaluation> ranked)
    {
        // A confounded design has its own warning, and shows nothing either way.
        if (ranked.FirstOrDefault(result => !result.Optimistic && !result.IsConfounded) is not { } best)
        {
            return null;
        }

        string allowing = Verdicts.Allowing(ranked.Count);
        if (!ranked.Any(result => result.BeatsChance == true))
        {
            string honest = ranked[0].Optimistic ? " that is not optimistic" : "";
            return $"No method beats chance ({Prose.Percent(best.Chance)}){allowing}. "
                + $"The best{honest}, {best.Method}, scores {Prose.Percent(best.Accuracy)}. "
                + $"{DetectableScore.Sentence(best)}".TrimEnd();
        }

        Evaluation? classic = ClassicAmong(ranked);
        if (classic is null || ranked.Count == 1 || ranked.Any(result => result.BeatsClassic == true))
        {
            return null;
        }

        return $"No method beats the classic bands ({Prose.Percent(classic.Accuracy)}) "
            + $"by more than luck could explain{allowing}.";
    }

    private static Evaluation? ClassicAmong(IEnumerable<Evaluation> results) =>
        results.FirstOrDefault(result => result.Method == nameof(BandMethod.Classic));

    private static List<Evaluation> EvaluateEach(IReadOnlyList<Recipe> methods, TestDesign design, WorkContext work)
    {
        List<Evaluation> results = [];
        List<(string Method, EegException Error)> failures = [];
        using WorkProgress progress = work.Begin("Comparing methods", methods.Count);
        foreach (Recipe recipe in methods)
        {
            try
            {
                results.Add(CrossValidator.Measure(recipe, design, work));
            }
            catch (EegException error)
            {
                failures.Add((recipe.Method.Name, error));
            }

            progress.Advance();
        }

        if (results.Count == 0)
        {
            throw failures[0].Error;
        }

        foreach ((string method, EegException error) in failures)
        {
            work.Warn($"{method} could not run on these data. {error.Message}");
        }

        return results;
    }
}
