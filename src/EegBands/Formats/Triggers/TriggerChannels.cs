using System.Globalization;

namespace EegBands;

/// <summary>Makes markers of the trigger channels of a file of any format.</summary>
internal static class TriggerChannels
{
    // Where each line is stored as a channel, one of these holds them all.
    private static readonly string[] Sums = ["Status", "STI101", "STI 014"];

    /// <summary>The channels to take triggers from.</summary>
    public static int[] Find(RecordingFile file)
    {
        static bool HoldsCodes(StoredChannel channel) =>
            channel.GuessedKind == ChannelKind.Status || ChannelNames.IsMarker(channel.Label);

        int[] all = [.. Enumerable.Range(0, file.Channels.Count).Where(c => HoldsCodes(file.Channels[c]))];
        int[] sums = [.. Sums.SelectMany(name => all.Where(c => ChannelSelector.Same(file.Channels[c].Label, name)))];
        return sums.Length > 0 ? [sums[0]] : all;
    }

    /// <summary>For channels that hold a program's codes.</summary>
    public static void AddMarkers(ImportSession session, RecordingFile file)
    {
        foreach (int channel in Find(file))
        {
            Add(file, MarkersOf(session, file, channel, new TriggerScan(session, file, channel, isPort: false)));
        }
    }

    /// <summary>A file may hold a trigger twice: in a channel, and as an annotation.</summary>
    public static void Add(RecordingFile file, IEnumerable<Marker> triggers)
    {
        double rate = file.Channels.Max(channel => channel.SampleRate);
        (long, string) Key(Marker marker) => ((long)Math.Round(marker.Onset * rate), marker.Label);
        HashSet<(long, string)> known = [.. file.Markers.Select(Key)];
        file.Markers.AddRange(triggers.Where(trigger => !known.Contains(Key(trigger))));
    }

    public static Marker[] MarkersOf(ImportSession session, RecordingFile file, int channel, TriggerScan scan)
    {
        StoredChannel stored = file.Channels[channel];
        if (scan.IsAnalogue)
        {
            session.Warn($"{AnalogueWarning(stored.Label)} If it is unused lines that flicker, give a -TriggerMask.");
        }

        Marker ToMarker(TriggerLevel trigger) =>
            new(
                file.TimeOf(trigger.Sample, stored.SampleRate),
                0,
                trigger.Value.ToString(CultureInfo.InvariantCulture)
            );
        return [.. scan.Triggers().Select(ToMarker)];
    }

    public static string AnalogueWarning(string channel) =>
        $"{channel} changes all the time, as an analogue input does, so no markers were taken from it.";
}
