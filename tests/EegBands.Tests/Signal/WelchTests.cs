namespace EegBands.Tests;

public class WelchTests
{
    [SharedFact]
    public void Densities_match_SciPy()
    {
        Recording recording = SharedData.Import(
            "eegmmidb/S001/S001R04.edf",
            new ImportOptions { Channels = ["C3", "Cz", "Oz"] }
        );

        Assert.All(Estimate(recording, new WelchSettings()), spectrum =>
            Expect.Close(
                SharedData.Expected("spectra").GetProperty("welch_1_to_40_hz").GetProperty(spectrum.Channel).Numbers(),
                spectrum.Power,
                1e-4
            )
        );
    }

    [Theory]
    [Trait("Kind", Expect.Kernel)]
    [InlineData(250, Taper.Hann)]
    [InlineData(500, Taper.Hamming)]
    [InlineData(125, Taper.Blackman)]
    [InlineData(2048, Taper.Rectangular)]
    public void A_sine_has_half_its_squared_amplitude_as_power_whatever_its_offset(int rate, Taper taper)
    {
        Spectrum spectrum = Estimate(
            Make.Recording(rate, Make.Sine(10, rate, 5 * rate, 20, 30_000)),
            new WelchSettings(Taper: taper)
        )[0];

        Assert.Equal(10, spectrum.PeakFrequency);
        Assert.Equal(200, spectrum.TotalPower, 0.05);
    }

    [Fact]
    public void Segments_with_missing_samples_are_skipped()
    {
        float[] samples = Make.Sine(10, 100, 1000, 20);
        samples[500] = float.NaN;

        Assert.Equal(200, Estimate(Make.Recording(100, samples), new WelchSettings())[0].TotalPower, 0.01);
    }

    [Fact]
    public void Band_power_includes_both_edges_and_relative_power_sums_to_one()
    {
        SignalSource[] source = [new(Make.Recording(100, Make.Noise(3000)))];
        Spectrum spectrum = Estimate(source[0].Recording, new WelchSettings())[0];

        Assert.Equal(spectrum.Power.Skip(7).Take(5).Sum(), Measure(source, "8-12")[0].Power, 12);
        Assert.Equal(
            spectrum.Power[1] + spectrum.Power[2] + spectrum.Power[39],
            Measure(source, "2-3,40-40")[0].Power,
            12
        );
        Assert.Equal(1, Measure(source, "Classic", relative: true).Sum(row => row.Power), 12);
        Assert.Equal(50, Measure(source, "Niedermeyer")[^1].High);
    }

    [Theory]
    [InlineData("40-60", "Nyquist")]
    [InlineData("8.2-8.7", "no frequency bin")]
    [InlineData("12-8", "wrong way round")]
    [InlineData("mu", "is not a band")]
    [Trait("Kind", Expect.Text)]
    public void Impossible_bands_are_refused(string band, string words) =>
        Expect.Error(Problem.InvalidBand, words, () => Measure([new(Make.Recording(100, Make.Noise(300)))], band));

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_decimal_comma_in_one_range_is_not_a_list() =>
        Assert.Equal([new FrequencyRange(8.5, 12.5)], FrequencyRange.Parse("8,5-12,5"));

    private static List<BandPower> Measure(SignalSource[] source, string band, bool relative = false) =>
        BandPower.Measure(source, [0], TextbookBands.Parse(band), new WelchSettings(), relative, Make.Work);

    private static List<Spectrum> Estimate(Recording recording, WelchSettings settings) =>
        Spectrum.Estimate(
            [new SignalSource(recording)],
            [.. Enumerable.Range(0, recording.Channels.Count)],
            settings,
            Make.Work
        );
}
