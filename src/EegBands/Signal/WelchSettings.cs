namespace EegBands;

/// <summary>The window that each Welch segment is multiplied by. All are periodic, as SciPy's are.</summary>
public enum Taper
{
    /// <summary>A raised cosine; the default.</summary>
    Hann,

    /// <summary>Hamming's window.</summary>
    Hamming,

    /// <summary>Blackman's window: least leakage, widest peak.</summary>
    Blackman,

    /// <summary>No taper.</summary>
    Rectangular,
}

/// <summary>Welch's method with SciPy's conventions: the mean removed per segment, and a one-sided density.</summary>
/// <param name="SegmentLength">Seconds. Shorter data are taken as one segment.</param>
/// <param name="Overlap">The fraction of a segment that the next one shares.</param>
/// <param name="Taper">The window.</param>
/// <param name="MinFrequency">The lowest bin kept, in Hz.</param>
/// <param name="MaxFrequency">The highest bin kept, in Hz, or Nyquist if that is lower.</param>
internal sealed record WelchSettings(
    double SegmentLength = 1,
    double Overlap = 0.5,
    Taper Taper = Taper.Hann,
    double MinFrequency = 1,
    double MaxFrequency = 40
)
{
    public WelchPlan Plan(double rate, int longestStretch)
    {
        int length = (int)Math.Min(Math.Round(SegmentLength * rate), longestStretch);
        if (length < 2)
        {
            throw new EegException(
                Problem.NotEnoughData,
                Invariant($"A spectrum needs two samples or more, and a segment has {length} at {rate} Hz.")
            );
        }

        var all = new FrequencyGrid(rate / length, 0, (length / 2) + 1);
        int[] bins = all.Within(MinFrequency, MaxFrequency);
        return bins.Length > 0
            ? new WelchPlan(
                rate,
                length,
                Math.Max(1, length - (int)(Overlap * length)),
                Taper,
                new FrequencyGrid(all.Step, bins[0], bins.Length)
            )
            : throw new EegException(
                Problem.InvalidBand,
                Invariant(
                    $"No frequency bin lies in {MinFrequency}-{MaxFrequency} Hz: bins are {all.Step:0.###} Hz apart and end at {rate / 2} Hz (Nyquist)."
                )
            );
    }
}

/// <summary>Welch settings in samples.</summary>
internal sealed record WelchPlan(double SampleRate, int Length, int Hop, Taper Taper, FrequencyGrid Grid);

/// <summary>Evenly spaced frequency bins.</summary>
internal sealed record FrequencyGrid(double Step, int FirstBin, int Count)
{
    // Rates such as 255.9 Hz put bins a hair off the whole numbers that bands are written in.
    private const double Tolerance = 0.04;

    public double this[int index] => Math.Round((FirstBin + index) * Step, 9);

    /// <summary>The indices of the bins from low to high, both included.</summary>
    public int[] Within(double low, double high) =>
        [
            .. Enumerable
                .Range(0, Count)
                .Where(i => this[i] >= low - (Tolerance * Step) && this[i] <= high + (Tolerance * Step)),
        ];
}
