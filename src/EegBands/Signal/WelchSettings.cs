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
        if (bins.Length == 0)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"No frequency bin lies in {MinFrequency}-{MaxFrequency} Hz: ")
                    + Invariant($"bins are {all.Step:0.###} Hz apart and end at {rate / 2} Hz (Nyquist).")
            );
        }

        int hop = Math.Max(1, length - (int)(Overlap * length));
        return new WelchPlan(rate, length, hop, Taper, new FrequencyGrid(all.Step, bins[0], bins.Length));
    }
}

/// <summary>Welch settings in samples.</summary>
internal sealed record WelchPlan(double SampleRate, int Length, int Hop, Taper Taper, FrequencyGrid Grid);
