using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Applies what other files say about a recording: BIDS tables beside it, and the events or class labels of -EventPath.</summary>
internal static partial class SideFiles
{
    // GDF's cues: four classes, and one whose class is withheld.
    private static readonly string[] Withheld = [ArrayFile.Unlabelled, "783"];
    private static readonly string[] Cues = ["769", "770", "771", "772", .. Withheld];

    public static void Apply(ImportSession session, RecordingFile file)
    {
        double rate = file.Channels.Select(channel => channel.SampleRate).DefaultIfEmpty(1).Max();
        if (BidsName().Match(session.FileName) is { Success: true } bids)
        {
            file.Subject = bids.Groups[2].Value;
            if (session.OpenBeside($"{bids.Groups[1].Value}_channels.tsv") is { } channels)
            {
                Within(channels, () => DescribeChannels(session, channels, file));
            }

            // The curated list replaces the amplifier's markers, which it repeats under other names.
            if (
                session.Options.EventPath is null
                && session.OpenBeside($"{bids.Groups[1].Value}_events.tsv") is { } events
            )
            {
                Within(events, () =>
                    Replace(
                        file,
                        EventList.Read(events, rate, session) ?? throw EegException.Damaged("It has no onset column.")
                    )
                );
            }
        }

        if (session.Options.EventPath is { } path)
        {
            using var other = new ImportSession(path, new ImportOptions(), session.Work);
            Within(other.File, () => AddEvents(other, file, rate, session.Options.LabelVariable));
        }
    }

    private static void Within(BinaryFile side, Action read)
    {
        try
        {
            read();
        }
        catch (EegException error)
        {
            throw new EegException(error.Problem, $"In '{Path.GetFileName(side.Path)}': {error.Message}", error);
        }
    }

    private static void Replace(RecordingFile file, Marker[] markers)
    {
        file.Markers.Clear();
        file.Markers.AddRange(markers);
    }

    private static void DescribeChannels(ImportSession session, BinaryFile tsv, RecordingFile file)
    {
        NamedTable table = NamedTable.Read(tsv, ["name"], session.Work.Cancellation)
            ?? throw EegException.Damaged("It has no name column.");
        string[] names = table.Texts(table.Find("name")),
            types = table.Texts(table.Find("type")),
            states = table.Texts(table.Find("status"));
        Dictionary<string, int> rows = names
            .Index()
            .DistinctBy(row => ChannelNames.Clean(row.Item), StringComparer.OrdinalIgnoreCase)
            .ToDictionary(row => ChannelNames.Clean(row.Item), row => row.Index, StringComparer.OrdinalIgnoreCase);
        file.Channels =
        [
            .. file.Channels.Select(channel =>
                !rows.TryGetValue(ChannelNames.Clean(channel.Label), out int row)
                    ? channel
                    : channel with
                    {
                        Kind =
                            types[row] is "" or "n/a" || channel.Kind == ChannelKind.Status
                                ? channel.Kind
                                : ChannelNames.KindOfType(types[row]),
                        IsBad = ChannelSelector.Same(states[row], "bad"),
                    }
            ),
        ];
    }

    private static void AddEvents(ImportSession source, RecordingFile file, double rate, string? labelVariable)
    {
        byte[] start = source.File.ReadUpTo(0, 4096);
        if (MatlabReader.Recognizes(start))
        {
            MatNode variables = MatlabReader.Variables(source);
            string name = labelVariable
                ?? variables.FieldNames.FirstOrDefault(field => field is "classlabel" or "true_y")
                ?? (
                    variables.FieldNames is [var only]
                        ? only
                        : throw new EegException(
                            Problem.InvalidSetting,
                            $"Name the labels with -LabelVariable. Its variables are: {MatlabReader.Describe(variables)}."
                        )
                );
            Relabel(file, MatlabReader.Find(variables, name).ToTexts());
            return;
        }

        IEnumerable<Marker>? events =
            BrainVisionReader.Identifies(start, "Marker")
                ? BrainVisionReader.ToMarkers(BrainVisionReader.ReadMarkers(source.File), rate)
            : TextDecoding.IsText(start) && !EdfHeader.Recognizes(start) ? EventList.Read(source.File, rate, source)
            : RecordingImporter.Open(source).SelectMany(other => other.Markers);
        if (events is null)
        {
            using TextReader reader = TextDecoding.Open(source.File);
            string[] lines =
            [
                .. reader
                    .ReadToEnd()
                    .Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(line => line.Trim('"', ',', ';'))
                    .Where(line => line.Length > 0 && line[0] is not ('#' or '%')),
            ];
            Relabel(
                file,
                [
                    .. lines.Skip(
                        lines is [var first, ..] && NamedTable.KeyOf(first) is "label" or "class" or "classlabel"
                            ? 1
                            : 0
                    ),
                ]
            );
            return;
        }

        Replace(file, [.. file.Markers.Union(events)]);
    }

    /// <summary>A bare list of classes goes, in order, to the trials without one, or to all cues, or to all markers: whichever are as many.</summary>
    private static void Relabel(RecordingFile file, string[] labels)
    {
        Marker[] markers = [.. file.Markers.OrderBy(marker => marker.Onset)];
        int[] Those(string[]? kinds) =>
            [.. Enumerable.Range(0, markers.Length).Where(i => kinds?.Contains(markers[i].Label) ?? true)];
        int[] trials = new[] { Those(Withheld), Those(Cues), Those(null) }.FirstOrDefault(indices =>
            indices.Length == labels.Length && labels.Length > 0
        )
            ?? throw new EegException(
                Problem.InvalidSetting,
                $"It has {Prose.Count(labels.Length, "label")} and no times, and the recording has {Those(Withheld).Length} trials without a class "
                    + $"among {markers.Length} markers."
            );
        foreach ((int index, string text) in trials.Zip(labels))
        {
            string label = double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out double number)
                ? Invariant($"{number}")
                : text;
            markers[index] = markers[index] with
            {
                Label =
                    int.TryParse(label, out int k) && k >= 1 && k <= file.ClassNames.Length
                        ? file.ClassNames[k - 1]
                        : label,
            };
        }

        Replace(file, markers);
    }

    [GeneratedRegex(@"^(sub-([A-Za-z0-9]+)(?:_.*)?)_i?eeg\.\w+$")]
    private static partial Regex BidsName();
}
