namespace EegBands;

/// <summary>Makes recordings of the channels and times that were asked for, from a file of any format.</summary>
internal static class RecordingImporter
{
    /// <summary>One recording, but for the few layouts that keep many in a file.</summary>
    public static Recording[] Import(string path, ImportOptions options, WorkContext work)
    {
        try
        {
            CheckTimes(options);
            using var session = new ImportSession(path, options, work);
            RecordingFile[] files = FormatCatalog.Open(session);
            foreach (RecordingFile file in files.Where(file => file is ArrayFile { Markers: [] }))
            {
                TriggerChannels.AddMarkers(session, file);
            }

            string fingerprint = session.Fingerprint();
            string FingerprintOf(int part) => files.Length == 1 ? fingerprint : $"{fingerprint}.{part + 1}";
            return [.. files.Select((file, part) => Assemble(session, file, FingerprintOf(part)))];
        }
        catch (EegException error)
        {
            throw new EegException(error.Problem, $"Cannot import '{path}'. {error.Message}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Problem problem = error is FileNotFoundException or DirectoryNotFoundException
                ? Problem.FileNotFound
                : Problem.FileAccess;
            throw new EegException(problem, $"Cannot import '{path}'. {error.Message}", error);
        }
    }

    private static void CheckTimes(ImportOptions options)
    {
        if (!(options.From >= 0 && options.To > options.From))
        {
            throw new EegException(
                Problem.InvalidSetting,
                Invariant($"-To ({options.To}) must be later than -From ({options.From}).")
            );
        }
    }

    private static Recording Assemble(ImportSession session, RecordingFile file, string fingerprint)
    {
        ImportOptions options = session.Options;
        if (file.Markers.TrueForAll(marker => marker.Onset < 0 || marker.Onset > file.End))
        {
            SideFiles.WarnIfOutside(session, session.File, file.Markers, file);
        }

        SideFiles.Apply(session, file);
        ChannelScreening.Apply(session, file);
        Amplitudes.Check(session, file);
        string name = file.Part ?? Path.GetFileNameWithoutExtension(session.Path);
        var parts = new RecordingParts(name, 1, [], [], new Lineage(fingerprint, options.From))
        {
            Label = options.Label ?? file.Label,
            Subject = options.Subject ?? file.Subject,
            StartTime = options.From == 0 ? file.StartTime : null,
            EarlierFilters = file.StatedFilters,
            Acquisition = file.Acquisition with { Path = Path.GetFullPath(session.Path) },
        };

        if (file.Channels.Count == 0)
        {
            session.Warn(
                $"The file holds {Prose.Count(file.Markers.Count, "annotation")} and no signals. "
                    + "Give it to -EventPath to add them to a recording."
            );
        }
        else
        {
            parts = WithSamples(parts, session, file);
        }

        return new Recording(WithMarkers(parts, options, file));
    }

    private static RecordingParts WithSamples(RecordingParts parts, ImportSession session, RecordingFile file)
    {
        ChannelChoice choice = ChannelChoice.Make(session, file.Channels);
        StoredChannel first = file.Channels[choice.Indices[0]];
        var times = new TimeChoice(session.Options, first, file.Runs);
        float[][] samples = new SampleLoader(session, file, choice, times).Load();
        if (session.Options.SampleRate is { } given && given != first.SampleRate)
        {
            session.Warn(
                Invariant($"-SampleRate was ignored: the file states {first.SampleRate} Hz. ")
                    + "-Resample changes the rate."
            );
        }

        return parts with
        {
            SampleRate = times.SampleRate,
            Acquisition = parts.Acquisition with { SampleRate = first.SampleRate },
            Channels = choice.Channels,
            Samples = samples,
            Positions = StatedPositions.Of(file.Channels),
            Segments = [.. times.Pieces.Select(piece => piece.Segment)],
            Lineage = parts.Lineage with { Offset = times.Zero },
        };
    }

    /// <summary>Adds the markers of the times that were asked for, counted from the recording's new zero.</summary>
    private static RecordingParts WithMarkers(RecordingParts parts, ImportOptions options, RecordingFile file)
    {
        double zero = parts.Lineage.Offset;
        Marker Shift(Marker marker) => zero == 0 ? marker : marker with { Onset = Math.Round(marker.Onset - zero, 9) };
        bool IsKept(Marker marker) =>
            double.IsFinite(marker.Onset + marker.Duration)
            && (options.From == 0 || marker.Onset >= options.From)
            && marker.Onset < options.To;
        return parts with
        {
            Markers = [.. file.Markers.Where(IsKept).Select(Shift)],
            Rejected = [.. file.Rejected.Select(Shift)],
        };
    }
}
