using System.Globalization;

namespace EegBands;

/// <summary>Which seconds of which original recordings some epochs cover.</summary>
internal sealed class DataSpans
{
    private const double Rounding = 1e-4;

    private readonly Dictionary<string, List<(double From, double To)>> _spans = [];

    public DataSpans(IEnumerable<Epoch> epochs)
        : this(
            epochs.Select(epoch =>
                (epoch.Source.Lineage.Fingerprint, epoch.OriginalTime, epoch.OriginalTime + epoch.Duration)
            )
        ) { }

    private DataSpans(IEnumerable<(string Fingerprint, double From, double To)> spans)
    {
        foreach ((string fingerprint, double from, double to) in spans.OrderBy(span => span.From))
        {
            List<(double From, double To)> merged = _spans.TryGetValue(fingerprint, out var known)
                ? known
                : _spans[fingerprint] = [];
            if (merged.Count > 0 && from <= merged[^1].To)
            {
                merged[^1] = (merged[^1].From, Math.Max(to, merged[^1].To));
            }
            else
            {
                merged.Add((from, to));
            }
        }
    }

    /// <summary>Reads what <see cref="ToString"/> wrote; null for anything else.</summary>
    public static DataSpans? Parse(string text)
    {
        List<(string, double, double)> spans = [];
        foreach (
            string[] parts in text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(item => item.Split('@', '-'))
        )
        {
            if (
                parts.Length != 3
                || !double.TryParse(parts[1], CultureInfo.InvariantCulture, out double from)
                || !double.TryParse(parts[2], CultureInfo.InvariantCulture, out double to)
            )
            {
                return null;
            }

            spans.Add((parts[0].ToLowerInvariant(), from, to));
        }

        return spans.Count > 0 ? new DataSpans(spans) : null;
    }

    /// <summary>Whether the epoch overlaps a span, or comes nearer to one than <paramref name="guard"/> seconds.</summary>
    public bool Touches(Epoch epoch, double guard = 0)
    {
        if (!_spans.TryGetValue(epoch.Source.Lineage.Fingerprint, out List<(double From, double To)>? spans))
        {
            return false;
        }

        // Half a sample of slack: marker times are not on the sample grid, and adjacent trials do not overlap.
        double slack = Math.Max(Rounding, 0.5 / epoch.SampleRate) - guard;
        double from = epoch.OriginalTime + slack,
            to = epoch.OriginalTime + epoch.Duration - slack;
        int found = spans.BinarySearch((to, double.MinValue)),
            before = (found < 0 ? ~found : found) - 1;
        return before >= 0 && spans[before].To > from;
    }

    /// <summary>Each recording's fingerprint with its first and last second: the <c>Source</c> of a band.</summary>
    public override string ToString() =>
        string.Join(
            ' ',
            _spans
                .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair =>
                    Invariant($"{pair.Key}@{Math.Max(0, pair.Value[0].From):0.####}-{pair.Value[^1].To:0.####}")
                )
        );
}
