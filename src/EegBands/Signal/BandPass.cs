namespace EegBands;

/// <summary>A band-pass design for <see cref="BandPassBatch"/>.</summary>
internal sealed class BandPass
{
    // A band that touches 0 Hz or Nyquist is moved just inside, where the design exists.
    private const double LowestEdge = 0.1;
    private const double HighestShareOfRate = 0.495;
    private const double LargestRatioOfEdges = 0.99;

    // After five time constants, what lies further away has under 1 % of its effect left.
    private const double TimeConstantsToSettle = 5;

    public BandPass(double low, double high, double rate)
    {
        if (low >= high)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"The band {low}-{high} Hz has no width, so it cannot be filtered.")
            );
        }

        if (high > (rate / 2) + 1e-9)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"The band {low}-{high} Hz reaches above {rate / 2} Hz, half the sample rate.")
            );
        }

        high = Math.Min(high, HighestShareOfRate * rate);
        low = Math.Clamp(low, Math.Min(LowestEdge, high / 2), LargestRatioOfEdges * high);
        Sections = Butterworth.BandPass(low, high, rate);

        double settling = TimeConstantsToSettle * Sections.Max(section => section.TimeConstant);
        Margin = (int)Math.Ceiling(Math.Clamp(settling, rate, LongestMargin * rate));
    }

    /// <summary>The most seconds of surroundings that a filter reads on each side.</summary>
    public static double LongestMargin => 3;

    public FilterSection[] Sections { get; }

    /// <summary>The samples of surroundings to read on each side.</summary>
    public int Margin { get; }
}
