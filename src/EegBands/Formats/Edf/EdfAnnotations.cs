using System.Globalization;
using System.Text;

namespace EegBands;

/// <summary>The time-stamped annotation lists of EDF+: <c>+onset[␕duration]␔text␔…␀</c>.</summary>
internal static class EdfAnnotations
{
    /// <summary>Our own annotation, at the time where a record's samples end and its padding begins.</summary>
    public const string EndOfData = "EegBands: end of data";

    private const byte BeforeDuration = 0x15;
    private const byte AfterText = 0x14;
    private const byte AfterList = 0;
    private const double LongestSeconds = 1e10;

    /// <summary>One list with one text. The bytes that structure a list become spaces in the text.</summary>
    public static byte[] Encode(double onset, double duration, string text)
    {
        string sign = onset < 0 ? "" : "+";
        string length = duration > 0 ? (char)BeforeDuration + EdfNumber.Format(duration) : "";
        string safe = text.Replace((char)AfterList, ' ')
            .Replace((char)AfterText, ' ')
            .Replace((char)BeforeDuration, ' ');
        byte[] stamp = Encoding.UTF8.GetBytes(sign + EdfNumber.Format(onset) + length);
        return [.. stamp, AfterText, .. Encoding.UTF8.GetBytes(safe), AfterText, AfterList];
    }

    /// <summary>
    /// Adds one record's annotations to the list and counts the unreadable ones. Returns the record's own start time,
    /// which a first annotation without text gives.
    /// </summary>
    public static double? Parse(ReadOnlySpan<byte> bytes, List<Marker> markers, ref int unreadable)
    {
        double? recordStart = null;
        bytes = bytes.TrimEnd(AfterList);
        foreach (Range range in bytes.Split(AfterList))
        {
            ReadOnlySpan<byte> list = bytes[range];
            int stampEnd = list.IndexOf(AfterText);
            if (stampEnd < 0 || ParseStamp(list[..stampEnd]) is not { } stamp)
            {
                bool isBlank = list.Trim((byte)' ').IsEmpty;
                unreadable += isBlank ? 0 : 1;
                continue;
            }

            ReadOnlySpan<byte> texts = list[(stampEnd + 1)..];
            bool keepsTime = range.Start.Value == 0 && texts is [] or [AfterText, ..];
            if (keepsTime)
            {
                recordStart = stamp.Onset;
            }

            AddTexts(texts, stamp, keepsTime, markers);
        }

        return recordStart;
    }

    private static void AddTexts(ReadOnlySpan<byte> texts, Stamp stamp, bool keepsTime, List<Marker> markers)
    {
        foreach (Range part in texts.Split(AfterText))
        {
            // Nihon Kohden leaves out the zero byte between the record's time stamp and the next list.
            bool followsRecordStamp = keepsTime && part.Start.Value == 1;
            bool hasTextAfter = part.End.Value < texts.Length - 1;
            if (followsRecordStamp && hasTextAfter && ParseStamp(texts[part]) is { } next)
            {
                stamp = next;
            }
            else if (TextDecoding.Decode(texts[part]).Trim() is { Length: > 0 } text)
            {
                markers.Add(new Marker(stamp.Onset, stamp.Duration, text));
            }
        }
    }

    private static Stamp? ParseStamp(ReadOnlySpan<byte> text)
    {
        int split = text.IndexOf(BeforeDuration);
        ReadOnlySpan<byte> onsetText = split < 0 ? text : text[..split];
        ReadOnlySpan<byte> durationText = split < 0 ? [] : text[(split + 1)..];
        bool isSigned = text is [(byte)'+' or (byte)'-', ..];
        if (!isSigned || ParseSeconds(onsetText) is not { } onset)
        {
            return null;
        }

        double? duration = durationText.IsEmpty ? 0 : ParseSeconds(durationText);
        return duration >= 0 ? new Stamp(onset, duration.Value) : null;
    }

    private static double? ParseSeconds(ReadOnlySpan<byte> text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds);
        return isNumber && Math.Abs(seconds) < LongestSeconds ? seconds : null;
    }

    private readonly record struct Stamp(double Onset, double Duration);
}
