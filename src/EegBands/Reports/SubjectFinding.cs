using System.Xml.Linq;

namespace EegBands;

/// <summary>The finding for one person.</summary>
internal static class SubjectFinding
{
    private const int MostMethodsDrawn = 8;

    private const string OwnBandsNote =
        "A method's own bands are what its classifier uses, "
        + "chosen on all the training trials (in a stored result, in the first fold). They are not tested, "
        + "and noise yields some too: the profile above says which bands differ.";

    public static Finding Of(Evaluation[] results, WorkContext work)
    {
        // Results from separate commands were still tried side by side.
        results = Verdicts.Together(results);
        Entry[] ranked = Rank(results, work);
        Entry leader = ranked[0];
        return new Finding(
            Title(leader.Result),
            ProfileSection.OfSubject(leader.Result, work),
            $"{Headline(leader)} {ControlText.OfSubject([.. ranked.Select(entry => entry.Result)])}",
            [WhetherClassesDiffer(leader), AgainstClassic(ranked), .. SourcesOfGain(ranked)],
            [.. Doubts.OfData(results), .. Doubts.OfLeader(leader.Result, leader.Choice.Bands, results.Length)],
            [Table(ranked), Html.Note("The p-values allow for the number of methods.")],
            OwnBands(ranked),
            [.. ranked.SelectMany(entry => entry.Choice.Figures)]
        );
    }

    /// <summary>
    /// A result that may claim something leads, and an honest one before a flawed one, whatever they score.
    /// </summary>
    private static Entry[] Rank(Evaluation[] results, WorkContext work)
    {
        IGrouping<string, Evaluation>[] methods =
        [
            .. EvaluationNames
                .Group(results)
                .OrderByDescending(method => method.First().BeatsChance)
                .ThenBy(method => method.First().Optimistic)
                .ThenBy(method => method.First().IsConfounded)
                .ThenByDescending(method => method.First().Accuracy),
        ];
        using WorkProgress progress = work.Begin("Choosing the bands on all the trials", methods.Length);
        List<Entry> ranked = [];
        foreach (IGrouping<string, Evaluation> method in methods)
        {
            progress.Advance();
            Evaluation result = method.First();
            bool hasRoom = ranked.Count(entry => entry.Choice.Figures.Length > 0) < MostMethodsDrawn;
            bool isDrawn = hasRoom && MethodCatalog.Named(result.Method).IsPicturedInReports;
            ranked.Add(new Entry(method.Key, result, Choose(result, isDrawn, work)));
        }

        return [.. ranked];
    }

    /// <summary>The bands on all the training trials. A stored result has none, so its first fold stands in.</summary>
    private static Choice Choose(Evaluation result, bool isDrawn, WorkContext work)
    {
        if (result.Details.Recipe is not { } recipe)
        {
            return new Choice(result.Details.Bands[0], []);
        }

        WorkContext apart = work.Apart(result.Details.Data!.Seed);
        TrialSet trials = result.Details.Design!.Training;
        Selection selection = recipe.Method.Fit(trials, recipe.Classifier, apart);
        Figure[] figures = isDrawn
            ? SelectionFigures.Of(selection.Bands, selection.Evidence, trials, mostChannels: 1, apart)
            : [];
        return new Choice(selection.Bands, figures);
    }

    private static string Title(Evaluation result)
    {
        string whose = result.Subject.Length > 0 ? result.Subject : Prose.List(result.Details.Data!.Recordings, 2);
        return $"EEG bands of {whose}";
    }

    private static string Headline(Entry leader)
    {
        Evaluation result = leader.Result;
        string score =
            $"{Prose.Percent(result.Accuracy)} by the method {leader.Name}, "
            + $"where guessing gives {Prose.Percent(result.Chance)}";
        return result.Verdict switch
        {
            Verdicts.Optimistic => $"The test of classification was not honest, so its accuracy is too high ({score}).",
            Verdicts.Confounded => $"{Prose.Capital(result.Confounder)} alone could give the accuracy ({score}).",
            Verdicts.CouldBeChance =>
                $"No classifier is shown to beat chance ({score}). {DetectableScore.Sentence(result)}".TrimEnd(),
            _ => $"Held-out epochs are classified better than chance: {score}.",
        };
    }

    private static string WhetherClassesDiffer(Entry leader)
    {
        Evaluation result = leader.Result;
        string classes = Prose.List(result.Details.Classes);
        string pValue = Prose.PValue(result.AdjustedPValue!.Value);
        string score =
            $"The method {leader.Name} classifies {Prose.Percent(result.Accuracy)} "
            + $"of {result.Trials} test epochs correctly (95 % interval {Interval(result)}), "
            + $"where guessing gives {Prose.Percent(result.Chance)}.";
        return result.Verdict switch
        {
            Verdicts.Optimistic =>
                $"This test was not honest, so it does not show whether the classes ({classes}) differ. {score}",
            Verdicts.Confounded =>
                $"This design cannot tell the classes ({classes}) from {result.Confounder}, so it does not show "
                    + $"whether they differ. {score} {Prose.Capital(result.Confounder)} alone could give that.",
            Verdicts.CouldBeChance => $"These data do not show that the classes ({classes}) can be told apart. {score} "
                + $"That could be luck ({pValue}).",
            _ => $"{TellsApart(result)} {score} That is more than luck ({pValue}).",
        };
    }

    private static string TellsApart(Evaluation result)
    {
        string classes = Prose.List(result.Details.Classes);
        bool Has(CaveatKind kind) => result.Details.Caveats.Any(caveat => caveat.Kind == kind);
        if (Has(CaveatKind.PartlyConfounded))
        {
            return $"The EEG says something about the classes ({classes}), "
                + $"though {result.Confounder} may account for part of it.";
        }

        bool isAssumed = Has(CaveatKind.UnknownOrder) || result.Details.Support is null;
        return $"The classes ({classes}) can be told apart{(isAssumed ? ", if they were recorded in turns" : "")}.";
    }

    private static IEnumerable<string> SourcesOfGain(Entry[] ranked)
    {
        Evaluation? Find(Func<string, bool> isMethod) =>
            ranked.Select(entry => entry.Result).FirstOrDefault(result => isMethod(result.Method));
        Evaluation? classic = Find(method => method == nameof(BandMethod.Classic));
        Evaluation? matched = Find(method => method == nameof(BandMethod.Matched));
        Evaluation? own = Find(GainSplit.IsCounterpart);
        if (classic is not null && matched is not null && own is { BeatsChance: true, PValueVersusMatched: { } pValue })
        {
            yield return GainSplit.Sentence(
                own.Method,
                matched.Accuracy,
                PairedTests.Gain(matched, classic),
                PairedTests.Gain(own, matched),
                own.BeatsMatched == true,
                pValue
            );
        }
    }

    private static string AgainstClassic(Entry[] ranked)
    {
        Entry? classic = ranked.FirstOrDefault(entry => entry.Result.Method == nameof(BandMethod.Classic));
        string level = classic is null ? "" : $" ({Prose.Percent(classic.Result.Accuracy)})";
        string[] winners =
        [
            .. ranked
                .Where(entry => entry.Result.BeatsClassic == true)
                .Select(entry => $"{entry.Name} ({Prose.PValue(entry.Result.PValueVersusClassic!.Value)})"),
        ];
        if (winners.Length > 0)
        {
            return $"Better than the classic bands{level}: {Prose.List(winners)}.";
        }

        if (ranked.All(entry => entry.Result.BeatsClassic is null))
        {
            return $"Nothing was tested against the classic bands{level} on the same folds. "
                + "Compare-BandMethod does that.";
        }

        // A small p-value in the table counts only for a method that soundly beats chance.
        string[] barred =
        [
            .. ranked
                .Where(entry => entry.Result.PValueVersusClassic < Verdicts.Alpha)
                .Select(entry => $"{entry.Name} ({entry.Result.Verdict})"),
        ];
        return barred.Length > 0
            ? $"These score above the classic bands{level}, but are not shown to beat chance: {Prose.List(barred)}."
            : $"No method beats the classic bands{level} by more than luck could explain.";
    }

    private static XElement Table(Entry[] ranked) =>
        Html.Table(
            [
                "Method",
                "Accuracy",
                "95 % interval",
                "Kappa",
                "Against chance",
                "Against Classic",
                "Against Matched",
                "Verdict",
            ],
            ranked.Select(Row)
        );

    private static XElement[] OwnBands(Entry[] ranked)
    {
        IEnumerable<string[]> rows = ranked.Select(entry =>
            new[] { entry.Name, BandText.Leading(entry.Choice.Bands, 3) }
        );
        return [Html.Table(["Method", "Bands"], rows), Html.Note(OwnBandsNote)];
    }

    private static string[] Row(Entry entry)
    {
        Evaluation result = entry.Result;
        return
        [
            EvaluationNames.Marked(entry.Name, [result.Verdict]),
            Prose.Percent(result.Accuracy),
            Unbroken(Interval(result)),
            Invariant($"{result.Kappa:0.00}"),
            Unbroken(Prose.PValue(result.AdjustedPValue!.Value)),
            result.PValueVersusClassic is { } versusClassic ? Unbroken(Prose.PValue(versusClassic)) : "",
            result.PValueVersusMatched is { } versusMatched ? Unbroken(Prose.PValue(versusMatched)) : "",
            Unbroken(result.Verdict),
        ];
    }

    private static string Interval(Evaluation result) =>
        Invariant($"{100 * result.Interval.Lower:0} to {100 * result.Interval.Upper:0} %");

    private static string Unbroken(string text) => text.Replace(' ', '\u00A0');

    /// <summary>The bands that the report gives for a method, and their figures.</summary>
    private sealed record Choice(Band[] Bands, Figure[] Figures);

    /// <summary>One method's place in the report.</summary>
    private sealed record Entry(string Name, Evaluation Result, Choice Choice);
}
