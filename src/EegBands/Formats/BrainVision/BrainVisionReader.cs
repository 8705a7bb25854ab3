using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Reads BrainVision sets: a header (.vhdr), the data that it names, and perhaps markers (.vmrk).</summary>
internal static partial class BrainVisionReader
{
    public const string Common = "Common Infos";

    private const double MicrosecondsASecond = 1e6;

    public static FileFormat Format { get; } =
        new("BrainVision", start => Identifies(start, "Header"), session => [Open(session)]);

    public static bool IsMarkerFile(byte[] start) => Identifies(start, "Marker");

    private static bool Identifies(byte[] start, string kind)
    {
        // Without its zero bytes, UTF-16 reads as ASCII.
        string text = Encoding.Latin1.GetString(start).Replace("\0", "", StringComparison.Ordinal);
        string statedKind = FirstLine().Match(text).Groups[1].Value;
        return statedKind.Equals(kind, StringComparison.OrdinalIgnoreCase);
    }

    private static ArrayFile Open(ImportSession session)
    {
        var header = new IniFile(session.File);
        if (header[Common, "DataType"] is { } domain && !ChannelSelector.Same(domain, "TIMEDOMAIN"))
        {
            throw new EegException(
                Problem.UnknownFormat,
                $"It holds {domain} data, not samples over time. Export the recording before that transformation."
            );
        }

        int count = Limits.CheckChannels((long)Required(header, "NumberOfChannels"));
        double interval = Required(header, "SamplingInterval");
        double rate = Limits.CheckRate(Limits.Tidy(MicrosecondsASecond / interval, error: 1e-6));
        BinaryFile data = OpenDataFile(session, header);

        // A V-Amp stores one more channel than its header lists.
        int stored = ChannelSelector.Same(Path.GetExtension(session.Path), ".ahdr") ? count + 1 : count;
        (ArrayLayout layout, long samples) = new BrainVisionData(session, header, data, stored).Open();
        StoredChannel[] channels =
        [
            .. Enumerable.Range(1, count).Select(number => Describe(header, number, rate, samples)),
        ];

        string reference = IniFile.Fields(header["Channel Infos", "Ch1"]!).ElementAtOrDefault(1) ?? "";
        var file = new ArrayFile(layout, channels)
        {
            StatedFilters = BrainVisionFilters.Of(header.Comment),
            Acquisition = new Acquisition { Reference = reference },
        };
        BrainVisionMarkers markers = ReadMarkers(session, header);
        file.Markers.AddRange(markers.Events(rate));
        file.Rejected.AddRange(markers.BadIntervals(rate));
        file.BreakAt(markers.SegmentStarts);
        return file;
    }

    private static double Required(IniFile header, string key) =>
        header.Amount(Common, key) ?? throw EegException.Damaged($"Its header has no {key}.");

    private static BinaryFile OpenDataFile(ImportSession session, IniFile header)
    {
        string? name = header[Common, "DataFile"];
        return session.OpenCompanion(name, ".eeg", ".dat", ".seg", ".avg")
            ?? throw new EegException(Problem.FileNotFound, $"Its data file, '{name}', is not in its folder.");
    }

    /// <summary>A channel's fields are its name, its reference, its resolution and its unit.</summary>
    private static StoredChannel Describe(IniFile header, int number, double rate, long samples)
    {
        string entry = header["Channel Infos", $"Ch{number}"]
            ?? throw EegException.Damaged($"Its header does not describe channel {number}.");
        string[] fields = IniFile.Fields(entry);
        double resolution = IniFile.Number(fields.ElementAtOrDefault(2), $"resolution of channel {number}") ?? 1;
        string unit = fields.ElementAtOrDefault(3) is { Length: > 0 } stated ? stated : "uV";
        return new StoredChannel(fields[0], unit, rate, samples)
        {
            Gain = resolution,
            Position = PositionOf(header, number),
        };
    }

    /// <summary>A radius, degrees from the top (negative on the left), and degrees from the right ear.</summary>
    private static ScalpPosition PositionOf(IniFile header, int number)
    {
        static double Read(string field) =>
            double.TryParse(field, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

        double[] fields = [.. IniFile.Fields(header["Coordinates", $"Ch{number}"] ?? "").Select(Read)];
        return fields is [var radius, var theta, var phi] ? radius * ScalpPosition.At(theta, 90 - phi) : default;
    }

    private static BrainVisionMarkers ReadMarkers(ImportSession session, IniFile header)
    {
        if (header[Common, "MarkerFile"] is not { } name)
        {
            return BrainVisionMarkers.None;
        }

        if (session.OpenCompanion(name, ".vmrk", ".amrk") is not { } file)
        {
            session.Warn($"Its marker file, '{name}', is not in its folder, so there are no markers.");
            return BrainVisionMarkers.None;
        }

        return BrainVisionMarkers.Read(file);
    }

    [GeneratedRegex(
        @"^.{0,3}Brain ?Vision [\w -]{0,30}(Header|Marker) File",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FirstLine();
}
