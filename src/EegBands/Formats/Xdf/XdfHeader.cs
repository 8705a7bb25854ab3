using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace EegBands;

/// <summary>What an XDF stream's header says of one channel.</summary>
internal sealed record XdfChannel(string Label, string? Unit, string? Type)
{
    /// <summary>Many outlets call every channel EEG, so that is left to the label.</summary>
    public ChannelKind? Kind =>
        !string.IsNullOrWhiteSpace(Type) && ChannelNames.KindOfType(Type) is not ChannelKind.Eeg and var kind
            ? kind
            : null;
}

/// <summary>The XML that describes one stream of Lab Streaming Layer, live or in an XDF file.</summary>
internal sealed partial class XdfHeader
{
    private const int MostBytes = 1 << 24;

    // A camera's stream has a channel a pixel. It is passed over, but must be measured for that.
    private const int MostValuesASample = 1 << 27;

    public XdfHeader(ReadOnlySpan<byte> bytes)
    {
        XElement info = Parse(bytes);
        Name = Text(info, "name");
        Type = Text(info, "type");
        Host = Text(info, "hostname");
        SourceId = Text(info, "source_id");
        Uid = Text(info, "uid");
        Rate = Number(info, "nominal_srate", Limits.HighestRate);
        ChannelCount = (int)Number(info, "channel_count", MostValuesASample);
        Format = Text(info, "channel_format") switch
        {
            "int8" => SampleType.Int8,
            "int16" => SampleType.Int16,
            "int32" => SampleType.Int32,
            "int64" => SampleType.Int64,
            "float32" => SampleType.Float32,
            "double64" => SampleType.Float64,
            "string" => null,
            var other => throw EegException.Damaged($"The stream '{Name}' has the unknown format '{other}'."),
        };
        Channels = [.. info.Elements("desc").Elements("channels").Elements("channel").Select(ReadChannel)];

        if (ChannelCount == 0)
        {
            throw EegException.Damaged($"The stream '{Name}' has 0 channels.");
        }

        // Heartbeats and mouse positions come irregularly too, but are measured, and are no events.
        bool saysMarkers = MarkerWord().IsMatch(Type) || (Rate == 0 && MarkerWord().IsMatch(Name));
        bool mayBeCodes = Rate == 0 && (Type.Length == 0 || Format is not (SampleType.Float32 or SampleType.Float64));
        bool isOneCode = ChannelCount == 1 && (saysMarkers || (mayBeCodes && !MeasureWord().IsMatch(Type)));
        HoldsMarkers = Format is null || isOneCode;
    }

    public string Name { get; }

    public string Type { get; }

    public string Host { get; }

    public string SourceId { get; }

    /// <summary>New whenever its sender starts.</summary>
    public string Uid { get; }

    /// <summary>0 for an irregular stream.</summary>
    public double Rate { get; }

    public int ChannelCount { get; }

    /// <summary>Null for text.</summary>
    public SampleType? Format { get; }

    /// <summary>The channels that are described, which may be fewer than there are.</summary>
    public XdfChannel[] Channels { get; }

    public bool HoldsMarkers { get; }

    /// <summary>The bytes of one sample of all the channels, in a stream of numbers.</summary>
    public int FrameBytes => ChannelCount * Format!.Value.Width();

    private static string Text(XElement info, string name) => info.Element(name)?.Value.Trim() ?? "";

    private static double Number(XElement info, string name, double most)
    {
        string text = Text(info, name);
        bool isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !(value >= 0 && value <= most))
        {
            throw EegException.Damaged($"A stream's {name} is '{text}'.");
        }

        return value;
    }

    private static XdfChannel ReadChannel(XElement channel) =>
        new(channel.Element("label")?.Value ?? "", channel.Element("unit")?.Value, channel.Element("type")?.Value);

    private static XElement Parse(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > MostBytes)
        {
            throw Invalid("It is too long.");
        }

        string xml = Encoding.UTF8.GetString(bytes).TrimEnd('\0');
        try
        {
            // XmlReader refuses a DTD by default, and so entities that expand or fetch.
            using var scan = XmlReader.Create(new StringReader(xml));
            while (scan.Read())
            {
                Limits.CheckNesting(scan.Depth);
            }

            return XElement.Parse(xml);
        }
        catch (XmlException error)
        {
            throw Invalid(error.Message);
        }
    }

    private static EegException Invalid(string reason) =>
        EegException.Damaged($"A stream's header is not valid XML: {reason}");

    [GeneratedRegex("marker|event|trig|stim|cue|annot", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MarkerWord();

    [GeneratedRegex(
        "^(HRV?|RR|IBI|PPI|Heart|Pulse|Batt|Posit|Temp)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex MeasureWord();
}
