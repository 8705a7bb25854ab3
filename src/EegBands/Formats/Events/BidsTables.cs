namespace EegBands;

/// <summary>The tables that BIDS keeps beside a recording: channels.tsv and events.tsv.</summary>
internal static class BidsTables
{
    /// <summary>Takes each channel's kind, and whether it is bad, from the first row with its name.</summary>
    public static void DescribeChannels(ImportSession session, BinaryFile tsv, RecordingFile file)
    {
        NamedTable table = NamedTable.Read(tsv, ["name"], session.Work.Cancellation)
            ?? throw EegException.Damaged("It has no name column.");
        string[] names = table.Texts(table.Find("name"));
        string[] types = table.Texts(table.Find("type"));
        string[] states = table.Texts(table.Find("status"));
        Dictionary<string, int> rowOf = new(StringComparer.OrdinalIgnoreCase);
        for (int row = 0; row < names.Length; row++)
        {
            rowOf.TryAdd(ChannelNames.Clean(names[row]), row);
        }

        StoredChannel AsListed(StoredChannel channel) =>
            rowOf.TryGetValue(ChannelNames.Clean(channel.Label), out int row)
                ? Describe(channel, types[row], states[row])
                : channel;
        file.Channels = [.. file.Channels.Select(AsListed)];
    }

    /// <summary>The curated list replaces the amplifier's markers, which it repeats under other names.</summary>
    public static void ReplaceMarkers(ImportSession session, BinaryFile tsv, RecordingFile file, double rate)
    {
        Marker[] events = EventList.Read(tsv, file, rate, session)
            ?? throw EegException.Damaged("It has no onset column.");
        SideFiles.WarnIfOutside(session, tsv, events, file);
        file.ReplaceMarkers(events);
    }

    private static StoredChannel Describe(StoredChannel channel, string type, string status)
    {
        bool keepsKind = type is "" or "n/a" || channel.Kind == ChannelKind.Status;
        return channel with
        {
            Kind = keepsKind ? channel.Kind : ChannelNames.KindOfType(type),
            IsBad = ChannelSelector.Same(status, "bad"),
        };
    }
}
