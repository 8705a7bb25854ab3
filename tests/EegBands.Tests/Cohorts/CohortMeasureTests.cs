using static EegBands.Tests.MadeUpCohort;

namespace EegBands.Tests;

public class CohortMeasureTests
{
    private static readonly string[] Sites = ["F3", "F4", "Fz", "P3", "P4"];

    [Theory]
    [InlineData("Frontal", "Fp1 F7 Fz")]
    [InlineData("central", "C3 FC2 CP5")]
    [InlineData("Parietal", "P3 Pz")]
    [InlineData("Occipital", "O2 PO7")]
    [InlineData("Temporal", "T3 T5 P8 FT7")]
    public void A_region_holds_its_sites_by_old_names_and_new(string region, string expected)
    {
        string[] names = "Fp1 F7 Fz C3 FC2 CP5 P3 Pz O2 PO7 T3 T5 P8 FT7 A1 X".Split(' ');

        Assert.Equal(expected.Split(' '), ScalpRegion.Named(region).Among(names, new ProfileGrid([], names).Layout()));
    }

    [Fact]
    public void Regions_shares_asymmetries_and_ratios_have_their_values()
    {
        // A flat spectrum of so many dB on each channel. Theta has 4 bins, beta 18, and the whole 40.
        double[] levels = [0, 3, 9, 1, -1];
        Member person = Person(0, Sites, (channel, _) => levels[channel]);
        double Value(SpectralMeasure measure, string place, bool isRelative = false)
        {
            var request = new MeasureRequest
            {
                Measures = [measure],
                Regions = place == "Frontal" ? [ScalpRegion.Named(place)] : [],
                IsRelative = isRelative,
            };
            MeasuredMember measured = new CohortMeasures(
                [person],
                [TextbookBands.Classic[1], TextbookBands.Classic[3]],
                request,
                new(),
                Make.Work
            ).People[0];
            return measured.Values["Rest"][
                Array.FindIndex(measured.Quantities, quantity => quantity.Cell.Channel == place)
            ];
        }

        Expect.Close(
            [4 + (10 * Math.Log10(4)), -10, -2, 3, 10 * Math.Log10(4 / 18.0)],
            [
                Value(SpectralMeasure.Power, "Frontal"),
                Value(SpectralMeasure.Power, "Frontal", isRelative: true),
                Value(SpectralMeasure.Asymmetry, "P4-P3"),
                Value(SpectralMeasure.Asymmetry, "Frontal"),
                Value(SpectralMeasure.Ratio, "Fz"),
            ],
            absolute: 1e-4
        );
    }

    [Theory]
    [InlineData(8.4, 1.0)]
    [InlineData(11.3, 1.8)]
    public void A_planted_alpha_peak_and_exponent_are_read_from_stored_spectra(double hertz, double exponent)
    {
        double Decibels(double f) =>
            (-10 * exponent * Math.Log10(Math.Max(f, 0.5))) + (10 * Math.Exp(-0.5 * (f - hertz) * (f - hertz)));
        TrialSet trials = Make.Recording(100, KnownChange.Shaped(Make.Noise(12000), Decibels))
            .Split(SplitSettings.DefaultWindows)
            .Set();
        var request = new MeasureRequest { Measures = [SpectralMeasure.AlphaPeak, SpectralMeasure.Exponent] };

        MeasuredMember measured = new CohortMeasures(
            [new Member("P", PersonSpectra.Of(trials, Make.Work))],
            [],
            request,
            new(),
            Make.Work
        ).People[0];

        Expect.Close([hertz, exponent], measured.Values.Values.Single(), absolute: 0.15);
    }

    [Fact]
    public void One_persons_region_is_the_mean_of_its_channels()
    {
        TrialInput input = Make.Person().Trials().Input();
        var comparison = new PowerComparison([new Band("Given", new BandSpec(11, 15), Feature.BandPower)])
        {
            PermutationCount = 99,
        };
        BandPowerDifference[] channels = comparison.Run(input, Make.Work);
        var two = new ScalpRegion("Two", [channels[0].Channel, channels[1].Channel]);

        BandPowerDifference region = Assert.Single(
            (comparison with { Request = new() { Regions = [two] } }).Run(input, Make.Work)
        );

        Assert.Equal(channels[..2].Average(row => row.Decibels), region.Decibels, 1e-9);
        Assert.Equal(
            region.Statistic!.Value * Math.Sqrt(4.0 / 60),
            region.EffectSize!.Value,
            0.05 * Math.Abs(region.EffectSize.Value)
        );
    }
}
