using System.Text;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Reads BrainVision sets: a header (.vhdr), the data that it names, and perhaps markers (.vmrk).</summary>
internal static partial class BrainVisionReader
{
    private const string Common = "Common Infos";
    private const string Binary = "Binary Infos";
    private const string Ascii = "ASCII Infos";

    public static FileFormat Format { get; } =
        new("BrainVision", start => Identifies(start, "Header"), session => [Open(session)]);

    public static bool Identifies(byte[] start, string kind) =>
        FirstLine()
            .Match(Encoding.Latin1.GetString(start).Replace("\0", "", StringComparison.Ordinal))
            .Groups[1]
            .Value.Equals(kind, StringComparison.OrdinalIgnoreCase);

    /// <summary>Positions count from 1, and a size of one point is a moment.</summary>
    public static (string Type, string Description, long Sample, double Samples)[] ReadMarkers(BinaryFile file) =>
        [
            .. new IniFile(file)
                .Values("Marker Infos")
                .Select(IniFile.Fields)
                .Select(fields =>
                    (
                        fields[0],
                        fields.ElementAtOrDefault(1) ?? "",
                        (long)(
                            IniFile.Number(fields.ElementAtOrDefault(2), "marker position")
                            ?? throw EegException.Damaged("A marker has no position.")
                        ) - 1,
                        IniFile.Number(fields.ElementAtOrDefault(3), "marker size") is > 1 and var size ? size : 0
                    )
                ),
        ];

    public static IEnumerable<Marker> ToMarkers(
        (string Type, string Description, long Sample, double Samples)[] entries,
        double rate
    )
    {
        // "Time 0" only repeats the stimulus that a segment was cut at.
        HashSet<long> described =
        [
            .. entries.Where(entry => entry.Description.Length > 0).Select(entry => entry.Sample),
        ];
        return entries
            .Where(entry =>
                !Is(entry.Type, "New Segment") && !(Is(entry.Type, "Time 0") && described.Contains(entry.Sample))
            )
            .Select(entry => new Marker(
                entry.Sample / rate,
                entry.Samples / rate,
                entry.Description.Length > 0 ? entry.Description : entry.Type
            ));
    }

    private static bool Is(string? text, string word) => ChannelSelector.Same(text ?? "", word);

    private static ArrayFile Open(ImportSession session)
    {
        var header = new IniFile(session.File);
        if (header[Common, "DataType"] is { } domain && !Is(domain, "TIMEDOMAIN"))
        {
            throw new EegException(
                Problem.UnknownFormat,
                $"It holds {domain} data, not samples over time. Export the recording before that transformation."
            );
        }

        double Required(string key) =>
            header.Number(Common, key) ?? throw EegException.Damaged($"Its header has no {key}.");
        int count = Limits.CheckChannels((long)Required("NumberOfChannels"));
        double rate = Limits.CheckRate(Limits.Tidy(1e6 / Required("SamplingInterval"), 1e-6));
        BinaryFile data = session.OpenCompanion(header[Common, "DataFile"], ".eeg", ".dat", ".seg", ".avg")
            ?? throw new EegException(
                Problem.FileNotFound,
                $"Its data file, '{header[Common, "DataFile"]}', is not in its folder."
            );
        bool isVectorized = Is(header[Common, "DataOrientation"], "VECTORIZED");
        (StoredArray array, long samples) =
            Is(header[Common, "DataFormat"], "BINARY")
            || (header[Common, "DataFormat"] is null && header[Binary, "BinaryFormat"] is not null)
                ? OpenBinary(session, header, data, count, isVectorized)
                : ReadAscii(session, header, data, count, isVectorized);

        StoredChannel[] channels =
        [
            .. Enumerable
                .Range(1, count)
                .Select(number =>
                {
                    string[] fields = IniFile.Fields(
                        header["Channel Infos", $"Ch{number}"]
                            ?? throw EegException.Damaged($"Its header does not describe channel {number}.")
                    );
                    return new StoredChannel(
                        fields[0],
                        fields.ElementAtOrDefault(3) is { Length: > 0 } unit ? unit : "uV",
                        rate,
                        samples
                    )
                    {
                        Gain = IniFile.Number(fields.ElementAtOrDefault(2), $"resolution of channel {number}") ?? 1,
                    };
                }),
        ];
        var file = new ArrayFile(
            isVectorized ? ArrayLayout.Vectorized(array, samples) : ArrayLayout.Multiplexed(array, count),
            channels
        );

        BinaryFile? markerFile = header[Common, "MarkerFile"] is { } name ? session.OpenCompanion(name, ".vmrk") : null;
        if (markerFile is null && header[Common, "MarkerFile"] is { } absent)
        {
            session.Warn($"Its marker file, '{absent}', is not in its folder, so there are no markers.");
        }

        var entries = markerFile is null ? [] : ReadMarkers(markerFile);
        file.Markers.AddRange(ToMarkers(entries, rate));
        file.Rejected.AddRange(ToMarkers([.. entries.Where(entry => Is(entry.Type, "Bad Interval"))], rate));
        file.BreakAt(entries.Where(entry => Is(entry.Type, "New Segment")).Select(entry => entry.Sample));
        return file;
    }

    private static (StoredArray, long) OpenBinary(
        ImportSession session,
        IniFile header,
        BinaryFile data,
        int channels,
        bool isVectorized
    )
    {
        SampleType type = header[Binary, "BinaryFormat"]?.ToUpperInvariant() switch
        {
            "INT_16" or null => SampleType.Int16,
            "UINT_16" => SampleType.UInt16,
            "INT_32" => SampleType.Int32,
            "IEEE_FLOAT_32" => SampleType.Float32,
            var other => throw EegException.Damaged(
                $"Its BinaryFormat, '{other}', is not INT_16, UINT_16, INT_32 or IEEE_FLOAT_32."
            ),
        };
        if (header.Number(Binary, "SegmentHeaderSize") > 0 || header.Number(Binary, "ChannelOffset") > 0)
        {
            throw new EegException(
                Problem.UnknownFormat,
                "Its data have headers between segments or channels. Export it from Analyzer without them."
            );
        }

        long offset = (long)(header.Number(Binary, "DataOffset") ?? 0),
            stated = (long)(header.Number(Common, "DataPoints") ?? 0);
        (long samples, long spare) = Math.DivRem(
            Math.Max(0, data.Length - offset - (long)(header.Number(Binary, "TrailerSize") ?? 0)),
            channels * type.Width()
        );
        bool isShort = stated > 0 ? samples < stated : spare > 0;
        if (isShort && isVectorized)
        {
            throw EegException.Damaged(
                "Its data file is cut short, and holds one channel after another, so the last channels are lost."
            );
        }

        if (isShort || (stated > 0 && samples > stated))
        {
            session.Warn(
                isShort
                    ? $"The data file is cut short. Read the {samples} whole samples that it holds."
                    : $"The data file is longer than the header's {stated} samples."
            );
        }

        // The byte order applies to integers only.
        bool isBigEndian = Is(header[Binary, "UseBigEndianOrder"], "YES") && type != SampleType.Float32;
        return (new StoredArray(data, offset, type, isBigEndian), isVectorized && stated > 0 ? stated : samples);
    }

    private static (StoredArray, long) ReadAscii(
        ImportSession session,
        IniFile header,
        BinaryFile data,
        int channels,
        bool isVectorized
    )
    {
        using TextReader reader = TextDecoding.Open(data);
        double skippedLines = header.Number(Ascii, "SkipLines") ?? 0,
            skippedColumns = header.Number(Ascii, "SkipColumns") ?? 0;
        var numbers = new NumberReader(header[Ascii, "DecimalSymbol"] == "," ? ',' : '.');
        string separators = header[Ascii, "DecimalSymbol"] == "," ? " \t;" : " \t;,";
        List<float> values = [];
        int width = isVectorized ? 0 : channels;
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            int before = values.Count,
                column = 0;
            foreach (Range range in line.AsSpan(number <= skippedLines ? line.Length : 0).SplitAny(separators))
            {
                if (range.End.Value > range.Start.Value && ++column > skippedColumns)
                {
                    values.Add((float)numbers.Read(line.AsSpan(range), number));
                }
            }

            width = width == 0 ? values.Count : width;
            if (values.Count > before && values.Count - before != width)
            {
                throw EegException.Damaged(
                    $"Line {number} of its data has {values.Count - before} values, where {width} are expected."
                );
            }
        }

        return isVectorized && values.Count != (long)width * channels
            ? throw EegException.Damaged($"Its data do not have a line for each of the {channels} channels.")
            : (new StoredArray(new FloatSource(values), 0, SampleType.Float32), values.Count / channels);
    }

    [GeneratedRegex(
        @"^.{0,3}Brain ?Vision [\w -]{0,30}(Header|Marker) File",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FirstLine();
}
