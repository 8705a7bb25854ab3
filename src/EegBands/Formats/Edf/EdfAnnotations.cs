using System.Globalization;

namespace EegBands;

/// <summary>The time-stamped annotation lists of EDF+: <c>+onset[␕duration]␔text␔…␀</c>.</summary>
internal static class EdfAnnotations
{
    /// <summary>Our own annotation, at the time where a record's samples end and its padding begins.</summary>
    public const string EndOfData = "EegBands: end of data";

    private const byte BeforeDuration = 0x15;
    private const byte AfterText = 0x14;

    /// <summary>
    /// Adds one record's annotations to the list and counts the unreadable ones. Returns the record's own start time, which a first
    /// annotation without text gives.
    /// </summary>
    public static double? Parse(ReadOnlySpan<byte> bytes, List<Marker> markers, ref int unreadable)
    {
        double? recordStart = null;
        bytes = bytes.TrimEnd((byte)0);
        foreach (Range range in bytes.Split((byte)0))
        {
            ReadOnlySpan<byte> list = bytes[range];
            int stampEnd = list.IndexOf(AfterText);
            if (stampEnd < 0 || !TryParseStamp(list[..stampEnd], out double onset, out double duration))
            {
                unreadable += list.Trim((byte)' ').IsEmpty ? 0 : 1;
                continue;
            }

            ReadOnlySpan<byte> texts = list[(stampEnd + 1)..];
            bool keepsTime = range.Start.Value == 0 && (texts.IsEmpty || texts[0] == AfterText);
            recordStart = keepsTime ? onset : recordStart;
            foreach (Range part in texts.Split(AfterText))
            {
                // Nihon Kohden leaves out the zero byte between the record's time stamp and the next list.
                if (
                    keepsTime
                    && part.Start.Value == 1
                    && part.End.Value < texts.Length - 1
                    && TryParseStamp(texts[part], out double next, out double length)
                )
                {
                    (onset, duration) = (next, length);
                }
                else if (TextDecoding.Decode(texts[part]).Trim() is { Length: > 0 } text)
                {
                    markers.Add(new Marker(onset, duration, text));
                }
            }
        }

        return recordStart;
    }

    private static bool TryParseStamp(ReadOnlySpan<byte> stamp, out double onset, out double duration)
    {
        static bool TryParse(ReadOnlySpan<byte> text, out double value) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && Math.Abs(value) < 1e10;

        (onset, duration) = (0, 0);
        int split = stamp.IndexOf(BeforeDuration);
        return stamp is [(byte)'+' or (byte)'-', ..]
            && TryParse(split < 0 ? stamp : stamp[..split], out onset)
            && (
                split < 0
                || split == stamp.Length - 1
                || (TryParse(stamp[(split + 1)..], out duration) && duration >= 0)
            );
    }
}
