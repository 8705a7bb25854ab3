using System.Globalization;

namespace EegBands;

/// <summary>Which seconds of which original recordings some epochs cover.</summary>
internal sealed class DataSpans
{
    // The text form has four decimals.
    private const double Rounding = 1e-4;

    // Seconds. A copy's place is known to a frame and a filter's delay, which must not make neighbours overlap.
    private const double CopyDoubt = 0.1;

    // Seconds: longer than any recording.
    private const double Forever = 9_999_999;

    // For each fingerprint, spans that are in order and do not overlap.
    private readonly Dictionary<string, List<(double From, double To)>> _spans = [];

    public DataSpans(IEnumerable<Epoch> epochs)
        : this(epochs.SelectMany(Covered.By)) { }

    private DataSpans(IEnumerable<Covered> spans)
    {
        foreach (IGrouping<string, Covered> recording in spans.GroupBy(span => span.Fingerprint))
        {
            _spans[recording.Key] = Merge(recording);
        }
    }

    /// <summary>All of each of these recordings, however long.</summary>
    public static DataSpans OfWhole(IEnumerable<string> fingerprints) =>
        new(fingerprints.Select(fingerprint => new Covered(fingerprint, 0, Forever)));

    public bool Has(string fingerprint) => _spans.ContainsKey(fingerprint);

    /// <summary>Reads what <see cref="ToString"/> wrote; null for anything else.</summary>
    public static DataSpans? Parse(string text)
    {
        List<Covered> spans = [];
        foreach (string item in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (Covered.Parse(item) is not { } span)
            {
                return null;
            }

            spans.Add(span);
        }

        return spans.Count > 0 ? new DataSpans(spans) : null;
    }

    /// <summary>Whether the epoch overlaps a span, or comes nearer to one than <paramref name="guard"/> s.</summary>
    public bool Touches(Epoch epoch, double guard = 0)
    {
        // Half a sample of slack: marker times are not on the sample grid, and adjacent trials do not overlap.
        double slack = Math.Max(Rounding, 0.5 / epoch.SampleRate) - guard;
        return Covered.By(epoch).Any(own => Touches(own, slack));
    }

    /// <summary>Each recording's fingerprint with its first and last second: the <c>Source</c> of a band.</summary>
    public override string ToString() => string.Join(' ', _spans.Keys.Order(StringComparer.Ordinal).Select(Describe));

    private static List<(double From, double To)> Merge(IEnumerable<Covered> spans)
    {
        List<(double From, double To)> merged = [];
        foreach (Covered span in spans.OrderBy(span => span.From))
        {
            if (merged.Count > 0 && span.From <= merged[^1].To)
            {
                merged[^1] = (merged[^1].From, Math.Max(span.To, merged[^1].To));
            }
            else
            {
                merged.Add((span.From, span.To));
            }
        }

        return merged;
    }

    private bool Touches(Covered own, double slack)
    {
        if (!_spans.TryGetValue(own.Fingerprint, out List<(double From, double To)>? spans))
        {
            return false;
        }

        int found = spans.BinarySearch((own.To - slack, double.MinValue));
        int lastToBeginBefore = (found < 0 ? ~found : found) - 1;
        return lastToBeginBefore >= 0 && spans[lastToBeginBefore].To > own.From + slack;
    }

    private string Describe(string fingerprint)
    {
        List<(double From, double To)> spans = _spans[fingerprint];
        return Invariant($"{fingerprint}@{Math.Max(0, spans[0].From):0.####}-{spans[^1].To:0.####}");
    }

    private sealed record Covered(string Fingerprint, double From, double To)
    {
        /// <summary>An epoch of a copy covers seconds of its own file, and of the original.</summary>
        public static Covered[] By(Epoch epoch)
        {
            Lineage imported = epoch.Source.AsImported.Lineage;
            double from = epoch.Time + imported.Offset;
            var own = new Covered(imported.Fingerprint, from, from + epoch.Duration);
            if (epoch.Source.Lineage.Copy is null)
            {
                return [own];
            }

            double doubt = Math.Min(CopyDoubt, epoch.Duration / 4);
            double end = epoch.OriginalTime + epoch.Duration;
            return [own, new Covered(epoch.Source.Lineage.Fingerprint, epoch.OriginalTime + doubt, end - doubt)];
        }

        public static Covered? Parse(string text)
        {
            if (text.Split('@', '-') is not [string fingerprint, string first, string last])
            {
                return null;
            }

            bool hasFrom = double.TryParse(first, CultureInfo.InvariantCulture, out double from);
            bool hasTo = double.TryParse(last, CultureInfo.InvariantCulture, out double to);
            return hasFrom && hasTo ? new Covered(fingerprint.ToLowerInvariant(), from, to) : null;
        }
    }
}
