namespace EegBands;

/// <summary>Markers that wait, encoded, for a record with room for them.</summary>
/// <param name="signalBytes">The size of a record's annotation signal.</param>
/// <param name="zero">The time in the recording at which the file starts.</param>
/// <param name="work">Takes the warnings.</param>
internal sealed class EdfAnnotationQueue(int signalBytes, double zero, WorkContext work)
{
    public const int LeastBytes = ReservedBytes + LeastStreamBytes;

    // Room for a record's time stamp and an end-of-data annotation.
    private const int ReservedBytes = 90;
    private const int StreamBytesASecond = 2400;
    private const int LeastStreamBytes = 600;
    private const int LongestCharacter = 4;

    private readonly int _room = signalBytes - ReservedBytes;
    private readonly Queue<(double Onset, byte[] Bytes)> _waiting = new();

    public bool IsEmpty => _waiting.Count == 0;

    public bool FitsOneRecord => _waiting.Sum(annotation => annotation.Bytes.Length) <= _room;

    /// <summary>The size that the annotation signal of a file with this start should have.</summary>
    public static int BytesNeeded(Recording first, double recordDuration)
    {
        if (first.Stream is not null)
        {
            return ReservedBytes + (int)Math.Max(LeastStreamBytes, StreamBytesASecond * recordDuration);
        }

        // A whole recording's markers are known. Rounding may put those of two spans into one record.
        double zero = first.Segments[0].Onset;
        double end = first.Segments[^1].Onset + first.Segments[^1].Duration;
        long SpanOf(Marker marker) => (long)(Math.Clamp(marker.Onset - zero, 0, end) / recordDuration);
        int BytesOf(IEnumerable<Marker> markers) => markers.Sum(marker => Encode(marker, zero).Length);
        int busiest = first.Markers.GroupBy(SpanOf).Select(BytesOf).DefaultIfEmpty().Max();
        return ReservedBytes + (2 * busiest);
    }

    public void Add(Marker marker)
    {
        byte[] bytes = Encode(marker, zero);
        if (bytes.Length > _room)
        {
            work.Warn("A marker's text was too long for a record, and was cut.");
            bytes = Encode(marker with { Label = marker.Label[..(_room / LongestCharacter)] }, zero);
        }

        _waiting.Enqueue((marker.Onset - zero, bytes));
    }

    /// <summary>As many as fit a record of those before its end, or of all if no end is given.</summary>
    public List<byte> Take(double? end)
    {
        List<byte> taken = [];
        while (_waiting.TryPeek(out (double Onset, byte[] Bytes) next))
        {
            bool fits = taken.Count + next.Bytes.Length <= _room;
            bool isDue = end is null || next.Onset < end;
            if (!fits || !isDue)
            {
                break;
            }

            taken.AddRange(_waiting.Dequeue().Bytes);
        }

        return taken;
    }

    private static byte[] Encode(Marker marker, double zero) =>
        EdfAnnotations.Encode(marker.Onset - zero, marker.Duration, marker.Label);
}
