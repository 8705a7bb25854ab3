using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>
/// Applies what other files say about a recording: BIDS tables beside it, and the events or class labels of -EventPath.
/// </summary>
internal static partial class SideFiles
{
    public static void Apply(ImportSession session, RecordingFile file)
    {
        double rate = file.Channels.Select(channel => channel.SampleRate).DefaultIfEmpty(1).Max();
        if (BidsName().Match(session.FileName) is { Success: true } bids)
        {
            file.Subject = bids.Groups["subject"].Value;
            ApplyBidsTables(session, file, bids.Groups["stem"].Value, rate);
        }

        if (session.Options.EventPath is { } path)
        {
            using var source = new ImportSession(path, new ImportOptions(), session.Work);
            NameInErrors(source.File, () => AddEvents(source, file, rate, session.Options.LabelVariable));
        }
    }

    private static void ApplyBidsTables(ImportSession session, RecordingFile file, string stem, double rate)
    {
        void Use(string ending, Action<BinaryFile> read)
        {
            if (BidsFolders.Find(session.Path, stem, ending) is { } path)
            {
                using var table = new BinaryFile(path);
                NameInErrors(table, () => read(table));
            }
        }

        Use("channels.tsv", channels => BidsTables.DescribeChannels(session, channels, file));
        Use("eeg.json", sidecar => BidsSidecar.Describe(session, sidecar, file));
        BidsElectrodes.Place(session, file, stem);
        if (session.Options.EventPath is null)
        {
            Use("events.tsv", events => BidsTables.ReplaceMarkers(session, events, file, rate));
        }
    }

    private static void AddEvents(ImportSession source, RecordingFile file, double rate, string? labelVariable)
    {
        byte[] start = source.ReadStart();
        if (MatlabReader.Recognizes(start))
        {
            ClassList.Apply(ClassList.FromMatlab(source, labelVariable), file);
        }
        else if (
            (FifEvents.Read(source, source.File, file, rate) ?? ReadEvents(source, start, file, rate)) is { } events
        )
        {
            WarnIfOutside(source, source.File, events, file);
            file.ReplaceMarkers(file.Markers.Union(events));
        }
        else
        {
            ClassList.Apply(ClassList.FromText(source.File), file);
        }
    }

    /// <summary>Null for text that gives no times.</summary>
    private static Marker[]? ReadEvents(ImportSession source, byte[] start, RecordingFile file, double rate)
    {
        if (BrainVisionReader.IsMarkerFile(start))
        {
            return [.. BrainVisionMarkers.Read(source.File).Events(rate)];
        }

        // An EDF header is text too.
        if (TextDecoding.IsText(start) && !EdfHeader.Recognizes(start))
        {
            return EventList.Read(source.File, file, rate, source);
        }

        return [.. FormatCatalog.Open(source).SelectMany(other => other.Markers)];
    }

    public static void WarnIfOutside(
        ImportSession session,
        BinaryFile source,
        IReadOnlyList<Marker> events,
        RecordingFile file
    )
    {
        double end = file.End;
        int outside = events.Count(marker => marker.Onset < 0 || marker.Onset > end);
        if (outside > 0 && file.Channels.Count > 0)
        {
            session.Warn(
                $"{outside} of the {Prose.Count(events.Count, "event")} in {Path.GetFileName(source.Path)} lie outside "
                    + Invariant(
                        $"the recording, which lasts {end:0.###} s: they run from {events.Min(one => one.Onset):0.###} "
                    )
                    + Invariant($"to {events.Max(one => one.Onset):0.###} s. They may be in another unit (head them ")
                    + "'Onset (ms)' or 'Sample'), on another clock, or of another recording or sample rate."
            );
        }
    }

    public static void NameInErrors(BinaryFile side, Action read)
    {
        try
        {
            read();
        }
        catch (EegException error)
        {
            throw new EegException(error.Problem, $"In '{Path.GetFileName(side.Path)}': {error.Message}", error);
        }
    }

    [GeneratedRegex(@"^(?<stem>sub-(?<subject>[A-Za-z0-9]+)(?:_.*)?)_i?eeg\.\w+$")]
    private static partial Regex BidsName();
}
