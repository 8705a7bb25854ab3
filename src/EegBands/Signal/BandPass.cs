namespace EegBands;

/// <summary>A band-pass design for <see cref="BandPassBatch"/>.</summary>
internal sealed class BandPass
{
    public BandPass(double low, double high, double rate)
    {
        if (high > (rate / 2) + 1e-9 || low >= high)
        {
            throw new EegException(
                Problem.InvalidBand,
                low >= high
                    ? Invariant($"The band {low}-{high} Hz has no width, so it cannot be filtered.")
                    : Invariant($"The band {low}-{high} Hz reaches above {rate / 2} Hz, half the sample rate.")
            );
        }

        // A band that touches 0 Hz or Nyquist is moved just inside, where the design exists.
        high = Math.Min(high, 0.495 * rate);
        Sections = Butterworth.BandPass(Math.Clamp(low, Math.Min(0.1, high / 2), 0.99 * high), high, rate);

        // After five time constants, what lies further away has under 1 % of its effect left.
        Margin = (int)
            Math.Ceiling(Math.Clamp(5 * Sections.Max(section => section.TimeConstant), rate, LongestMargin * rate));
    }

    /// <summary>The most seconds of surroundings that a filter reads on each side.</summary>
    public static double LongestMargin => 3;

    public FilterSection[] Sections { get; }

    /// <summary>The samples of surroundings to read on each side.</summary>
    public int Margin { get; }
}
