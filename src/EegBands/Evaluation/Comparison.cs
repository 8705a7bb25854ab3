namespace EegBands;

/// <summary>Runs several methods on the same folds, ranks them, and says which differences are more than luck.</summary>
internal static class Comparison
{
    public const double Alpha = 0.05;

    /// <summary>The evaluations, best first. A method that cannot run on the data is reported, and the others still run.</summary>
    public static Evaluation[] Run(IReadOnlyList<BandUse> methods, TestDesign design, WorkContext work)
    {
        List<Evaluation> results = [];
        List<(string Method, EegException Error)> failures = [];
        using (WorkProgress progress = work.Begin("Comparing methods", methods.Count))
        {
            foreach ((IMethod method, string? optimism) in methods)
            {
                try
                {
                    results.Add(CrossValidator.Evaluate(new Recipe(method), design, optimism, work));
                }
                catch (EegException error)
                {
                    failures.Add((method.Name, error));
                }

                progress.Advance();
            }
        }

        if (results.Count == 0)
        {
            throw failures[0].Error;
        }

        failures.ForEach(failure =>
            work.Warn($"{failure.Method} could not run on these data. {failure.Error.Message}")
        );
        Evaluation[] ranked = Rank([
            .. results.Select(result => result with { Details = result.Details with { Warnings = work.AllWarnings } }),
        ]);
        if (Shortfall(ranked) is { } verdict)
        {
            work.Warn(verdict);
        }

        return ranked;
    }

    public static Evaluation[] Rank(IReadOnlyList<Evaluation> results)
    {
        Evaluation? classic = results.FirstOrDefault(result => result.Method == nameof(BandMethod.Classic));
        List<Evaluation> rivals = classic is null
            ? []
            : [.. results.Where(result => !ReferenceEquals(result, classic))];
        double[] versusChance = Significance.Holm([.. results.Select(result => result.PValue)]);
        double[] versusClassic = Significance.Holm([.. rivals.Select(rival => SignTest(rival, classic!))]);
        return
        [
            .. results
                .Select(
                    (result, i) =>
                    {
                        bool beatsChance = versusChance[i] < Alpha && !result.Optimistic;
                        double? paired = rivals.IndexOf(result) is >= 0 and var rival ? versusClassic[rival] : null;
                        return result with
                        {
                            AdjustedPValue = versusChance[i],
                            BeatsChance = beatsChance,
                            PValueVersusClassic = paired,
                            BeatsClassic = paired is null ? null : beatsChance && paired < Alpha,
                        };
                    }
                )
                .OrderByDescending(result => result.Accuracy)
                .ThenByDescending(result => result.Auc)
                .Select((result, place) => result with { Rank = place + 1 }),
        ];
    }

    /// <summary>In plain words, that nothing beats chance or that nothing beats the classic bands; null if something does.</summary>
    public static string? Shortfall(IReadOnlyList<Evaluation> ranked)
    {
        Evaluation? best = ranked.FirstOrDefault(result => !result.Optimistic);
        Evaluation? classic = ranked.FirstOrDefault(result => result.Method == nameof(BandMethod.Classic));
        string allowing = ranked.Count > 1 ? $", allowing for the {ranked.Count} methods tried" : "";
        string honest = ranked[0].Optimistic ? " that is not optimistic" : "";
        return best is null ? null
            : !ranked.Any(result => result.BeatsChance == true)
                ? $"No method beats chance ({Prose.Percent(best.Chance)}){allowing}. The best{honest}, {best.Method}, scores {Prose.Percent(best.Accuracy)}."
            : classic is not null && ranked.Count > 1 && !ranked.Any(result => result.BeatsClassic == true)
                ? $"No method beats the classic bands ({Prose.Percent(classic.Accuracy)}) by more than luck could explain{allowing}."
            : null;
    }

    /// <summary>Of the units on which the two differ, how surprising the rival's share of wins is: McNemar's exact test, for trials.</summary>
    private static double SignTest(Evaluation rival, Evaluation baseline)
    {
        double[] differences =
        [
            .. rival
                .Details.UnitAccuracies.Select(unit => unit.Value - baseline.Details.UnitAccuracies[unit.Key])
                .Where(difference => Math.Abs(difference) > 1e-9),
        ];
        return Significance.BinomialTail(differences.Count(difference => difference > 0), differences.Length, 0.5);
    }
}
