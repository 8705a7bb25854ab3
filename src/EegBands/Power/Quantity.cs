namespace EegBands;

/// <summary>What is read from a spectrum.</summary>
public enum SpectralMeasure
{
    /// <summary>A band's power, in dB.</summary>
    Power,

    /// <summary>A band's power on the right less that on the left, in dB.</summary>
    Asymmetry,

    /// <summary>One band's power over another's, in dB.</summary>
    Ratio,

    /// <summary>The frequency of the alpha peak, in Hz.</summary>
    AlphaPeak,

    /// <summary>The exponent with which the 1/f background falls.</summary>
    Exponent,
}

/// <summary>One number that is read from a spectrum.</summary>
/// <param name="Measure">Its kind.</param>
/// <param name="Cell">Its band and its place, as rows name them.</param>
/// <param name="Terms">It is the weighted sum of these cells' decibels. Of a peak or an exponent, only their channels
/// count.</param>
internal sealed record Quantity(SpectralMeasure Measure, PowerCell Cell, (PowerCell Cell, double Weight)[] Terms)
{
    public bool IsRelative { get; init; }

    /// <summary>Equal for the same quantity of different people.</summary>
    public string Key => $"{Measure} {Cell.Key}";

    public bool IsOfPower => Measure is not (SpectralMeasure.AlphaPeak or SpectralMeasure.Exponent);

    public string Unit =>
        Measure switch
        {
            SpectralMeasure.AlphaPeak => "Hz",
            SpectralMeasure.Exponent => "",
            _ => "dB",
        };

    public IEnumerable<string> Channels => Terms.Select(term => term.Cell.Channel).Distinct();

    /// <summary>As in "relative Alpha power (8-12 Hz)".</summary>
    public string Description
    {
        get
        {
            BandSpec band = Cell.Band;
            string Of(string what) =>
                band.Name is null ? $"{what} in {band.RangesText} Hz" : $"{band.Name} {what} ({band.RangesText} Hz)";
            string relative = IsRelative ? "relative " : "";
            return Measure switch
            {
                SpectralMeasure.AlphaPeak => "the frequency of the alpha peak",
                SpectralMeasure.Exponent => "the 1/f exponent",
                SpectralMeasure.Ratio => $"the ratio {band.Name}",
                SpectralMeasure.Asymmetry => $"the right-less-left asymmetry of {relative}{Of("power")}",
                _ => relative + Of("power"),
            };
        }
    }

    public double From(Func<PowerCell, double> decibels) => Terms.Sum(term => term.Weight * decibels(term.Cell));
}
