namespace EegBands.Tests;

public class ArrangementTests
{
    private static readonly int[][] Strata =
    [
        [0, 1, 1, 0],
        [2, 0, 1],
    ];

    [Fact]
    public void Few_arrangements_are_all_taken_once()
    {
        var arrangements = new Arrangements(Strata, 35, 0);

        string[] all = [.. Texts(arrangements), string.Concat(arrangements.Observed)];

        // 4! / (2! 2!) orders of the first stratum, and 3! of the second.
        Assert.Equal((true, 36, 36), (arrangements.AreAll, all.Length, all.Distinct().Count()));
    }

    [Theory]
    [InlineData(34)]
    [InlineData(35)]
    public void Labels_stay_in_their_stratum(int wanted) =>
        Assert.All(Texts(new Arrangements(Strata, wanted, 0)), text =>
            Assert.Equal("0011012", string.Concat(text[..4].Order().Concat(text[4..].Order())))
        );

    [Theory]
    [InlineData(4, 4, 34)]
    [InlineData(3, 4, 34)]
    public void A_two_sided_test_leaves_out_mirror_images_where_there_are_any(int firsts, int seconds, int others)
    {
        int[] labels = [.. Enumerable.Repeat(0, firsts), .. Enumerable.Repeat(1, seconds)];

        Assert.Equal(others, new Arrangements([labels], 1000, 0, isTwoSided: true).Count);
    }

    [Fact]
    public void The_p_value_over_all_arrangements_is_Fishers_for_the_lady_tasting_tea()
    {
        var cups = new Arrangements(
            [
                [1, 1, 1, 1, 0, 0, 0, 0],
            ],
            1000,
            0
        );

        NullDistribution right = cups.Test("Tea", guess => guess[..4].Sum(), Make.Work);

        Expect.Close([1 / 70.0, 17 / 70.0], [right.PValue(4), right.PValue(3)], absolute: 1e-12);
        Assert.Equal(3, right.Threshold);
    }

    [Fact]
    public void An_arrangement_without_a_statistic_is_left_out() =>
        Assert.Equal(2 / 3.0, new NullDistribution([1, double.NaN, 3]).PValue(2));

    private static IEnumerable<string> Texts(Arrangements arrangements) =>
        Enumerable.Range(0, arrangements.Count).Select(index => string.Concat(arrangements[index]));
}
