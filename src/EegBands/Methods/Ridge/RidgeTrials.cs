namespace EegBands;

/// <summary>Which epochs the ridge models get, and which of them must be left out together.</summary>
internal static class RidgeTrials
{
    private const int MostEpochs = 600;
    private const int FewestTrialsToLeaveOneOut = 3;
    private const int MostWindowsInAGroup = 10;
    private const int CrossFittingParts = 5;

    /// <summary>As a share of a window's length: just under half, so that windows that overlap by half stay.</summary>
    private const double SmallestStep = 0.49;

    /// <summary>
    /// Windows that mostly repeat the one before add little, and a ridge model's cost grows with the cube of its rows.
    /// </summary>
    public static TrialSet Thinned(TrialSet trials)
    {
        List<int> spaced = [];
        foreach (int[] run in Runs(trials))
        {
            double earliest = double.MinValue;
            foreach (int position in run)
            {
                Epoch epoch = trials[position];
                if (epoch.Time >= earliest)
                {
                    spaced.Add(position);
                    earliest = epoch.Time + (SmallestStep * epoch.Duration);
                }
            }
        }

        int count = Math.Min(spaced.Count, MostEpochs);
        IEnumerable<int> evenSample = Enumerable
            .Range(0, count)
            .Select(k => spaced[(int)((long)k * spaced.Count / count)]);
        return trials.Subset([.. evenSample.Order()]);
    }

    /// <summary>
    /// A trial with its windows. Where a class has too few trials to leave one out, or none, up to ten windows in a
    /// row.
    /// </summary>
    public static int[][] DependentGroups(TrialSet trials)
    {
        (string, int) TrialOf(int position) => (trials[position].RecordingKey, trials[position].Trial);
        int TrialCount(int label) => trials.PositionsOf(label).DistinctBy(TrialOf).Count();

        bool areTrials = trials.Epochs.All(epoch => !epoch.Tag.IsContinuous);
        if (areTrials && Enumerable.Range(0, trials.Classes.Length).Min(TrialCount) >= FewestTrialsToLeaveOneOut)
        {
            return [.. trials.Positions.GroupBy(TrialOf).Select(trial => trial.ToArray())];
        }

        return [.. Runs(trials).SelectMany(run => run.Chunk(Math.Clamp(run.Length / 5, 1, MostWindowsInAGroup)))];
    }

    /// <summary>The groups go to the parts in turn, class by class, so that each part gets its share of each.</summary>
    public static IEnumerable<int[]> DealIntoParts(int[][] groups, int[] labels)
    {
        int[][] byClass = [.. groups.OrderBy(group => labels[group[0]])];
        for (int part = 0; part < Math.Min(CrossFittingParts, byClass.Length); part++)
        {
            List<int> members = [];
            for (int group = part; group < byClass.Length; group += CrossFittingParts)
            {
                members.AddRange(byClass[group]);
            }

            yield return [.. members];
        }
    }

    /// <summary>The epochs of each class in each recording, in order of time.</summary>
    private static IEnumerable<int[]> Runs(TrialSet trials) =>
        trials
            .Positions.GroupBy(i => (trials[i].RecordingKey, trials.Labels[i]))
            .Select(run => run.OrderBy(i => trials[i].Time).ToArray());
}
