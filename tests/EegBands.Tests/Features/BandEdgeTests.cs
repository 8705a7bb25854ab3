namespace EegBands.Tests;

public class BandEdgeTests
{
    private static readonly Recording Noise = Make.Recording(128, Make.Noise(128 * 40));

    [Theory]
    [InlineData("Classic", 0.5)]
    [InlineData("Classic", 0.8)]
    [InlineData("Classic", 2)]
    [InlineData("Classic", 4)]
    [InlineData("1-4 4-8 8-10 10-13 13-40", 1)]
    [InlineData("1-4 4-8 8-10 10-13 13-40", 3)]
    public void Bands_that_tile_a_range_add_up_to_it_at_any_resolution(string bands, double seconds) =>
        Assert.Equal(Powers("1-40", seconds).Single(), Powers(bands, seconds).Sum(), 1e-9);

    [Fact]
    public void The_classic_bands_at_the_default_resolution_are_their_plain_ranges() =>
        Expect.Close("1-3 4-7 8-12 13-30 31-40".Split(' ').Select(band => Powers(band, 1)[0]), Powers("Classic", 1));

    [Fact]
    public void One_band_of_a_set_is_the_same_alone() => Assert.Equal(Powers("Classic", 4)[2], Powers("Alpha", 4)[0]);

    [Fact]
    public void A_band_that_the_user_named_is_still_refused_above_Nyquist()
    {
        Assert.Equal("mu", TextbookBands.Parse("mu = 8-13").Single().Name);
        Expect.Error(Problem.InvalidBand, "The band high reaches above", () => Powers("high=50-90", 1));
    }

    private static double[] Powers(string bands, double seconds)
    {
        IEnumerable<BandSpec> specs = bands.Split(' ').SelectMany(TextbookBands.Parse);
        List<BandPower> rows = BandPower.Measure([new SignalSource(Noise)], [0], specs, new(seconds), false, Make.Work);
        return [.. rows.Select(row => row.Power)];
    }
}
