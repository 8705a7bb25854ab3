namespace EegBands;

/// <summary>Which channels to use, by names or wildcards.</summary>
/// <param name="Wanted">Null for the EEG channels.</param>
/// <param name="Excluded">Left out even if they are wanted.</param>
internal sealed record ChannelPatterns(string[]? Wanted = null, string[]? Excluded = null)
{
    public int[] Select(Recording recording) =>
        Without(ChannelSelector.Select(recording.Channels, Wanted, recording.Name), recording.Channels, recording.Name);

    /// <summary>The same, but that the default takes the channels that the file marks as bad too.</summary>
    public int[] SelectWithBad(Recording recording) =>
        Wanted is null
            ? Without(ChannelSelector.AllEeg(recording), recording.Channels, recording.Name)
            : Select(recording);

    /// <summary>Those of some channels that are not excluded.</summary>
    public int[] Without(int[] chosen, IReadOnlyList<Channel> channels, string owner)
    {
        int[] kept = [.. chosen.Except(ExcludedAmong(channels))];
        if (kept.Length == 0 && chosen.Length > 0)
        {
            throw new EegException(Problem.ChannelNotFound, $"{owner} has no channel left after -ExcludeChannel.");
        }

        return kept;
    }

    public IEnumerable<int> ExcludedAmong(IReadOnlyList<Channel> channels) =>
        (Excluded ?? []).SelectMany(pattern => ChannelSelector.Matching(channels, pattern));

    /// <summary>A name that matches nothing is probably mistyped, and the channel that was meant is still in.</summary>
    public void WarnOfUnmatched(IEnumerable<IReadOnlyList<Channel>> layouts, Action<string> warn)
    {
        foreach (string pattern in Excluded ?? [])
        {
            if (layouts.All(channels => ChannelSelector.Matching(channels, pattern).Length == 0))
            {
                warn($"-ExcludeChannel '{pattern}' matches no channel.");
            }
        }
    }
}
