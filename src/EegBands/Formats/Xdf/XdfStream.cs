using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace EegBands;

/// <summary>One stream of an XDF file: its header, its time stamps, and where its samples lie.</summary>
internal sealed class XdfStream
{
    private const int LongestHeader = 1 << 24;

    private readonly List<(double Time, double Offset)> _clockOffsets = [];

    public XdfStream(ReadOnlySpan<byte> header)
    {
        XElement info = Parse(header);
        string Text(string name) => info.Element(name)?.Value.Trim() ?? "";
        double Number(string name) =>
            double.TryParse(Text(name), CultureInfo.InvariantCulture, out double value)
            && value is >= 0 and <= Limits.HighestRate
                ? value
                : throw EegException.Damaged($"A stream's {name} is '{Text(name)}'.");
        (Name, Type, Rate, ChannelCount) = (
            Text("name"),
            Text("type"),
            Number("nominal_srate"),
            Limits.CheckChannels((long)Number("channel_count"))
        );
        Format = Text("channel_format") switch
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
        Channels =
        [
            .. info.Elements("desc")
                .Elements("channels")
                .Elements("channel")
                .Select(channel =>
                    (
                        channel.Element("label")?.Value ?? "",
                        channel.Element("unit")?.Value,
                        channel.Element("type")?.Value
                    )
                ),
        ];
    }

    public string Name { get; }

    public string Type { get; }

    /// <summary>0 for an irregular stream.</summary>
    public double Rate { get; }

    public int ChannelCount { get; }

    /// <summary>Null for text.</summary>
    public SampleType? Format { get; }

    public (string Label, string? Unit, string? Type)[] Channels { get; }

    public bool HoldsMarkers =>
        Format is null
        || (ChannelCount == 1 && (Rate == 0 || Type.StartsWith("Marker", StringComparison.OrdinalIgnoreCase)));

    public List<double> Times { get; } = [];

    public List<string> Labels { get; } = [];

    /// <summary>Each chunk's first sample, and the range of its bytes.</summary>
    public List<(long FirstSample, long Start, long End)> Chunks { get; } = [];

    /// <summary>A count in 1, 4 or 8 bytes, after a byte that says which.</summary>
    public static long Length(ByteCursor cursor) =>
        (long)
            Math.Min(
                long.MaxValue / 2,
                cursor.Number(
                    cursor.Take(1)[0] switch
                    {
                        1 => SampleType.UInt8,
                        4 => SampleType.UInt32,
                        8 => SampleType.UInt64,
                        _ => throw EegException.Damaged($"The length at byte {cursor.Position - 1} is damaged."),
                    }
                )
            );

    public void AddClockOffset(double time, double offset)
    {
        if (Math.Abs(time) + Math.Abs(offset) < 1e12)
        {
            _clockOffsets.Add((time, offset));
        }
    }

    /// <summary>A sample without a time stamp follows the one before by one period. A damaged chunk adds nothing.</summary>
    public void AddChunk(ByteCursor cursor, long end)
    {
        long count = Length(cursor),
            start = cursor.Position;
        List<double> times = [];
        List<string> labels = [];
        for (double time = Times.LastOrDefault(); times.Count < count; times.Add(time))
        {
            int stampBytes = cursor.Take(1)[0];
            time = stampBytes == 8 ? BitConverter.ToDouble(cursor.Take(8)) : time + (Rate > 0 ? 1 / Rate : 0);
            if (HoldsMarkers)
            {
                labels.Add(
                    Format is { } type
                        ? Invariant($"{cursor.Number(type)}")
                        : string.Join(
                                ' ',
                                Enumerable
                                    .Range(0, ChannelCount)
                                    .Select(_ => TextDecoding.Decode(cursor.Take(Length(cursor))))
                            )
                            .Trim()
                );
            }
            else
            {
                cursor.Position += ChannelCount * Format!.Value.Width();
            }

            if (stampBytes is not (0 or 8) || !(Math.Abs(time) < 1e12) || cursor.Position > end)
            {
                throw EegException.Damaged($"The samples at byte {start} are damaged.");
            }
        }

        Chunks.Add((Times.Count, start, end));
        Times.AddRange(times);
        Labels.AddRange(labels);
    }

    /// <summary>Moves the time stamps to the recording computer's clock, by a line through the offsets between each two clock resets.</summary>
    public void Synchronize()
    {
        List<List<(double Time, double Offset)>> stretches = [];
        foreach ((double time, double offset) in _clockOffsets)
        {
            if (
                stretches.Count == 0
                || time < stretches[^1][^1].Time
                || Math.Abs(offset - stretches[^1][^1].Offset) > 1
            )
            {
                stretches.Add([]);
            }

            stretches[^1].Add((time, offset));
        }

        Line[] lines = [.. stretches.Select(Line.FitRobustly)];
        double previous = double.MinValue;
        for (int i = 0, s = 0; i < Times.Count && lines.Length > 0; i++)
        {
            double time = Times[i];
            double Distance(int k) => Math.Max(0, Math.Max(stretches[k][0].Time - time, time - stretches[k][^1].Time));
            s += s + 1 < lines.Length && (time < previous - 1 || Distance(s + 1) < Distance(s)) ? 1 : 0;
            (Times[i], previous) = (time + lines[s].At(time), time);
        }
    }

    private static XElement Parse(ReadOnlySpan<byte> header)
    {
        try
        {
            // XmlReader refuses a DTD by default, and so entities that expand or fetch.
            string xml =
                header.Length <= LongestHeader
                    ? Encoding.UTF8.GetString(header).TrimEnd('\0')
                    : throw new XmlException("It is too long.");
            using (var scan = XmlReader.Create(new StringReader(xml)))
            {
                while (scan.Read())
                {
                    Limits.CheckNesting(scan.Depth);
                }
            }

            return XElement.Parse(xml);
        }
        catch (XmlException error)
        {
            throw EegException.Damaged($"A stream's header is not valid XML: {error.Message}");
        }
    }
}
