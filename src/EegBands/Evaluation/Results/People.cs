namespace EegBands;

/// <summary>Tells by their data whether results are of one person, whatever they are called.</summary>
internal static class People
{
    /// <summary>Unnamed people would otherwise pass for one, and the luckiest would be the finding.</summary>
    public static void RequireOneEach(IEnumerable<Evaluation> results, WorkContext work)
    {
        foreach (IGrouping<string, Evaluation> subject in results.GroupBy(result => result.Subject))
        {
            if (!AllShareData(SummariesOf(subject), work))
            {
                throw new EegException(
                    Problem.InvalidInput,
                    $"Results from different recordings have the same subject, '{subject.Key}'. "
                        + "Name each person or session with Import-EegRecording -Subject."
                );
            }
        }
    }

    /// <summary>One person under two names would count twice in a test over people.</summary>
    public static void WarnOfSharedData(IEnumerable<Evaluation> results, WorkContext work)
    {
        IGrouping<string, Evaluation>[] subjects = [.. results.GroupBy(result => result.Subject)];
        SignalSketch[][] signals =
        [
            .. subjects.Select(subject => SummariesOf(subject).SelectMany(data => data.Signals ?? []).ToArray()),
        ];
        WarnOfSharedData([.. subjects.Select(subject => subject.Key)], signals, work);
    }

    /// <summary>The same, from each subject's name and signals.</summary>
    public static void WarnOfSharedData(string[] subjects, SignalSketch[][] signals, WorkContext work)
    {
        string[] pairs =
        [
            .. Sharing(signals, work).Order().Select(pair => $"{subjects[pair.Earlier]} and {subjects[pair.Later]}"),
        ];
        if (pairs.Length > 0)
        {
            work.Warn($"The subjects {Prose.List(pairs)} have the same signal, yet count as different people.");
        }
    }

    private static DataSummary[] SummariesOf(IEnumerable<Evaluation> results) =>
        [.. results.Select(result => result.Details.Data).OfType<DataSummary>().Distinct()];

    /// <summary>Every two must share some: a result on everyone's data does not make them one person.</summary>
    private static bool AllShareData(DataSummary[] summaries, WorkContext work)
    {
        if (summaries.Length < 2)
        {
            return true;
        }

        HashSet<(int, int)> sharing = Sharing([.. summaries.Select(data => data.Signals ?? [])], work);
        bool Share(int earlier, int later) =>
            summaries[earlier].Signals is null || summaries[later].Signals is null
                ? summaries[earlier].Recordings.Intersect(summaries[later].Recordings).Any()
                : sharing.Contains((earlier, later));

        return Enumerable
            .Range(0, summaries.Length)
            .All(later => Enumerable.Range(0, later).All(earlier => Share(earlier, later)));
    }

    /// <summary>The pairs of sets that have a signal in common.</summary>
    private static HashSet<(int Earlier, int Later)> Sharing(SignalSketch[][] sets, WorkContext work)
    {
        ILookup<string, int> holders = Enumerable
            .Range(0, sets.Length)
            .SelectMany(set => sets[set], (set, sketch) => (Set: set, sketch.Fingerprint))
            .ToLookup(item => item.Fingerprint, item => item.Set);
        SignalSketch[] sketches =
        [
            .. sets.SelectMany(set => set).DistinctBy(sketch => (sketch.Fingerprint, Lineage.Hash(sketch.Codes))),
        ];
        List<SignalMatch>[] matches = SignalIndex.Match(sketches, work);

        HashSet<(int, int)> pairs = [];
        foreach ((SignalSketch sketch, List<SignalMatch> found) in sketches.Zip(matches))
        {
            IEnumerable<string> alike = found.Select(match => sketches[match.Other].Fingerprint);
            int[] others = [.. alike.Append(sketch.Fingerprint).SelectMany(name => holders[name]).Distinct()];
            foreach (int set in holders[sketch.Fingerprint])
            {
                pairs.UnionWith(
                    others.Where(other => other != set).Select(other => (Math.Min(set, other), Math.Max(set, other)))
                );
            }
        }

        return pairs;
    }
}
