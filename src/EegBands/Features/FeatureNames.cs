namespace EegBands;

/// <summary>Names features by what they measure, as in <c>LogPower_8-12Hz_C3</c>.</summary>
/// <param name="Channels">The channels that an extractor is given.</param>
/// <param name="SampleRate">Their rate.</param>
/// <param name="Start">Seconds from the marker to an epoch's first sample.</param>
/// <param name="Length">Samples an epoch.</param>
internal sealed record FeatureNames(string[] Channels, double SampleRate, double Start, int Length)
{
    /// <summary>What stands for a whole view: the name of its first feature, without that feature's channel.</summary>
    public static string Stem(string name) => string.Join('_', name.Split('_').TakeWhile(IsOfStem));

    public static string Hertz(double low, double high) => Invariant($"{low:0.##}-{high:0.##}Hz");

    /// <summary>Rows and columns from 1, as in <c>2x1</c>.</summary>
    public static IEnumerable<string> LowerTriangle(int size) =>
        Enumerable.Range(1, size).SelectMany(row => Enumerable.Range(1, row).Select(column => $"{row}x{column}"));

    /// <summary>A name for each column. Those that would be the same in some case are numbered.</summary>
    public string[] Of(IFeatureExtractor extractor)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        string Unique(string name)
        {
            string candidate = name;
            for (int number = 2; !taken.Add(candidate); number++)
            {
                candidate = Invariant($"{name}_{number}");
            }

            return candidate;
        }

        return [.. extractor.NameFeatures(this).Select(Unique)];
    }

    /// <summary>The window is named only if it is not the whole epoch.</summary>
    public string Name(string kind, string? frequencies, SampleWindow window, string what)
    {
        double from = Start + (window.Offset / SampleRate);
        string? times =
            window == new SampleWindow(0, Length)
                ? null
                : Invariant($"{from:0.##}-{from + (window.Length / SampleRate):0.##}s");
        return string.Join('_', new[] { kind, frequencies, times, what }.OfType<string>());
    }

    public string Name(string kind, FilteredBand band, string what) =>
        Name(kind, Hertz(band.Low, band.High), band.Window, what);

    private static bool IsOfStem(string part, int place) =>
        place == 0 || (part.Contains('-') && (part.EndsWith("Hz", StringComparison.Ordinal) || part.EndsWith('s')));
}
