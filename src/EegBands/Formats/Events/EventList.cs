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
        if (
            (NamedTable.Read(file, [.. Onsets, .. Samples], session.Work.Cancellation) ?? WithoutHeader(file, session))
            is not { } table
        )
        {
            return null;
        }

        // BIDS counts samples from 0; EEGLAB's latencies and BrainVision's positions count from 1.
        int onset = table.Find(Onsets),
            column = onset >= 0 ? onset : table.Find(Samples),
            duration = table.Find("duration", "length"),
            end = table.Find("end", "stop");
        double? timeUnit = Heading.Seconds(table.UnitOf(column));
        double unit = timeUnit ?? (onset >= 0 ? 1 : 1 / rate),
            origin = onset >= 0 || timeUnit is not null || column == table.Find("sample") ? 0 : 1;
        double[][] numbers = table.Numbers(column, duration, end);
        string[][] texts = [.. Labels.Select(name => table.Find(name)).Where(index => index >= 0).Select(table.Texts)];
        List<Marker> markers = [];
        for (int row = 0; row < table.Rows.Count; row++)
        {
            double length =
                duration >= 0
                    ? numbers[1][row] * (Heading.Seconds(table.UnitOf(duration)) ?? unit)
                    : (numbers[2][row] - numbers[0][row]) * unit;
            if (length < 0)
            {
                throw EegException.Damaged($"The event on line {table.Rows[row].Line} ends before it starts.");
            }

            if (double.IsNaN(numbers[0][row]))
            {
                session.Warn($"Events without an onset in {Path.GetFileName(file.Path)} were left out.");
                continue;
            }

            string label = texts.Select(cells => cells[row]).FirstOrDefault(text => text is not ("" or "n/a"))
                ?? "event";
            markers.Add(
                new Marker(Math.Round((numbers[0][row] - origin) * unit, 9), double.IsNaN(length) ? 0 : length, label)
            );
        }

        return [.. markers];
    }

    /// <summary>Onset and label, or onset, duration and label. Three whole numbers might be MNE's samples, and are not guessed at.</summary>
    private static NamedTable? WithoutHeader(BinaryFile file, ImportSession session)
    {
        if (
            DelimitedText
                .FirstLines(file)
                .All(line =>
                    !line.Any(char.IsAsciiDigit)
                    || NumberReader.LooksNumeric(line)
                    || !line.Any(c => DelimitedText.Separators.Contains(c))
                )
        )
        {
            return null;
        }

        TextLayout layout = TextLayout.Sniff(file);
        return layout is { Headings: null, IsText: [false, true] or [false, false, true] }
            ? NamedTable.Headed(
                layout.Width == 2 ? ["onset", "label"] : ["onset", "duration", "label"],
                file,
                layout.Separator,
                layout.FirstDataLine,
                session.Work.Cancellation
            )
            : throw new EegException(
                Problem.AmbiguousFile,
                "Its columns are not clear. Head them Onset (seconds) or Sample, Duration, and Label."
            );
    }
}
