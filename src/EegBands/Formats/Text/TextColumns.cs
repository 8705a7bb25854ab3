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

    /// <summary>The exact time of the row's events.</summary>
    EventOnset,

    /// <summary>Negative where the row's event is the end of an earlier one.</summary>
    EventEnd,
    Ignored,
}

internal sealed record TextColumn(ColumnRole Role, Heading Heading, ChannelKind? Kind = null)
{
    /// <summary>The electrode's name, where the heading has more than that.</summary>
    public string? Electrode { get; init; }
}

/// <summary>What each column of a table of samples is for.</summary>
internal sealed partial record TextColumns(TextColumn[] Columns, double? StatedRate, DeviceMatch? Source = null)
{
    // To tell that a column rises in equal steps: the rows needed, and the share of a step that a value may be off by.
    private const int FewestRows = 4;
    private const double LargestStray = 0.4;

    private static readonly TextColumn Counter = new(ColumnRole.Signal, new Heading("Index", ""), ChannelKind.Other);

    private static readonly string[] ClassNames =
    [
        "class",
        "classes",
        "label",
        "labels",
        "state",
        "condition",
        "target",
        "task",
        "klasse",
    ];

    public static TextColumns Of(TextLayout layout, ImportSession session)
    {
        if (DeviceMatch.Find(layout, session) is { } match)
        {
            return new TextColumns(match.Columns, match.StatedRate ?? FindRate(match.Description), match);
        }

        TextColumn[] columns = layout.Headings is { } headings
            ? [.. headings.Select((heading, c) => Named(heading, c, layout))]
            : Unnamed(layout, session);
        FindUnixClock(columns, layout, session);
        return new TextColumns(columns, FindRate(string.Join('\n', layout.Preamble)));
    }

    /// <summary>Nothing else in a recording is so large and so steady.</summary>
    private static void FindUnixClock(TextColumn[] columns, TextLayout layout, ImportSession session)
    {
        bool IsClock(int c) =>
            columns[c].Role == ColumnRole.Signal
            && layout
                .Sample.SkipLast(1)
                .DefaultIfEmpty([])
                .All(row =>
                    double.TryParse(
                        row.ElementAtOrDefault(c)?.Replace(',', '.'),
                        CultureInfo.InvariantCulture,
                        out double value
                    ) && TimeColumn.IsUnixTime(value)
                );

        int clock = Enumerable.Range(0, columns.Length).FirstOrDefault(IsClock, -1);
        if (clock >= 0 && columns.Length > 1 && !columns.Any(column => column.Role == ColumnRole.Time))
        {
            session.Warn($"Column {clock + 1} holds Unix times, so it was taken as the clock.");
            columns[clock] = new TextColumn(ColumnRole.Time, Heading.Blank);
        }
    }

    private static double? FindRate(string preamble)
    {
        Match match = RateLine().Match(preamble);
        if (!match.Success)
        {
            return null;
        }

        double number = double.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return match.Groups["kilo"].Success ? 1000 * number : number;
    }

    public static TextColumn Named(Heading heading, int column, TextLayout layout)
    {
        string key = NamedTable.KeyOf(heading.Name);
        Match time = TimeName().Match(key);
        if (time.Success)
        {
            string? unitInName = time.Groups["unit"].Success ? time.Groups["unit"].Value : null;
            return new TextColumn(ColumnRole.Time, heading with { Unit = heading.Unit ?? unitInName });
        }

        if (MarkerRole(key) is { } role)
        {
            return new TextColumn(role, heading);
        }

        // OpenViBE 1 states the rate in the first row of a column of its own.
        if (key == "samplingrate")
        {
            return new TextColumn(ColumnRole.Ignored, Heading.Blank);
        }

        bool isNameless = heading.Name.Length == 0;
        bool isRemark = layout.IsText[column] || key is "elements" or "comment" or "notes";
        if (isRemark || (isNameless && IsEmpty(layout, column)))
        {
            return new TextColumn(ColumnRole.Ignored, heading);
        }

        if (isNameless && column == 0)
        {
            return Counter;
        }

        bool isNoVoltage = BandColumn().IsMatch(heading.Name) || key is "epoch" or "trial" or "subject" or "id";
        return new TextColumn(ColumnRole.Signal, heading, isNoVoltage ? ChannelKind.Other : null);
    }

    private static ColumnRole? MarkerRole(string key) =>
        key switch
        {
            "markerduration" => ColumnRole.Duration,
            _ when EventName().IsMatch(key) => ColumnRole.Event,
            _ when ClassNames.Contains(key) => ColumnRole.Class,
            _ => null,
        };

    private static bool IsEmpty(TextLayout layout, int column) =>
        layout.Sample.All(row => column >= row.Length || row[column].Length == 0);

    /// <summary>
    /// Without a header, a first column that rises in equal steps is time or a counter, and a column of words is the
    /// class.
    /// </summary>
    private static TextColumn[] Unnamed(TextLayout layout, ImportSession session)
    {
        static TextColumn ByContent(bool isText) => new(isText ? ColumnRole.Class : ColumnRole.Signal, Heading.Blank);
        TextColumn[] columns = [.. layout.IsText.Select(ByContent)];
        if (StepOfFirstColumn(layout) is { } step)
        {
            bool isCounter = step == 1;
            string role = isCounter ? "a counter" : "the time";
            session.Warn($"There is no header row. The first column rises in equal steps, so it was taken as {role}.");
            columns[0] = isCounter ? Counter : new TextColumn(ColumnRole.Time, new Heading("", "s"));
        }

        return columns;
    }

    /// <summary>Null unless it rises in equal steps of at most 1, and has other columns beside it.</summary>
    private static double? StepOfFirstColumn(TextLayout layout)
    {
        bool holdsNumbers = !layout.IsText[0] && layout.Sample.All(row => NumberReader.LooksNumeric(row[0]));
        if (layout.Width < 2 || layout.Sample.Length < FewestRows || !holdsNumbers)
        {
            return null;
        }

        NumberReader numbers = NumberReader.For(layout.Sample.SelectMany(row => row));
        double[] values = [.. layout.Sample.Select((row, i) => numbers.Read(row[0], layout.FirstDataLine + i + 1))];
        double step = (values[^1] - values[0]) / (values.Length - 1);
        double stray = values.Select((value, i) => Math.Abs(value - values[0] - (i * step))).Max();
        return step is > 0 and <= 1 && stray < LargestStray * step ? step : null;
    }

    /// <summary>A name for the rate, perhaps its unit, a sign such as = or :, and the number.</summary>
    [GeneratedRegex(
        @"(?:sampl\w{0,3}[ _]?(?:rate|freq\w{0,6})|\bfs|\bsrate|\bsfreq)"
            + @"[ (\[]{0,2}(?:Hz)?[)\]]?"
            + @"[\s=:;,""]{1,6}"
            + @"(?<number>[0-9]{1,9}(?:[.,][0-9]{1,12})?) ?(?<kilo>k(?=Hz))?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RateLine();

    [GeneratedRegex(
        "^(time|times|(?:unix|lsl)?timestamps?|unixtime|t|seconds|secs?|zeit|temps|datetime)"
            + "(?:in)?(?<unit>s|sec|ms|us)?$"
    )]
    private static partial Regex TimeName();

    [GeneratedRegex(
        "^(markers?|events?|triggers?|stim|stimulus|annotations?|eventid|ereignis)"
            + "(column|channel|code|value|id)?[0-9]?$"
    )]
    private static partial Regex EventName();

    [GeneratedRegex(
        "^(Delta|Theta|Alpha|Beta|Gamma|HSI|HeadBand)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex BandColumn();
}
