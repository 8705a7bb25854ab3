using System.IO.Enumeration;

namespace EegBands;

/// <summary>Finds channels by name or wildcard, in any case, cleaned or as stored.</summary>
internal static class ChannelSelector
{
    /// <summary>The index of the channel with this name, or −1.</summary>
    public static int Find(IReadOnlyList<Channel> channels, string name)
    {
        int IndexOf(Func<Channel, string> key, string wanted) =>
            Enumerable.Range(0, channels.Count).FirstOrDefault(i => Same(key(channels[i]), wanted), -1);
        return IndexOf(channel => channel.Name, name) is >= 0 and var byName ? byName
            : IndexOf(channel => channel.StoredName, name.Trim()) is >= 0 and var asStored ? asStored
            : IndexOf(channel => channel.Name, ChannelNames.Clean(name));
    }

    public static int Require(IReadOnlyList<Channel> channels, string name, string owner) =>
        Find(channels, name) is >= 0 and var index ? index : throw NotFound(channels, name, owner);

    /// <summary>The channels that the patterns name, in the patterns' order; without patterns, the EEG channels.</summary>
    public static int[] Select(IReadOnlyList<Channel> channels, IReadOnlyList<string>? patterns, string owner)
    {
        if (patterns is { Count: > 0 })
        {
            return [.. patterns.SelectMany(pattern => Match(channels, pattern, owner)).Distinct()];
        }

        int[] eeg =
        [
            .. Enumerable.Range(0, channels.Count).Where(i => channels[i] is { Kind: ChannelKind.Eeg, IsBad: false }),
        ];
        return eeg.Length > 0
            ? eeg
            : throw new EegException(
                Problem.ChannelNotFound,
                $"{owner} has no EEG channel. Name the channels to use with -Channel: {Names(channels)}."
            );
    }

    public static bool Same(string a, string b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether text matches a pattern with <c>*</c> and <c>?</c>, in any case.</summary>
    public static bool IsLike(string text, string pattern) =>
        Same(text, pattern)
        || FileSystemName.MatchesSimpleExpression(pattern.Replace(@"\", @"\\", StringComparison.Ordinal), text);

    private static int[] Match(IReadOnlyList<Channel> channels, string pattern, string owner)
    {
        if (Find(channels, pattern) is >= 0 and var exact)
        {
            return [exact];
        }

        int[] Like(Func<Channel, string> key) =>
            [.. Enumerable.Range(0, channels.Count).Where(i => IsLike(key(channels[i]), pattern))];
        return Like(channel => channel.Name) is { Length: > 0 } byName ? byName
            : Like(channel => channel.StoredName) is { Length: > 0 } asStored ? asStored
            : throw NotFound(channels, pattern, owner);
    }

    private static EegException NotFound(IReadOnlyList<Channel> channels, string name, string owner) =>
        new(Problem.ChannelNotFound, $"{owner} has no channel '{name}'. Its channels are: {Names(channels)}.");

    private static string Names(IReadOnlyList<Channel> channels) =>
        Prose.List(channels.Select(channel => channel.Name), 80);
}
