namespace EegBands;

/// <summary>Which epochs belong together. Each group holds positions in a trial set, in order of time.</summary>
internal sealed class TrialGroups
{
    private readonly TrialSet _trials;

    public TrialGroups(TrialSet trials)
    {
        _trials = trials;
        Recordings = GroupBy(i => trials[i].RecordingKey);
        Runs = GroupBy(RunKey);
    }

    public int[][] Recordings { get; }

    public int[][] People => field ??= GroupBy(i => _trials[i].Source.Subject);

    /// <summary>A run is a trial with its windows, or all the windows of a continuous recording.</summary>
    public int[][] Runs { get; }

    public static int[][] Singly(IEnumerable<int> positions) => [.. positions.Chunk(1)];

    /// <summary>The part-th of several consecutive shares, whose sizes differ by one at most.</summary>
    public static T[] Share<T>(T[] items, int part, int partCount)
    {
        int first = part * items.Length / partCount;
        int end = (part + 1) * items.Length / partCount;
        return items[first..end];
    }

    public bool IsOneClass(int[] group) => group.All(i => _trials.Labels[i] == _trials.Labels[group[0]]);

    /// <summary>A trial is known by its time in the original file, so one that arrives twice is still one.</summary>
    private string RunKey(int position)
    {
        Epoch epoch = _trials[position];
        if (epoch.Tag.IsContinuous)
        {
            return epoch.RecordingKey;
        }

        Lineage lineage = epoch.Source.Lineage;
        return Invariant($"{lineage.Fingerprint} {lineage.TrialOnset(epoch.Onset):0.0000} {_trials.Labels[position]}");
    }

    private int[][] GroupBy(Func<int, string> key)
    {
        IEnumerable<int> inTime = _trials
            .Positions.GroupBy(i => _trials[i].RecordingKey)
            .SelectMany(recording => recording.OrderBy(i => _trials[i].OriginalTime));
        return [.. inTime.GroupBy(key).Select(group => group.ToArray())];
    }
}
