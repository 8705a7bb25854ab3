using System.Globalization;
using System.Text.RegularExpressions;

namespace EegBands;

internal enum ColumnRole
{
    Signal,
    Time,
    Event,
    Class,
    Duration,
    Ignored,
}

internal sealed record TextColumn(ColumnRole Role, Heading Heading, ChannelKind? Kind = null);

/// <summary>What each column of a table of samples is for, with what is known of the programs that write such tables.</summary>
internal sealed partial record TextColumns(TextColumn[] Columns, double? StatedRate)
{
    private const double MuseRate = 256;

    public static TextColumns Of(TextLayout layout, ImportSession session)
    {
        string preamble = string.Join('\n', layout.Preamble);
        double? Stated(Regex pattern) =>
            pattern.Match(preamble) is { Success: true } match
                ? double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                    * (match.Groups[2].Success ? 1000 : 1)
                : null;
        if (preamble.Contains("%OpenBCI", StringComparison.Ordinal))
        {
            return new TextColumns(OpenBci(layout, Stated(ChannelCountLine())), Stated(RateLine()));
        }

        TextColumn[] columns = layout.Headings is { } headings
            ? [.. headings.Select((heading, c) => Named(heading, c, layout))]
            : Unnamed(layout, session);
        bool isMuseLsl = columns is [{ Heading.Name: "timestamps" }, { Heading.Name: "TP9" }, ..];
        return new TextColumns(columns, Stated(RateLine()) ?? (isMuseLsl ? MuseRate : null));
    }

    private static TextColumn Named(Heading heading, int column, TextLayout layout)
    {
        string key = NamedTable.KeyOf(heading.Name);
        return TimeName().Match(key) is { Success: true } time
                ? new(
                    ColumnRole.Time,
                    heading with
                    {
                        Unit = heading.Unit ?? (time.Groups[2].Success ? time.Groups[2].Value : null),
                    }
                )
            : EventName().IsMatch(key) ? new(ColumnRole.Event, heading)
            : key
                is "class"
                    or "classes"
                    or "label"
                    or "labels"
                    or "state"
                    or "condition"
                    or "target"
                    or "task"
                    or "klasse"
                ? new(ColumnRole.Class, heading)
            : key is "markerduration" ? new(ColumnRole.Duration, heading)
            : layout.IsText[column]
            || key is "elements" or "comment" or "notes"
            || (heading.Name.Length == 0 && layout.Sample.All(row => column >= row.Length || row[column].Length == 0))
                ? new(ColumnRole.Ignored, heading)
            : heading.Name.Length == 0 && column == 0
                ? new(ColumnRole.Signal, new Heading("Index", ""), ChannelKind.Other)
            : new(
                ColumnRole.Signal,
                heading,
                BandColumn().IsMatch(heading.Name) || key is "epoch" or "trial" or "subject" or "id"
                    ? ChannelKind.Other
                    : null
            );
    }

    /// <summary>Without a header, a first column that rises in equal steps is time or a counter, and a column of words is the class.</summary>
    private static TextColumn[] Unnamed(TextLayout layout, ImportSession session)
    {
        TextColumn[] columns =
        [
            .. layout.IsText.Select(isText => new TextColumn(
                isText ? ColumnRole.Class : ColumnRole.Signal,
                new Heading("", null)
            )),
        ];
        if (
            columns.Length < 2
            || layout.IsText[0]
            || layout.Sample.Length < 4
            || !layout.Sample.All(row => NumberReader.LooksNumeric(row[0]))
        )
        {
            return columns;
        }

        NumberReader numbers = NumberReader.For(layout.Sample.SelectMany(row => row));
        double[] first = [.. layout.Sample.Select((row, i) => numbers.Read(row[0], layout.FirstDataLine + i + 1))];
        double step = (first[^1] - first[0]) / (first.Length - 1);
        if (
            step is > 0 and <= 1
            && first.Select((value, i) => Math.Abs(value - first[0] - (i * step))).Max() < 0.4 * step
        )
        {
            session.Warn(
                $"There is no header row. The first column rises in equal steps, so it was taken as {(step == 1 ? "a counter" : "the time")}."
            );
            columns[0] =
                step == 1
                    ? new(ColumnRole.Signal, new Heading("Index", ""), ChannelKind.Other)
                    : new(ColumnRole.Time, new Heading("", "s"));
        }

        return columns;
    }

    /// <summary>A counter, the EEG, and then accelerometers and the like. The time stamps come in bursts, and are not used.</summary>
    private static TextColumn[] OpenBci(TextLayout layout, double? statedCount)
    {
        double count = statedCount
            ?? (
                layout.Width > 16 ? 16
                : layout.Width > 9 ? 8
                : 4
            );
        return
        [
            .. Enumerable
                .Range(0, layout.Width)
                .Select(c =>
                    layout.Headings?[c].Name switch
                    {
                        var name when c >= 1 && c <= count => new TextColumn(
                            ColumnRole.Signal,
                            new Heading(name ?? $"EXG Channel {c - 1}", "uV"),
                            ChannelKind.Eeg
                        ),
                        "Marker Channel" => new TextColumn(ColumnRole.Event, default),
                        var name
                            when layout.IsText[c]
                                || name is "Timestamp" or "Not Used" or "Other"
                                || (name is null && c > count + 3) => new TextColumn(
                            ColumnRole.Ignored,
                            new Heading("", null)
                        ),
                        var name => new TextColumn(
                            ColumnRole.Signal,
                            new Heading(
                                name ?? (c == 0 ? "Sample Index" : Invariant($"Accel Channel {c - count - 1}")),
                                ""
                            ),
                            ChannelKind.Other
                        ),
                    }
                ),
        ];
    }

    [GeneratedRegex(
        @"(?:sampl\w{0,3}[ _]?(?:rate|freq\w{0,6})|\bfs|\bsrate|\bsfreq)[ (\[]{0,2}(?:Hz)?[)\]]?[\s=:;,""]{1,6}([0-9]{1,9}(?:[.,][0-9]{1,12})?) ?(k(?=Hz))?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RateLine();

    [GeneratedRegex(@"Number of channels = ([0-9]{1,4})")]
    private static partial Regex ChannelCountLine();

    [GeneratedRegex("^(time|times|timestamps?|t|seconds|secs?|zeit|temps|datetime)(?:in)?(s|sec|ms|us)?$")]
    private static partial Regex TimeName();

    [GeneratedRegex("^(markers?|events?|triggers?|stim|stimulus|annotations?|eventid|ereignis)[0-9]?$")]
    private static partial Regex EventName();

    [GeneratedRegex(
        "^(Delta|Theta|Alpha|Beta|Gamma|HSI|HeadBand)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex BandColumn();
}
