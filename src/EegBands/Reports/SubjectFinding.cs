using System.Xml.Linq;

namespace EegBands;

/// <summary>The finding for one person.</summary>
internal static class SubjectFinding
{
    private const int MostMethodsDrawn = 8;

    private const string TableNote =
        "The p-values allow for the number of methods. Plots of bands show the choice on all the training trials; "
        + "accuracies come from folds that chose their own.";

    public static Finding Of(Evaluation[] results, WorkContext work)
    {
        Entry[] ranked = Rank(results, work);
        Entry leader = ranked[0];
        return new Finding(
            Title(leader.Result),
            [WhetherClassesDiffer(leader), WhichBands(leader), AgainstClassic(ranked)],
            [.. Doubts.OfData(results), .. Doubts.OfLeader(leader.Result, leader.Choice.Bands, results.Length)],
            [Table(ranked), Html.Note(TableNote)],
            [.. ranked.SelectMany(entry => entry.Choice.Figures)]
        );
    }

    /// <summary>An honest result leads, whatever an optimistic one scores.</summary>
    private static Entry[] Rank(Evaluation[] results, WorkContext work)
    {
        IGrouping<string, Evaluation>[] methods =
        [
            .. EvaluationNames
                .Group(results)
                .OrderBy(method => method.First().Optimistic)
                .ThenByDescending(method => method.First().Accuracy),
        ];
        using WorkProgress progress = work.Begin("Choosing the bands on all the trials", methods.Length);
        List<Entry> ranked = [];
        foreach (IGrouping<string, Evaluation> method in methods)
        {
            progress.Advance();
            Evaluation result = method.First();
            bool isDrawn = ranked.Count < MostMethodsDrawn && MethodCatalog.Named(result.Method).IsPicturedInReports;
            double pValue = CorrectedPValue(result, results.Length);
            ranked.Add(new Entry(method.Key, result, pValue, Choose(result, isDrawn, work)));
        }

        return [.. ranked];
    }

    /// <summary>
    /// A comparison has made Holm's correction. Results that were only piped together get Bonferroni's.
    /// </summary>
    private static double CorrectedPValue(Evaluation result, int resultCount) =>
        result.Rank is null ? Math.Min(1, result.PValue * resultCount) : result.AdjustedPValue!.Value;

    /// <summary>The bands on all the training trials. A stored result has none, so its first fold stands in.</summary>
    private static Choice Choose(Evaluation result, bool isDrawn, WorkContext work)
    {
        if (result.Details.Origin is not { } origin)
        {
            return new Choice(result.Details.Bands[0], []);
        }

        WorkContext apart = work.Apart(result.Details.Data!.Seed);
        TrialSet trials = origin.Training.WithOwnCache();
        Selection selection = origin.Recipe.Method.Fit(trials, origin.Recipe.Classifier, apart);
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

    private static string WhetherClassesDiffer(Entry leader)
    {
        Evaluation result = leader.Result;
        string classes = Prose.List(result.Details.Classes);
        string pValue = Prose.PValue(leader.PValue);
        string score =
            $"The method {leader.Name} classifies {Prose.Percent(result.Accuracy)} "
            + $"of {result.Trials} test epochs correctly (95 % interval {Interval(result)}), "
            + $"where guessing gives {Prose.Percent(result.Chance)}.";
        if (result.Optimistic)
        {
            return $"This test was not honest, so it does not show whether the classes ({classes}) differ. {score}";
        }

        if (!leader.BeatsChance)
        {
            return $"These data do not show that the classes ({classes}) can be told apart. {score} "
                + $"That could be luck ({pValue}).";
        }

        string drift = result.Details.Data!.DriftCouldExplain
            ? ", but they are separate recordings, so the cause may be drift and not the mental state"
            : "";
        return $"The classes ({classes}) can be told apart{drift}. {score} That is more than luck ({pValue}).";
    }

    private static string WhichBands(Entry leader)
    {
        bool isStored = leader.Result.Details.Origin is null;
        string opening = isStored ? "In the first fold, its bands were" : "On all the training trials, its bands are";
        string warning = leader.BeatsChance ? "" : " Do not rely on them.";
        return $"{opening}: {BandText.Leading(leader.Choice.Bands, 3)}.{warning}";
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

        bool wereCompared = ranked.Any(entry => entry.Result.BeatsClassic is not null);
        return wereCompared
            ? $"No method beats the classic bands{level} by more than luck could explain."
            : $"Nothing was tested against the classic bands{level} on the same folds. Compare-BandMethod does that.";
    }

    private static XElement Table(Entry[] ranked) =>
        Html.Table(
            ["Method", "Accuracy", "95 % interval", "Kappa", "Against chance", "Against Classic", "Leading bands"],
            ranked.Select(Row)
        );

    private static string[] Row(Entry entry)
    {
        Evaluation result = entry.Result;
        return
        [
            EvaluationNames.Marked(entry.Name, result.Optimistic),
            Prose.Percent(result.Accuracy),
            Unbroken(Interval(result)),
            Invariant($"{result.Kappa:0.00}"),
            Unbroken(Prose.PValue(entry.PValue)),
            result.PValueVersusClassic is { } versusClassic ? Unbroken(Prose.PValue(versusClassic)) : "",
            BandText.Leading(entry.Choice.Bands, 2),
        ];
    }

    private static string Interval(Evaluation result) =>
        Invariant($"{100 * result.Interval.Lower:0} to {100 * result.Interval.Upper:0} %");

    private static string Unbroken(string text) => text.Replace(' ', '\u00A0');

    /// <summary>The bands that the report gives for a method, and their figures.</summary>
    private sealed record Choice(Band[] Bands, Figure[] Figures);

    /// <summary>One method's place in the report. Its p-value allows for the number of methods.</summary>
    private sealed record Entry(string Name, Evaluation Result, double PValue, Choice Choice)
    {
        public bool BeatsChance => PValue < Comparison.Alpha && !Result.Optimistic;
    }
}
