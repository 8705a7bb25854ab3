using System.Globalization;

namespace EegBands;

/// <summary>
/// MNE's event files, as FIF or as text. An event is a sample, the value before it, and its own value.
/// </summary>
internal static class FifEvents
{
    private const int NumbersPerEvent = 3;

    /// <summary>Null if the file is no list of MNE's events.</summary>
    public static Marker[]? Read(ImportSession session, BinaryFile source, RecordingFile recording, double rate)
    {
        string name = Path.GetFileName(source.Path);
        if (ReadEvents(source, name, session.Work.Cancellation) is not { } events)
        {
            return null;
        }

        // A value of 0 is the end of an event, or the row with which MNE-C notes the first sample.
        long first = (recording as FifFile)?.FirstSample ?? 0;
        return [.. events.Where(one => one.Label != "0").Select(one => At(one.Sample - first, rate, one.Label))];
    }

    /// <summary>The same event from a trigger channel and from a file gives equal markers.</summary>
    public static Marker At(double sample, double rate, string label) => new(Math.Round(sample / rate, 9), 0, label);

    /// <summary>A recording may keep a list of events in its description too, which is not an event file's.</summary>
    public static FifBlock? BlockOf(FifBlock file) =>
        file.Find(FifBlockKind.Info) is null ? file.Find(FifBlockKind.Events) : null;

    private static List<Event>? ReadEvents(BinaryFile source, string name, CancellationToken cancellation)
    {
        byte[] start = source.ReadUpTo(0, 4096);
        if (FifSource.Recognizes(start))
        {
            return BlockOf(FifSource.Open(source, cancellation)) is { } block ? FromBlock(block) : null;
        }

        return FifNames.IsEventFile(name) && TextDecoding.IsText(start) ? FromText(source) : null;
    }

    public static List<Event> FromBlock(FifBlock block)
    {
        double[]? numbers = block.Tag(FifTagKind.Events)?.Numbers();
        if (numbers is null || numbers.Length % NumbersPerEvent != 0)
        {
            throw EegException.Damaged("Its list of events is cut short or damaged.");
        }

        Dictionary<string, string> names = NamesByValue(block.Tag(FifTagKind.Comment)?.Text() ?? "");
        List<Event> events = [];
        for (int i = 0; i < numbers.Length; i += NumbersPerEvent)
        {
            string value = numbers[i + 2].ToString(CultureInfo.InvariantCulture);
            events.Add(new Event(numbers[i], names.GetValueOrDefault(value, value)));
        }

        return events;
    }

    /// <summary>Such as "left:1;right:2".</summary>
    private static Dictionary<string, string> NamesByValue(string text)
    {
        Dictionary<string, string> names = [];
        foreach (string pair in text.Split(';'))
        {
            int colon = pair.LastIndexOf(':');
            if (colon > 0)
            {
                names[pair[(colon + 1)..]] = pair[..colon];
            }
        }

        return names;
    }

    /// <summary>MNE-C writes the time as a second column, and may end a line with a comment.</summary>
    private static List<Event> FromText(BinaryFile source)
    {
        string[] lines = TextDecoding.Decode(source.Read(0, source.Length, "text")).TrimStart('\uFEFF').Split('\n');
        List<Event> events = [];
        for (int line = 0; line < lines.Length; line++)
        {
            string[] words = lines[line].Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words.Length == 0)
            {
                continue;
            }

            double[] numbers = [.. words.Take(NumbersPerEvent + 1).Select(Parse).TakeWhile(double.IsFinite)];
            if (numbers.Length < NumbersPerEvent || !double.IsInteger(numbers[0]))
            {
                throw EegException.Damaged(
                    $"Line {line + 1} is not one of MNE's events: a sample, perhaps a time, and two values."
                );
            }

            events.Add(new Event(numbers[0], numbers[^1].ToString(CultureInfo.InvariantCulture)));
        }

        return events;
    }

    private static double Parse(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    public readonly record struct Event(double Sample, string Label);
}
