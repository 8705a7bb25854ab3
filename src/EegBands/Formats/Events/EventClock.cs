using System.Globalization;

namespace EegBands;

/// <summary>The column of onsets in a table of events: seconds, milliseconds, samples, or times on a clock.</summary>
/// <param name="Index">The column.</param>
/// <param name="Unit">Seconds in its unit.</param>
/// <param name="Origin">Its value at the first sample.</param>
internal sealed record EventClock(int Index, double Unit, double Origin)
{
    public static readonly string[] Times = ["onset", "time", "start", "seconds", "onsets", "starttime", "timestamp"];
    public static readonly string[] Samples = ["sample", "latency", "position", "pos"];

    // In a shorter recording, events within its first few samples are no surprise.
    private const double ShortestToDoubt = 10;

    public static EventClock Find(NamedTable table, RecordingFile file, double rate, Action<string> warn)
    {
        int inSeconds = table.Find(Times);
        int column = inSeconds >= 0 ? inSeconds : table.Find(Samples);
        string? unit = table.UnitOf(column);

        // BIDS counts samples from 0; EEGLAB's latencies and BrainVision's positions count from 1.
        var inSamples = new EventClock(
            column,
            1 / rate,
            Origin: column == table.Find("latency", "position", "pos") ? 1 : 0
        );
        if (unit?.ToLowerInvariant() is "sample" or "samples" or "points")
        {
            return inSamples;
        }

        if (inSeconds >= 0 || Heading.Seconds(unit) is not null || HoldsClockTimes(table, column))
        {
            return new EventClock(column, Heading.Seconds(unit) ?? 1, Origin: 0);
        }

        bool saysSamples = column == table.Find("sample") || table.Find("urevent") >= 0;
        return saysSamples || !CouldBeSeconds(table, column, file, warn) ? inSamples : new EventClock(column, 1, 0);
    }

    public static bool HoldsClockTimes(NamedTable table, int column) =>
        table.Texts(column).Any(cell => cell.Contains(':'));

    /// <summary>Dates count from the recording's start. So do times of day, unless they fit as elapsed times.</summary>
    public static double[] SinceStart(NamedTable table, int column, RecordingFile file)
    {
        double[] times = [.. table.Texts(column).Zip(table.Rows, (cell, row) => ReadClock(cell, row.Line))];

        // MNE writes dates of 1970 for annotations that have none.
        if (!times.Any(time => time > Math.Max(file.End, 0)))
        {
            return times;
        }

        if (file.StartTime is not { } start)
        {
            throw new EegException(
                Problem.AmbiguousFile,
                "Its onsets are times on a clock, and the recording does not say when it began. "
                    + "Give them in seconds from the first sample."
            );
        }

        double SinceStart(double time) =>
            time - (time < TimeSpan.SecondsPerDay ? start.TimeOfDay : start - DateTime.UnixEpoch).TotalSeconds;
        return [.. times.Select(time => Math.Round(SinceStart(time), 6))];
    }

    /// <summary>Unix times count from the recording's start, if it was stamped on the same clock.</summary>
    public double ToSeconds(double value, RecordingFile file)
    {
        if (TimeColumn.IsUnixTime(value) && file.StartTime is { Kind: DateTimeKind.Utc } start)
        {
            return Math.Round(
                (value * TimeColumn.UnitOfUnixTime(value)) - (start - DateTime.UnixEpoch).TotalSeconds,
                6
            );
        }

        return Math.Round((value - Origin) * Unit, 9);
    }

    private static double ReadClock(string cell, long line)
    {
        double time = NumberReader.IsMissing(cell) ? double.NaN : TimeColumn.ReadClock(cell);
        if (double.IsNaN(time) && !NumberReader.IsMissing(cell))
        {
            throw EegException.Damaged($"Line {line} has '{Prose.Excerpt(cell)}' where a time should be.");
        }

        return time;
    }

    /// <summary>EEGLAB exports latencies in samples, and imports them in seconds.</summary>
    private static bool CouldBeSeconds(NamedTable table, int column, RecordingFile file, Action<string> warn)
    {
        double[] values = [.. table.Numbers(column)[0].Where(double.IsFinite)];
        if (values.Length == 0 || file.End < ShortestToDoubt || values.Max() > file.End)
        {
            return false;
        }

        string largest = values.Max().ToString(CultureInfo.InvariantCulture);
        if (values.All(double.IsInteger))
        {
            throw new EegException(
                Problem.AmbiguousFile,
                $"Its onsets, up to {largest}, could be seconds or samples. "
                    + "Head them 'Onset (s)' or 'Latency (samples)'."
            );
        }

        warn(
            $"Its onsets, up to {largest}, have fractions and fit the recording's length, "
                + "so they were taken as seconds."
        );
        return true;
    }
}
