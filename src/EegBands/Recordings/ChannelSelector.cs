namespace EegBands;

/// <summary>Finds channels by name or wildcard, in any case, cleaned or as stored.</summary>
internal static class ChannelSelector
{
    private const int MostNamesShown = 80;

    /// <summary>The index of the channel with this name, or −1.</summary>
    public static int Find(IReadOnlyList<Channel> channels, string name)
    {
        int index = IndexOf(channels, channel => Same(channel.Name, name));
        if (index < 0)
        {
            index = IndexOf(channels, channel => Same(channel.StoredName, name.Trim()));
        }

        if (index < 0)
        {
            string cleaned = ChannelNames.Clean(name);
            index = IndexOf(channels, channel => Same(channel.Name, cleaned));
        }

        if (index < 0 && name.Length > 0)
        {
            index = IndexOf(channels, channel => Same(ChannelNames.Clean(channel.StoredName), name));
        }

        return index;
    }

    public static int Require(IReadOnlyList<Channel> channels, string name, string owner)
    {
        int index = Find(channels, name);
        if (index < 0)
        {
            throw NotFound(channels, name, owner);
        }

        return index;
    }

    /// <summary>The indices of the channels that pass a test.</summary>
    public static int[] Where(IReadOnlyList<Channel> channels, Func<Channel, bool> test) =>
        [.. Enumerable.Range(0, channels.Count).Where(i => test(channels[i]))];

    /// <summary>
    /// The channels that the patterns name, in the patterns' order; without patterns, the EEG channels.
    /// </summary>
    public static int[] Select(IReadOnlyList<Channel> channels, IReadOnlyList<string>? patterns, string owner)
    {
        if (patterns is { Count: > 0 })
        {
            return [.. patterns.SelectMany(pattern => Match(channels, pattern, owner)).Distinct()];
        }

        int[] eeg = Where(channels, channel => channel is { Kind: ChannelKind.Eeg, IsBad: false });
        if (eeg.Length == 0)
        {
            throw new EegException(
                Problem.ChannelNotFound,
                $"{owner} has no EEG channel. Name the channels to use with -Channel: {Names(channels)}."
            );
        }

        return eeg;
    }

    public static bool Same(string a, string b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);

    /// <summary>With those that the file marks as bad.</summary>
    public static int[] AllEeg(Recording recording)
    {
        int[] eeg = Where(recording.Channels, channel => channel.Kind == ChannelKind.Eeg);
        return eeg.Length > 0 ? eeg : Select(recording.Channels, null, recording.Name);
    }

    /// <summary>The channel with this name, or else those that it matches as a wildcard.</summary>
    public static int[] Matching(IReadOnlyList<Channel> channels, string pattern)
    {
        int exact = Find(channels, pattern);
        if (exact >= 0)
        {
            return [exact];
        }

        int[] matches = Where(channels, channel => Wildcard.Matches(channel.Name, pattern));
        return matches.Length > 0 ? matches : Where(channels, channel => Wildcard.Matches(channel.StoredName, pattern));
    }

    private static int[] Match(IReadOnlyList<Channel> channels, string pattern, string owner)
    {
        int[] matches = Matching(channels, pattern);
        if (matches.Length == 0)
        {
            throw NotFound(channels, pattern, owner);
        }

        return matches;
    }

    private static int IndexOf(IReadOnlyList<Channel> channels, Func<Channel, bool> test)
    {
        for (int i = 0; i < channels.Count; i++)
        {
            if (test(channels[i]))
            {
                return i;
            }
        }

        return -1;
    }

    private static EegException NotFound(IReadOnlyList<Channel> channels, string name, string owner) =>
        new(Problem.ChannelNotFound, $"{owner} has no channel '{name}'. Its channels are: {Names(channels)}.");

    private static string Names(IReadOnlyList<Channel> channels) =>
        Prose.List(channels.Select(channel => channel.Name), MostNamesShown);
}
