using System.Globalization;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>A table of samples, seen as the export of a device.</summary>
/// <param name="Device">The device.</param>
/// <param name="Columns">What each column is for.</param>
/// <param name="Description">The lines above the data, and the companion file.</param>
internal sealed record DeviceMatch(Device Device, TextColumn[] Columns, string Description)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const int LongestCompanion = 1 << 16;

    /// <summary>Null if it is no known device's.</summary>
    public static DeviceMatch? Find(TextLayout layout, ImportSession session)
    {
        string preamble = string.Join('\n', layout.Preamble);
        var values = new Lazy<double[][]>(() => ValuesOf(layout));
        foreach (Device device in DeviceCatalog.All)
        {
            string description = preamble + CompanionText(device, session);
            bool isSigned =
                (device.Signature is { } signature && Pattern(signature).IsMatch(description))
                || ChannelSelector.Same(Path.GetExtension(session.Path), device.Extension ?? "none");
            TextColumn[]? columns = null;
            if (isSigned)
            {
                columns = HeadingsOf(device, layout, description) is { } headings
                    ? [.. headings.Select((heading, c) => ByRule(device, heading, c, layout))]
                    : ByLayout(device, layout.Width, description, null);
            }
            else if (device.Signature is null && layout.HasNoNames)
            {
                columns = ByLayout(device, layout.Width, description, values);
            }

            if (columns is not null)
            {
                return new DeviceMatch(device, columns, description);
            }
        }

        return null;
    }

    public double? StatedRate =>
        Capture(Device.RatePattern, Description) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>The lines before the first row that can matter, which for some devices is an event.</summary>
    public int SkippedLines(TextLayout layout)
    {
        if (Device.HasEventRows)
        {
            return 1 + Array.FindLastIndex(layout.Preamble, Pattern(Device.Signature!).IsMatch);
        }

        bool startsWithZeros = Device.MayStartWithZeros && layout.Sample[0].All(cell => cell == "0.0");
        return layout.FirstDataLine + (startsWithZeros ? 1 : 0);
    }

    private static Regex Pattern(string text) => new(text, AnyCase);

    private static string? Capture(string? pattern, string text) =>
        pattern is not null && Pattern(pattern).Match(text) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>
    /// It is opened apart from the session, so that the recording's fingerprint does not depend on it.
    /// </summary>
    private static string CompanionText(Device device, ImportSession session)
    {
        if (
            device.Companion is null
            || session.FindBeside(Path.ChangeExtension(session.FileName, device.Companion)) is not { } path
        )
        {
            return "";
        }

        using var file = new BinaryFile(path);
        return TextDecoding.Decode(file.ReadUpTo(0, LongestCompanion));
    }

    private static double[][] ValuesOf(TextLayout layout)
    {
        NumberReader numbers = NumberReader.For(layout.Sample.SelectMany(row => row));
        double Read(string? cell) => numbers.TryRead(cell) ?? double.NaN;

        // The last line may be cut short.
        string[][] rows = layout.Sample.Length > 1 ? layout.Sample[..^1] : layout.Sample;
        return
        [
            .. Enumerable
                .Range(0, layout.Width)
                .Select(c => rows.Select(row => Read(row.ElementAtOrDefault(c))).ToArray()),
        ];
    }

    private static Heading[]? HeadingsOf(Device device, TextLayout layout, string description)
    {
        if (Capture(device.HeadingsPattern, description) is not { } list)
        {
            return layout.HasNoNames ? null : layout.Headings;
        }

        string[] names = list.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (names.Length != layout.Width)
        {
            throw EegException.Damaged($"Its first line names {names.Length} columns, and it has {layout.Width}.");
        }

        return [.. names.Select(Heading.Parse)];
    }

    private static TextColumn ByRule(Device device, Heading heading, int column, TextLayout layout)
    {
        foreach (HeadingRule rule in device.Rules)
        {
            if (Regex.Match(heading.Name, rule.Pattern, AnyCase) is not { Success: true } match)
            {
                continue;
            }

            bool holdsNoNumbers = rule.Role == ColumnRole.Signal && (layout.IsText[column] || heading.Name.Length == 0);
            if (holdsNoNumbers || rule.Role == ColumnRole.Ignored)
            {
                return new TextColumn(ColumnRole.Ignored, Heading.Blank);
            }

            bool isEeg = rule.Kind == ChannelKind.Eeg;
            return new TextColumn(
                rule.Role,
                heading with
                {
                    Unit = heading.Unit ?? UnitOf(device, rule.Kind),
                },
                rule.Kind
            )
            {
                Electrode = isEeg && match.Groups[1].Success ? match.Groups[1].Value : null,
            };
        }

        return TextColumns.Named(heading, column, layout);
    }

    private static string? UnitOf(Device device, ChannelKind? kind) =>
        kind switch
        {
            null => null,
            ChannelKind.Eeg => device.Unit,
            _ => "",
        };

    /// <summary>Null unless the runs add up to the width and, if values are given, look as they should.</summary>
    private static TextColumn[]? ByLayout(Device device, int width, string description, Lazy<double[][]>? values)
    {
        ColumnRun[] runs = device.Layout;
        if (Capture(device.CountPattern, description) is { } stated)
        {
            int count = int.Parse(stated, CultureInfo.InvariantCulture);
            runs = [.. runs.Select(run => run.Kind == ChannelKind.Eeg ? run with { Counts = [count] } : run)];
        }

        if (CountsThatFill(runs, width) is not { } counts)
        {
            return null;
        }

        string[] names = device.NamePattern is { } pattern
            ? [.. Pattern(pattern).Matches(description).Select(match => match.Groups[1].Value)]
            : [];
        List<TextColumn> columns = [];
        foreach ((ColumnRun run, int count) in runs.Zip(counts))
        {
            for (int place = 0; place < count; place++)
            {
                if (values is not null && !run.Looks(values.Value[columns.Count]))
                {
                    return null;
                }

                string name = (run.Kind == ChannelKind.Eeg ? names.ElementAtOrDefault(place) : null) ?? run.Name(place);
                columns.Add(new TextColumn(run.Role, new Heading(name, UnitOf(device, run.Kind)), run.Kind));
            }
        }

        return [.. columns];
    }

    private static int[]? CountsThatFill(ReadOnlySpan<ColumnRun> runs, int width)
    {
        if (runs.IsEmpty)
        {
            return width == 0 ? [] : null;
        }

        foreach (int count in runs[0].Counts)
        {
            if (count <= width && CountsThatFill(runs[1..], width - count) is { } rest)
            {
                return [count, .. rest];
            }
        }

        return null;
    }
}
