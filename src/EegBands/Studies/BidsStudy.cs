using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Where the classes of a BIDS study come from.</summary>
public enum ClassSource
{
    /// <summary>The events, and the task where there are none.</summary>
    Event,

    /// <summary>The task, whatever events there are.</summary>
    Task,

    /// <summary>The session, as for before and after.</summary>
    Session,
}

/// <summary>
/// Which recordings of a BIDS folder to take. Each list holds labels or wildcards, and null takes all.
/// </summary>
internal sealed partial record BidsStudy
{
    private const string Participants = "participants.tsv";

    // Of a recording in several files, these are the ones to open.
    private static readonly string[] Extensions = [".edf", ".bdf", ".vhdr", ".set", ".fif", ".gdf", ".xdf"];

    public string[]? Subjects { get; init; }

    public string[]? Sessions { get; init; }

    public string[]? Tasks { get; init; }

    public string[]? Runs { get; init; }

    public ClassSource ClassFrom { get; init; }

    /// <summary>The markers that the user chose; null for none.</summary>
    public EventClass[]? Events { get; init; }

    public StudySubject[] Read(string root, WorkContext work)
    {
        BidsFile[] files = [.. Find(root)];
        if (files.Length == 0)
        {
            throw new EegException(
                Problem.FileNotFound,
                $"'{root}' is no BIDS folder with EEG: it has no file like sub-01/eeg/sub-01_task-rest_eeg.edf. "
                    + "Give the root of the data set, or a manifest."
            );
        }

        files = Chosen(files, "sub", Subjects, "-Subject");
        files = Chosen(files, "ses", Sessions, "-Session");
        files = Chosen(files, "task", Tasks, "-Task");
        files = Chosen(files, "run", Runs, "-Run");
        if (ClassFrom == ClassSource.Session)
        {
            CheckSessions(files, work);
        }

        StudySubject[] subjects =
        [
            .. files.GroupBy(file => file["sub"]).Select(own => new StudySubject(own.Key, [.. own.Select(LineOf)])),
        ];
        string table = Path.Join(root, Participants);
        return File.Exists(table)
            ? StudyManifest.Described(subjects, ParticipantTable.Read(table, work), work)
            : subjects;
    }

    /// <summary>Only the subjects' own folders are searched, so derivatives and source data stay out.</summary>
    private static IEnumerable<BidsFile> Find(string root) =>
        from subject in Directory.GetDirectories(root, "sub-*").Order(StringComparer.Ordinal)
        from session in Directory.GetDirectories(subject, "ses-*").Order(StringComparer.Ordinal).Prepend(subject)
        let folder = Path.Join(session, "eeg")
        where Directory.Exists(folder)
        from path in Directory.GetFiles(folder).Order(StringComparer.Ordinal)
        where
            Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
            && RecordingName().IsMatch(Path.GetFileName(path))
        let file = new BidsFile(path)
        where file["split"].TrimStart('0') is "" or "1"
        select file;

    private static BidsFile[] Chosen(BidsFile[] files, string entity, string[]? wanted, string parameter)
    {
        bool Matches(BidsFile file, string pattern)
        {
            string label = pattern.StartsWith($"{entity}-", StringComparison.OrdinalIgnoreCase)
                ? pattern[(entity.Length + 1)..]
                : pattern;

            // PowerShell reads 01 as the number 1.
            bool isSameNumber =
                label.All(char.IsAsciiDigit)
                && file[entity].Length > 0
                && file[entity].TrimStart('0') == label.TrimStart('0');
            return isSameNumber || Wildcard.Matches(file[entity], label);
        }

        if (wanted?.FirstOrDefault(pattern => !files.Any(file => Matches(file, pattern))) is { } unknown)
        {
            string present = Prose.List(files.Select(file => file[entity]).Where(label => label.Length > 0).Distinct());
            throw new EegException(
                Problem.InvalidSetting,
                $"{parameter} '{unknown}' matches no recording. There are: {present}."
            );
        }

        return wanted is null ? files : [.. files.Where(file => wanted.Any(pattern => Matches(file, pattern)))];
    }

    private static void CheckSessions(BidsFile[] files, WorkContext work)
    {
        if (files.FirstOrDefault(file => file["ses"].Length == 0) is { } bare)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"-ClassFrom Session needs sessions, and {Path.GetFileName(bare.Path)} has none."
            );
        }

        if (files.Select(file => file["task"]).Distinct().ToArray() is { Length: > 1 } tasks)
        {
            work.Warn($"Each session's class mixes the tasks {Prose.List(tasks)}. Choose one with -Task.");
        }
    }

    [GeneratedRegex(@"^sub-[A-Za-z0-9]+(?:_.*)?_eeg\.\w+$")]
    private static partial Regex RecordingName();

    private StudyFile LineOf(BidsFile file)
    {
        string label = file[ClassFrom == ClassSource.Session ? "ses" : "task"] is { Length: > 0 } stated
            ? stated
            : "eeg";
        if (ClassFrom == ClassSource.Event)
        {
            return new StudyFile(file.Path, label, null) { PrefersMarkers = Events is null };
        }

        // The user's events then say where the trials are, and the file says what class they have.
        return new StudyFile(file.Path, label, Events?.Select(wanted => wanted with { Class = label }).ToArray());
    }

    private sealed record BidsFile(string Path)
    {
        /// <summary>An entity's label in the file's name; empty if it has none.</summary>
        public string this[string entity] =>
            Array
                .Find(System.IO.Path.GetFileName(Path).Split('_'), part =>
                    part.StartsWith($"{entity}-", StringComparison.Ordinal)
                )
                ?[(entity.Length + 1)..]
            ?? "";
    }
}
