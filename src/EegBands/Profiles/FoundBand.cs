namespace EegBands;

/// <summary>A band in which classes differ. Study results store it.</summary>
/// <param name="Low">The lower edge, in Hz.</param>
/// <param name="High">The upper edge.</param>
/// <param name="Peak">The whole frequency at which they differ most clearly.</param>
/// <param name="Channel">The channel on which they do.</param>
/// <param name="Score">The share of the variance there that the classes explain.</param>
/// <param name="PValue">Corrected for every frequency, width and channel.</param>
/// <param name="Change">The size and direction at the peak.</param>
/// <param name="IsBroad">Whether the effect is spread too widely to be called a band.</param>
internal sealed record FoundBand(
    double Low,
    double High,
    double Peak,
    string Channel,
    double Score,
    double PValue,
    PowerChange Change,
    bool IsBroad
)
{
    /// <summary>See <see cref="GuardCheck"/>. Null in a fold, and before version 3 of a study result.</summary>
    public bool? SurvivesGuard { get; init; }

    /// <summary>Whether it was found in the channels' own power, and not in the decorrelated power.</summary>
    public bool IsPlain { get; init; }

    /// <summary>Null in a fold, and before version 3 of a study result.</summary>
    public ChannelChange? InChannel { get; init; }

    internal string Measure => IsPlain ? "plain" : "decorrelated";

    internal string Extent => IsBroad ? $"a broad change over {Edges}" : Edges;

    internal string Edges => Invariant($"{Low}-{High} Hz");

    internal bool Holds(double hertz) => hertz == Peak || (hertz > Low && hertz < High);

    internal bool Touches(double low, double high) => low < High && high > Low;

    /// <summary>A class's own power in the band, on its channel.</summary>
    internal double DecibelsIn(PersonSpectra spectra, string label) =>
        spectra.Decibels(label, spectra.PlaceOf(Channel), new BandSpec(Low, High).PowerAmong([], spectra.Grid));

    internal BandSpec SpecBelow(double nyquist) => new(Low, Math.Min(High, nyquist));

    /// <summary>
    /// As in "10-13 Hz, strongest at C3 (decorrelated power 4.2 dB lower in B than in A, p = 0.001)".
    /// </summary>
    public override string ToString() =>
        $"{Extent}, strongest at {Channel} ({Measure} power {Change}, {Prose.PValue(PValue)})";
}

/// <summary>The power of one class against another's.</summary>
internal sealed record PowerChange(string Label, string Baseline, double Decibels)
{
    /// <summary>
    /// The channel's median change over frequency, if <see cref="Decibels"/> is what lies beyond that.
    /// </summary>
    public double? Broad { get; init; }

    /// <summary>A slope has its score as the label, and no baseline.</summary>
    internal string Direction =>
        $"{(Decibels < 0 ? "lower" : "higher")} "
        + (Baseline.Length == 0 ? $"for each unit of {Label}" : $"in {Label} than in {Baseline}");

    public override string ToString()
    {
        string beyond = Broad is { } broad ? $", beyond a broad change of {Prose.Signed(broad)} dB" : "";
        return $"{Prose.Amount(Math.Abs(Decibels))} dB {Direction}{beyond}";
    }
}
