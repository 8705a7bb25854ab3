namespace EegBands;

/// <summary>Consecutive samples of a stream: the number of the first, and where its bytes begin.</summary>
internal readonly record struct XdfChunk(long FirstSample, long Start);

/// <summary>One stream of an XDF file: its header, its time stamps, and where its samples lie.</summary>
internal sealed class XdfStream(XdfHeader header)
{
    public XdfHeader Header { get; } = header;

    public XdfClock Clock { get; } = new();

    public List<double> Times { get; } = [];

    /// <summary>In a stream of markers, a label for each time.</summary>
    public List<string> Labels { get; } = [];

    public List<XdfChunk> Chunks { get; } = [];

    /// <summary>A count in 1, 4 or 8 bytes, after a byte that says which.</summary>
    public static long ReadLength(ByteCursor cursor)
    {
        SampleType type = cursor.Take(1)[0] switch
        {
            1 => SampleType.UInt8,
            4 => SampleType.UInt32,
            8 => SampleType.UInt64,
            _ => throw EegException.Damaged($"The length at byte {cursor.Position - 1} is damaged."),
        };
        return (long)Math.Min(long.MaxValue / 2, cursor.Number(type));
    }

    /// <summary>
    /// A sample without a time stamp follows the one before by one period. A damaged chunk adds nothing.
    /// </summary>
    public void AddChunk(ByteCursor cursor, long end)
    {
        long count = ReadLength(cursor);
        long start = cursor.Position;
        double period = Header.Rate > 0 ? 1 / Header.Rate : 0;
        double time = Times.LastOrDefault();
        List<double> times = [];
        List<string> labels = [];
        while (times.Count < count)
        {
            int stampBytes = cursor.Take(1)[0];
            time = stampBytes == sizeof(double) ? BitConverter.ToDouble(cursor.Take(sizeof(double))) : time + period;
            if (Header.HoldsMarkers)
            {
                labels.Add(ReadLabel(cursor));
            }
            else
            {
                cursor.Position += Header.FrameBytes;
            }

            bool hasSoundStamp = stampBytes is 0 or sizeof(double) && Math.Abs(time) < XdfClock.LatestTime;
            if (!hasSoundStamp || cursor.Position > end)
            {
                throw EegException.Damaged($"The samples at byte {start} are damaged.");
            }

            times.Add(time);
        }

        Chunks.Add(new XdfChunk(Times.Count, start));
        Times.AddRange(times);
        Labels.AddRange(labels);
    }

    /// <summary>A marker is one number, or a text for each channel.</summary>
    private string ReadLabel(ByteCursor cursor)
    {
        if (Header.Format is { } type)
        {
            return Invariant($"{cursor.Number(type)}");
        }

        cursor.Source.Require(cursor.Position, Header.ChannelCount, "marker");
        string[] texts = new string[Header.ChannelCount];
        for (int c = 0; c < texts.Length; c++)
        {
            texts[c] = TextDecoding.Decode(cursor.Take(ReadLength(cursor)));
        }

        return string.Join(' ', texts).Trim();
    }
}
