namespace EegBands;

/// <summary>A table of events: an onset in seconds or a sample number, and perhaps a duration and a label.</summary>
internal static class EventList
{
    private static readonly string[] Onsets = ["onset", "time", "start", "seconds", "onsets", "starttime"];
    private static readonly string[] Samples = ["sample", "latency", "position", "pos"];
    private static readonly string[] Labels =
    [
        "label",
        "trialtype",
        "class",
        "event",
        "marker",
        "description",
        "type",
        "value",
        "trigger",
        "code",
        "name",
    ];

    /// <summary>Null if the file has no column of times.</summary>
    public static Marker[]? Read(BinaryFile file, double rate, ImportSession session)
    {
        TextDecoding.WarnIfGarbled(file, session.Warn);
        NamedTable? table = NamedTable.Read(file, [.. Onsets, .. Samples], session.Work.Cancellation)
            ?? WithoutHeader(file, session);
        return table is null ? null : ToMarkers(table, rate, Path.GetFileName(file.Path), session);
    }

    private static Marker[] ToMarkers(NamedTable table, double rate, string fileName, ImportSession session)
    {
        OnsetColumn clock = FindOnsets(table, rate);
        int durationColumn = table.Find("duration", "length");
        double[][] numbers = table.Numbers(clock.Index, durationColumn, table.Find("end", "stop"));
        (double[] onsets, double[] durations, double[] ends) = (numbers[0], numbers[1], numbers[2]);
        string[][] labels = [.. Labels.Select(name => table.Find(name)).Where(index => index >= 0).Select(table.Texts)];

        double SecondsOf(int row) =>
            durationColumn >= 0
                ? durations[row] * (Heading.Seconds(table.UnitOf(durationColumn)) ?? clock.Unit)
                : (ends[row] - onsets[row]) * clock.Unit;

        List<Marker> markers = [];
        for (int row = 0; row < table.Rows.Count; row++)
        {
            double duration = SecondsOf(row);
            if (duration < 0)
            {
                throw EegException.Damaged($"The event on line {table.Rows[row].Line} ends before it starts.");
            }

            if (double.IsNaN(onsets[row]))
            {
                session.Warn($"Events without an onset in {fileName} were left out.");
                continue;
            }

            double onset = Math.Round((onsets[row] - clock.Origin) * clock.Unit, 9);
            markers.Add(new Marker(onset, double.IsNaN(duration) ? 0 : duration, FirstLabel(labels, row)));
        }

        return [.. markers];
    }

    private static OnsetColumn FindOnsets(NamedTable table, double rate)
    {
        int inSeconds = table.Find(Onsets);
        int column = inSeconds >= 0 ? inSeconds : table.Find(Samples);
        double? statedUnit = Heading.Seconds(table.UnitOf(column));
        if (inSeconds >= 0 || statedUnit is not null)
        {
            return new OnsetColumn(column, statedUnit ?? 1, Origin: 0);
        }

        // BIDS counts samples from 0; EEGLAB's latencies and BrainVision's positions count from 1.
        return new OnsetColumn(column, 1 / rate, Origin: column == table.Find("sample") ? 0 : 1);
    }

    private static string FirstLabel(string[][] columns, int row) =>
        columns.Select(cells => cells[row]).FirstOrDefault(text => text is not ("" or "n/a")) ?? "event";

    /// <summary>
    /// Onset and label, or onset, duration and label. Three whole numbers might be MNE's samples, and are not guessed
    /// at.
    /// </summary>
    private static NamedTable? WithoutHeader(BinaryFile file, ImportSession session)
    {
        if (!DelimitedText.FirstLines(file).Any(MayHoldTimeAndMore))
        {
            return null;
        }

        TextLayout layout = TextLayout.Sniff(file);
        if (layout is not { Headings: null, IsText: [false, true] or [false, false, true] })
        {
            throw new EegException(
                Problem.AmbiguousFile,
                "Its columns are not clear. Head them Onset (seconds) or Sample, Duration, and Label."
            );
        }

        string[] headings = layout.Width == 2 ? ["onset", "label"] : ["onset", "duration", "label"];
        return NamedTable.Headed(headings, file, layout.Separator, layout.FirstDataLine, session.Work.Cancellation);
    }

    private static bool MayHoldTimeAndMore(string line) =>
        line.Any(char.IsAsciiDigit)
        && !NumberReader.LooksNumeric(line)
        && line.Any(c => DelimitedText.Separators.Contains(c));

    /// <summary>The column of onsets: seconds = (value − Origin) × Unit.</summary>
    private readonly record struct OnsetColumn(int Index, double Unit, double Origin);
}
