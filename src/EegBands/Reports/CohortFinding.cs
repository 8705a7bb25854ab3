using System.Xml.Linq;

namespace EegBands;

/// <summary>The finding for a study.</summary>
internal sealed class CohortFinding
{
    private const string Classic = nameof(BandMethod.Classic);

    private readonly IGrouping<string, Evaluation>[] _methods;
    private readonly IGrouping<string, Evaluation>[] _subjects;
    private readonly string _baseline;
    private readonly Dictionary<string, ProfiledPerson?> _profiles;

    /// <summary>A row a method, the best first. An honest result leads, whatever an optimistic one scores.</summary>
    private readonly StudySummary[] _ranked;

    private CohortFinding(Evaluation[] results, WorkContext work)
    {
        _methods = EvaluationNames.Group(results);
        _subjects = [.. results.GroupBy(result => result.Subject)];
        _profiles = _subjects.ToDictionary(subject => subject.Key, subject => subject.First().Profiled(work));
        _baseline = _methods.Any(method => method.Key == Classic) ? Classic : _methods[0].Key;
        SubjectScore[] scores = [.. _methods.SelectMany(Scores)];
        _ranked =
        [
            .. StudyStatistics
                .Measure(scores, _baseline, work)
                .OrderBy(row => row.Optimistic)
                .ThenBy(row => row.Confounded),
        ];
    }

    private StudySummary Leader => _ranked[0];

    public static Finding Of(Evaluation[] results, WorkContext work)
    {
        // The statistics' warnings go on the page, and not to the console.
        WorkContext quiet = work.Quiet();
        var cohort = new CohortFinding(results, quiet);
        return new Finding(
            $"EEG bands of {cohort._subjects.Length} subjects",
            ProfileSection.OfCohort(cohort._profiles, results[0], work),
            $"{cohort.WhichMethodLeads()} {ControlText.OfCohort(results)}",
            [cohort.AgainstBaseline(), .. cohort.SourcesOfGain(work)],
            [
                .. quiet.AllWarnings,
                .. cohort.DoubtsOfSubjects(),
                "Subjects whose analysis failed are not in these results. Check their number against the manifest.",
            ],
            [cohort.MethodTable(), Html.Text("h3", "Accuracy by subject (%)"), cohort.SubjectTable()],
            [],
            []
        );
    }

    private string WhichMethodLeads()
    {
        Evaluation[] results = [.. ResultsOf(Leader)];
        double chance = results.Average(result => result.Chance);
        return $"Over {Prose.Count(results.Length, "subject")}, the method {Leader.Method} scores highest: "
            + $"{Spread(Leader)}, where guessing gives {Prose.Percent(chance)}. {AgainstChance(results)}";
    }

    private string AgainstChance(Evaluation[] results)
    {
        if (Leader.Optimistic)
        {
            return "The test was not honest, so that accuracy is too high.";
        }

        string responders = $"It beats chance in {Leader.Responders} of them";
        if (Array.FindAll(results, result => result.IsConfounded) is [Evaluation first, ..] confounded)
        {
            return $"{responders}. In {confounded.Length}, the design cannot tell the classes from {first.Confounder}.";
        }

        (double lower, double upper) = Leader.ResponderShare!.Value;
        string share = Invariant($"{responders} (95 % interval {100 * lower:0} to {100 * upper:0} % of people)");
        string pValue = Prose.PValue(Leader.PValueVersusChance!.Value);
        if (Leader.BeatsChance == true)
        {
            return $"{share}, and on average ({pValue}).";
        }

        string missed = Leader.Sensitivity is { } found
            ? DetectableScore.Sentence(Leader.Chance!.Value, found, UnitKind.Person)
            : "";
        return $"{share}, and is not shown to do so on average ({pValue}). {missed}".TrimEnd();
    }

    private string AgainstBaseline()
    {
        if (_ranked.Length == 1)
        {
            return "No other method was tested.";
        }

        string name = _baseline == Classic ? "the classic bands" : _baseline;
        string level = Prose.Percent(_ranked.First(row => row.Method == _baseline).Accuracy);
        string Named(Func<StudySummary, bool> holds) => Prose.List(_ranked.Where(holds).Select(Gain));
        static bool IsBetter(StudySummary row) => row.BeatsBaseline == true;
        static bool IsWorse(StudySummary row) => row.Verdict == StudyVerdicts.Worse;
        static bool IsBarred(StudySummary row) => row.IsDifferent && row.Difference > 0 && !IsBetter(row);

        List<string> sentences = [];
        if (_ranked.Any(IsBetter))
        {
            sentences.Add($"Better than {name} ({level}): {Named(IsBetter)}.");
        }

        if (_ranked.Any(IsBarred))
        {
            sentences.Add($"These score above {name} ({level}), but are not shown to beat chance: {Named(IsBarred)}.");
        }

        if (sentences.Count == 0)
        {
            sentences.Add($"No method beats {name} ({level}) by more than luck could explain.");
        }

        if (_ranked.Any(IsWorse))
        {
            sentences.Add($"Worse: {Named(IsWorse)}.");
        }

        return string.Join(' ', sentences);
    }

    /// <summary>The bands' part is the one planned comparison of the counterpart with the matched baseline.</summary>
    private IEnumerable<string> SourcesOfGain(WorkContext work)
    {
        const string Matched = nameof(BandMethod.Matched);
        StudySummary? classic = _ranked.FirstOrDefault(row => row.Method == Classic);
        StudySummary? matched = _ranked.FirstOrDefault(row => row.Method == Matched);
        StudySummary? own = _ranked.FirstOrDefault(row =>
            GainSplit.IsCounterpart(row.Method) && row.BeatsChance == true
        );
        if (classic is null || matched is null || own is null)
        {
            yield break;
        }

        SubjectScore[] pair = [.. Scores(ResultsOf(matched)), .. Scores(ResultsOf(own))];
        StudySummary test = StudyStatistics.Measure(pair, Matched, work.Quiet()).First(row => row.Method == own.Method);
        if (test.AdjustedPValue is { } pValue)
        {
            yield return GainSplit.Sentence(
                own.Method,
                matched.Accuracy,
                GainOver(classic, matched),
                GainOver(matched, own),
                test.BeatsBaseline == true,
                pValue
            );
        }
    }

    /// <summary>Paired over the subjects that have both.</summary>
    private Estimate GainOver(StudySummary baseline, StudySummary method)
    {
        Dictionary<string, double> toBeat = ResultsOf(baseline).ToDictionary(row => row.Subject, row => row.Accuracy);
        Evaluation[] paired = [.. ResultsOf(method).Where(row => toBeat.ContainsKey(row.Subject))];
        return paired.Length == 0
            ? new Estimate(method.Accuracy - baseline.Accuracy, 0)
            : Estimate.OfMean([.. paired.Select(row => row.Accuracy - toBeat[row.Subject])]);
    }

    /// <summary>Each doubt once, with the subjects that it concerns.</summary>
    private IEnumerable<string> DoubtsOfSubjects()
    {
        List<(string Doubt, string Subject)> all = [];
        foreach (IGrouping<string, Evaluation> subject in _subjects)
        {
            all.AddRange(Doubts.OfData([.. subject]).Select(doubt => (doubt, subject.Key)));
        }

        foreach (IGrouping<string, string> concerned in all.GroupBy(item => item.Doubt, item => item.Subject))
        {
            string who = concerned.Count() == _subjects.Length ? "Every subject" : Prose.List(concerned, 8);
            yield return $"{who}: {concerned.Key}";
        }
    }

    private XElement MethodTable() =>
        Html.Table(
            [
                "Method",
                "Subjects",
                "Mean ± SD",
                $"Gain over {_baseline}",
                "Paired t",
                "Wilcoxon",
                "Wilcoxon, corrected",
                "Verdict",
            ],
            _ranked.Select(MethodRow)
        );

    private XElement SubjectTable() =>
        Html.Table(
            ["Subject", .. _ranked.Select(row => row.Method), "Strongest band"],
            _subjects.Select(subject => SubjectRow(subject.Key))
        );

    /// <summary>A cell is empty where a method could not run on the subject.</summary>
    private string[] SubjectRow(string subject)
    {
        Evaluation? ResultOf(StudySummary method) =>
            ResultsOf(method).FirstOrDefault(result => result.Subject == subject);

        IEnumerable<string> accuracies = _ranked.Select(method => Invariant($"{100 * ResultOf(method)?.Accuracy:0.0}"));
        string band = _profiles[subject]?.Profile switch
        {
            null => "",
            { IsConfounded: true } => Verdicts.Confounded,
            { Bands: [FoundBand first, ..] } => $"{first.Edges} at {first.Channel}{(first.IsBroad ? " (broad)" : "")}",
            _ => "none",
        };
        return [subject, .. accuracies, band];
    }

    private IGrouping<string, Evaluation> ResultsOf(StudySummary row) =>
        _methods.First(method => method.Key == row.Method);

    private static IEnumerable<SubjectScore> Scores(IGrouping<string, Evaluation> method) =>
        method.Select(result => SubjectScore.Of(result) with { Method = method.Key });

    private static string[] MethodRow(StudySummary row) =>
        [
            EvaluationNames.Marked(row.Method, [row.Verdict]),
            $"{row.Subjects}",
            Spread(row),
            Invariant($"{100 * row.Difference:+0.0;-0.0;0.0}"),
            PValueCell(row.TPValue),
            PValueCell(row.WilcoxonPValue),
            PValueCell(row.AdjustedPValue),
            row.Verdict,
        ];

    private static string PValueCell(double? pValue) => pValue is null ? "" : Prose.PValue(pValue.Value);

    private static string Gain(StudySummary row)
    {
        double points = Math.Abs(100 * row.Difference!.Value);
        return Invariant($"{row.Method} (by {points:0.0} points, {Prose.PValue(row.AdjustedPValue!.Value)})");
    }

    private static string Spread(StudySummary row) =>
        Invariant($"{100 * row.Accuracy:0.0} ± {Prose.Percent(row.StandardDeviation)}");
}
