namespace EegBands;

/// <summary>A recording as it was imported, with its line of the manifest.</summary>
internal sealed record StudyRecording(Recording Recording, StudyFile Line);

/// <summary>Takes one subject from the lines of the manifest to trials.</summary>
internal static class SubjectData
{
    public static StudyRecording[] Import(StudySubject subject, StudySettings settings, WorkContext work)
    {
        List<StudyRecording> imported = [];
        foreach (StudyFile file in FilesOf(subject))
        {
            ImportOptions options = settings.Import with { Subject = subject.Name, Label = file.Label };
            foreach (Recording recording in RecordingImporter.Import(file.Path, options, work))
            {
                imported.Add(new StudyRecording(recording, file));
            }
        }

        return imported.Any(item => item.Line.PrefersMarkers) ? BidsClasses.Chosen([.. imported], work) : [.. imported];
    }

    public static TrialInput FilterAndCut(StudyRecording[] recordings, StudySettings settings, WorkContext work)
    {
        RequireEvents(recordings, settings);
        var patterns = new ChannelPatterns(settings.Channels, settings.ExcludedChannels);
        List<Recording> uncut = [];
        List<Epoch> epochs = [];
        foreach ((Recording recording, StudyFile line) in recordings)
        {
            Recording marked = MarkExcluded(recording, patterns);
            Recording filtered = settings.Filter?.CreateFilter(work).Apply(marked, work) ?? marked;
            if (settings.SplitOf(line) is { } split)
            {
                epochs.AddRange(new RecordingSplitter(split).Split(filtered, work));
            }
            else
            {
                uncut.Add(filtered);
            }
        }

        return new TrialInput(uncut, epochs, patterns);
    }

    /// <summary>As bad channels, they stay out of an average reference and cannot get an epoch rejected.</summary>
    private static Recording MarkExcluded(Recording recording, ChannelPatterns patterns)
    {
        HashSet<int> excluded = [.. patterns.ExcludedAmong(recording.Channels)];
        Channel Marked(Channel channel, int index) =>
            excluded.Contains(index) ? channel with { IsBad = true } : channel;
        return excluded.Count == 0
            ? recording
            : new Recording(recording.Parts with { Channels = [.. recording.Channels.Select(Marked)] });
    }

    /// <summary>The subject's lines, with a line for each file that a wildcard stands for.</summary>
    private static List<StudyFile> FilesOf(StudySubject subject)
    {
        List<StudyFile> files = [];
        foreach (StudyFile line in subject.Files)
        {
            files.AddRange(StudyManifest.Expand(line.Path).Select(path => line with { Path = path }));
        }

        // A file may come twice if it is cut at other events.
        HashSet<(string Path, string Events)> seen = [];
        foreach (StudyFile file in files)
        {
            string events = string.Join<EventClass>(',', file.Events ?? []);
            if (!seen.Add((file.Path, events)))
            {
                throw new EegException(Problem.InvalidInput, $"The manifest lists '{file.Path}' twice.");
            }
        }

        return files;
    }

    // One recording may rightly lack one of the events. An event that none of them has is a typing error.
    private static void RequireEvents(StudyRecording[] recordings, StudySettings settings)
    {
        IEnumerable<Marker> markers = recordings.SelectMany(item => item.Recording.Markers);
        string[] labels = [.. markers.SelectMany(marker => marker.Names).Distinct()];
        foreach (EventClass wanted in recordings.SelectMany(item => settings.SplitOf(item.Line)?.Events ?? []))
        {
            if (!labels.Any(wanted.Matches))
            {
                throw wanted.NotAmong(labels);
            }
        }
    }
}
