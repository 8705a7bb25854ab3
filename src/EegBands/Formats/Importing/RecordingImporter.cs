namespace EegBands;

/// <summary>Opens a file of any known format and makes recordings of the channels and times that were asked for.</summary>
internal static class RecordingImporter
{
    private static readonly FileFormat[] Formats =
    [
        EdfFile.Format,
        GdfFile.Format,
        BrainVisionReader.Format,
        MatlabReader.Format,
        XdfFile.Format,
    ];

    /// <summary>One recording, but for the few layouts that keep many in a file.</summary>
    public static Recording[] Import(string path, ImportOptions options, WorkContext work)
    {
        try
        {
            if (!(options.From >= 0 && options.To > options.From))
            {
                throw new EegException(
                    Problem.InvalidSetting,
                    Invariant($"-To ({options.To}) must be later than -From ({options.From}).")
                );
            }

            using var session = new ImportSession(path, options, work);
            RecordingFile[] files = Open(session);
            string fingerprint = session.Fingerprint();
            return
            [
                .. files.Select(
                    (file, i) => Assemble(session, file, files.Length == 1 ? fingerprint : $"{fingerprint}.{i + 1}")
                ),
            ];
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

    /// <summary>Text comes last, since much that is no recording is text too.</summary>
    public static RecordingFile[] Open(ImportSession session)
    {
        byte[] start = session.File.ReadUpTo(0, 4096);
        FileFormat text = SampleTableReader.Format;
        return start.Length == 0 ? throw EegException.Damaged("The file is empty.")
            : Formats.FirstOrDefault(format => format.Recognizes(start)) is { } known ? known.Open(session)
            : ForeignFiles.Describe(session.Path, start) is { } description
                ? throw new EegException(Problem.UnknownFormat, description)
            : text.Recognizes(start) ? text.Open(session)
            : throw new EegException(
                Problem.UnknownFormat,
                $"Its content is none of the formats that can be read: {Prose.List(Formats.Append(text).Select(format => format.Name))}."
            );
    }

    private static Recording Assemble(ImportSession session, RecordingFile file, string fingerprint)
    {
        ImportOptions options = session.Options;
        SideFiles.Apply(session, file);
        var parts = new RecordingParts(
            file.Part ?? Path.GetFileNameWithoutExtension(session.Path),
            1,
            [],
            [],
            new Lineage(fingerprint, options.From)
        )
        {
            Label = options.Label ?? file.Label,
            Subject = options.Subject ?? file.Subject,
            StartTime = options.From == 0 ? file.StartTime : null,
        };

        if (file.Channels.Count == 0)
        {
            session.Warn(
                $"The file holds {Prose.Count(file.Markers.Count, "annotation")} and no signals. Give it to -EventPath to add them to a recording."
            );
        }
        else
        {
            parts = WithSamples(parts, session, file);
        }

        double zero = parts.Lineage.Offset;
        Marker Shift(Marker marker) => zero == 0 ? marker : marker with { Onset = Math.Round(marker.Onset - zero, 9) };
        bool IsKept(Marker marker) =>
            double.IsFinite(marker.Onset + marker.Duration)
            && (options.From == 0 || marker.Onset >= options.From)
            && marker.Onset < options.To;
        return new Recording(
            parts with
            {
                Markers = [.. file.Markers.Where(IsKept).Select(Shift)],
                Rejected = [.. file.Rejected.Select(Shift)],
            }
        );
    }

    private static RecordingParts WithSamples(RecordingParts parts, ImportSession session, RecordingFile file)
    {
        ChannelChoice choice = ChannelChoice.Make(session, file.Channels);
        var loader = new SampleLoader(session, file, choice);
        float[][] samples = loader.Load();
        StoredChannel first = file.Channels[choice.Indices[0]];
        if (session.Options.SampleRate is { } given && given != first.SampleRate)
        {
            session.Warn(
                Invariant(
                    $"-SampleRate was ignored: the file states {first.SampleRate} Hz. -Resample changes the rate."
                )
            );
        }

        // No EEG stays under a hundredth of a microvolt.
        float[] probe =
        [
            .. samples
                .Where(
                    (_, c) =>
                        file.Channels[choice.Indices[c]].UnitIsAssumed && choice.Channels[c].Kind == ChannelKind.Eeg
                )
                .SelectMany(channel => channel.Take(500)),
        ];
        if (probe.Select(Math.Abs).Where(float.IsFinite).DefaultIfEmpty().Max() is > 0 and < 0.01f)
        {
            session.Warn(
                "It states no unit, and its values are too small for microvolts. If they are volts, give -Unit V."
            );
        }

        return parts with
        {
            SampleRate = loader.SampleRate,
            Channels = choice.Channels,
            Samples = samples,
            Segments = loader.Segments,
            Lineage = parts.Lineage with { Offset = loader.Zero },
        };
    }
}
