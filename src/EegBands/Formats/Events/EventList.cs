namespace EegBands;

/// <summary>A table of events: an onset, and perhaps a duration and a label.</summary>
internal static class EventList
{
    private static readonly string[] Labels =
    [
        "trialtype",
        "label",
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
    public static Marker[]? Read(BinaryFile source, RecordingFile file, double rate, ImportSession session)
    {
        TextDecoding.WarnIfGarbled(source, session.Warn);
        NamedTable? table = NamedTable.Read(
            source,
            [.. EventClock.Times, .. EventClock.Samples],
            session.Work.Cancellation
        ) ?? WithoutHeader(source, session);
        if (table is null)
        {
            return null;
        }

        EventClock clock = EventClock.Find(table, file, rate, session.Warn);
        (double[] onsets, double[] durations) = ReadTimes(table, clock, file);
        string[][] labels = [.. Labels.Select(name => table.Find(name)).Where(index => index >= 0).Select(table.Texts)];
        string[] values = table.Texts(table.Find("value"));
        List<Marker> markers = [];
        for (int row = 0; row < table.Rows.Count; row++)
        {
            if (durations[row] < 0)
            {
                throw EegException.Damaged($"The event on line {table.Rows[row].Line} ends before it starts.");
            }

            if (double.IsNaN(onsets[row]))
            {
                session.Warn($"Events without an onset in {Path.GetFileName(source.Path)} were left out.");
                continue;
            }

            string label = FirstLabel(labels, row);
            markers.Add(
                new Marker(onsets[row], double.IsNaN(durations[row]) ? 0 : durations[row], label)
                {
                    Value = values[row] == label || values[row] == "n/a" ? "" : values[row],
                }
            );
        }

        return [.. markers];
    }

    /// <summary>In seconds. A duration is in its own column's unit, or else in that of the onsets.</summary>
    private static (double[] Onsets, double[] Durations) ReadTimes(
        NamedTable table,
        EventClock clock,
        RecordingFile file
    )
    {
        int durationColumn = table.Find("duration", "length");
        int endColumn = table.Find("end", "stop");
        bool isClock = EventClock.HoldsClockTimes(table, clock.Index);
        double[][] numbers = isClock
            ? table.Numbers(durationColumn)
            : table.Numbers(durationColumn, clock.Index, endColumn);
        double[] Times(int column, int place) =>
            isClock
                ? EventClock.SinceStart(table, column, file)
                : [.. numbers[place].Select(value => clock.ToSeconds(value, file))];

        double[] onsets = Times(clock.Index, 1);
        double unit = Heading.Seconds(table.UnitOf(durationColumn)) ?? clock.Unit;
        IEnumerable<double> durations =
            durationColumn >= 0
                ? numbers[0].Select(duration => duration * unit)
                : Times(endColumn, 2).Zip(onsets, (end, onset) => Math.Round(end - onset, 9));
        return (onsets, [.. durations]);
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
}
