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

    internal string Edges => Invariant($"{Low}-{High} Hz");

    internal bool Holds(double hertz) => hertz == Peak || (hertz > Low && hertz < High);

    /// <summary>As in "10.5-13.5 Hz, strongest at C3 (4.2 dB lower in Right than in Left, p = 0.001)".</summary>
    public override string ToString()
    {
        string extent = IsBroad ? $"a broad change over {Edges}" : Edges;
        return $"{extent}, strongest at {Channel} ({Change}, {Prose.PValue(PValue)})";
    }
}

/// <summary>The power of one class against another's.</summary>
internal sealed record PowerChange(string Label, string Baseline, double Decibels)
{
    internal string Direction => $"{(Decibels < 0 ? "lower" : "higher")} in {Label} than in {Baseline}";

    public override string ToString() => Invariant($"{Math.Abs(Decibels):0.0} dB {Direction}");
}
