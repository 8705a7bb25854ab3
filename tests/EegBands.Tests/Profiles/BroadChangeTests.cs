namespace EegBands.Tests;

/// <summary>A rhythm that stands on a broad change is named, and a broad change alone is no band.</summary>
public class BroadChangeTests
{
    public static TheoryData<string> BroadChanges => ["gain", "tilt"];

    [Fact]
    public void One_persons_rhythm_is_named_before_the_broad_change_that_goes_the_same_way()
    {
        FoundBand[] bands = Bands(KnownChange.Trials(0, 80, hertz => 5 + KnownChange.Band(18, 22, 5)(hertz)));

        Assert.Equal([false, true], bands.Select(band => band.IsBroad));
        Expect.Close(
            [18, 22, 5, 5],
            [bands[0].Low, bands[0].High, bands[0].Change.Decibels, bands[0].Change.Broad!.Value],
            absolute: 1.1
        );
    }

    [Theory]
    [MemberData(nameof(BroadChanges))]
    public void A_broad_change_alone_seldom_gives_a_band_in_a_person_or_a_group(string kind)
    {
        Epoch[] Person(int seed, int trials) =>
            KnownChange.Trials(seed, trials, hertz => kind == "gain" ? 6 : 3 + (hertz / 8));
        bool HasABand(IEnumerable<Epoch> epochs) => Bands(epochs).Any(band => !band.IsBroad && band.Channel == "E1");

        Assert.InRange(Enumerable.Range(0, 40).Count(seed => HasABand(Person(seed, 40))), 0, 4);
        Assert.InRange(
            Enumerable
                .Range(0, 20)
                .Count(group => HasABand(Enumerable.Range(10 * group, 10).SelectMany(seed => Person(seed, 12)))),
            0,
            3
        );
    }

    [SharedTheory]
    [InlineData(58, 1)]
    [InlineData(58, 2)]
    [InlineData(1000, 1)]
    public void Arithmetic_lowers_alpha_in_ten_people(double seconds, double step)
    {
        FoundBand band = Bands(SharedData.TenPeople(new ImportOptions { To = seconds, Resample = 125 }, step))[0];

        Assert.InRange(band.Low, 5, 9);
        Assert.InRange(band.High, 10, 16);
        Assert.InRange(band.InChannel!.Decibels, -5, -1);
    }

    [SharedFact]
    public void The_first_sentence_has_the_figure_that_a_comparison_of_power_gives()
    {
        TrialInput input = SharedData.MotorImagery(7).Input();
        var profile = ProfileSummary.Checked(new Profiler().Of(input.Classes(Make.Work), Make.Work), Make.Work);
        FoundBand band = profile.Bands[0];
        var given = new Band("Given", new BandSpec(band.Low, band.High) { Channel = band.Channel }, Feature.BandPower);

        BandPowerDifference repeated = Assert.Single(new PowerComparison([given]).Run(input, Make.Work));

        Assert.Equal(repeated.Decibels, band.InChannel!.Decibels, 1e-6);
        Assert.True(band.InChannel.Upper > repeated.Upper);
        Assert.Matches(
            @"own power in that range is 0\.5 dB lower .* decorrelated power, which at its peak is 3\.5 dB",
            ProfileText.Answer(profile)
        );
    }

    private static FoundBand[] Bands(IEnumerable<Epoch> epochs) =>
        ProfileSummary.Checked(new Profiler().Of(epochs.Input().People(Make.Work), Make.Work), Make.Work).Bands;
}
