namespace EegBands;

/// <summary>Opens a file of any known format and makes a recording of the channels and times that were asked for.</summary>
internal static class RecordingImporter
{
    private static readonly FileFormat[] Formats = [EdfFile.Format];

    public static Recording Import(string path, ImportOptions options, WorkContext work)
    {
        try
        {
            using var session = new ImportSession(path, options, work);
            return Assemble(session, Open(session));
        }
        catch (EegException error)
        {
            throw new EegException(error.Problem, $"Cannot import '{path}'. {error.Message}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Problem problem = error is FileNotFoundException or DirectoryNotFoundException ? Problem.FileNotFound : Problem.FileAccess;
            throw new EegException(problem, $"Cannot import '{path}'. {error.Message}", error);
        }
    }

    private static RecordingFile Open(ImportSession session)
    {
        byte[] start = session.File.ReadUpTo(0, 4096);
        return start.Length == 0 ? throw BinaryFile.Damaged("The file is empty.")
            : Formats.FirstOrDefault(format => format.Recognizes(start))?.Open(session)
            ?? throw new EegException(Problem.UnknownFormat, $"Its content is none of the formats that can be read: {Prose.List(Formats.Select(format => format.Name))}.");
    }

    private static Recording Assemble(ImportSession session, RecordingFile file)
    {
        ImportOptions options = session.Options;
        if (!(options.From >= 0 && options.To > options.From))
        {
            throw new EegException(Problem.InvalidSetting, Invariant($"-To ({options.To}) must be later than -From ({options.From})."));
        }

        var parts = new RecordingParts(Path.GetFileNameWithoutExtension(session.Path), 1, [], [], new Lineage(session.Fingerprint(), options.From))
        {
            Label = options.Label,
            Subject = options.Subject ?? file.Subject,
            StartTime = options.From == 0 ? file.StartTime : null,
        };

        double zero = options.From;
        if (file.Channels.Count == 0)
        {
            session.Warn($"The file holds {Prose.Count(file.Markers.Count, "annotation")} and no signals.");
        }
        else
        {
            ChannelChoice choice = ChannelChoice.Make(session, file.Channels);
            var loader = new SampleLoader(session, file, choice);
            zero = loader.Zero;
            parts = parts with
            {
                SampleRate = loader.SampleRate,
                Channels = choice.Channels,
                Samples = loader.Load(),
                Segments = loader.Segments,
                Lineage = parts.Lineage with { Offset = zero },
            };
        }

        Marker Shift(Marker marker) => zero == 0 ? marker : marker with { Onset = Math.Round(marker.Onset - zero, 9) };
        return new Recording(parts with
        {
            Markers = [.. file.Markers.Where(marker => (options.From == 0 || marker.Onset >= options.From) && marker.Onset < options.To).Select(Shift)],
            Rejected = [.. file.Rejected.Select(Shift)],
        });
    }
}
