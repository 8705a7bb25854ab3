using Xunit.Abstractions;

namespace EegBands.Tests;

/// <summary>
/// What a result says that it could have shown is shown about four times in five, and intervals cover.
/// </summary>
public class SensitivityTests(ITestOutputHelper output)
{
    private const int Runs = 200;
    private const int Trials = 40;

    private static readonly PowerComparison Alpha = new([new Band("Given", new BandSpec(8, 12), Feature.BandPower)])
    {
        PermutationCount = 399,
    };

    [Fact]
    public void Four_times_the_units_halve_what_a_large_test_can_show()
    {
        var found = Sensitivity.OfMean(new Estimate(0, 1000, 1, 999), 1.962);

        Assert.Equal(2.80, found.Effect, 0.01);
        Assert.Equal(4000, found.UnitsToHalve, 10.0);
    }

    [Fact]
    public void A_difference_in_one_persons_power()
    {
        BandPowerDifference Row(int seed, double decibels) =>
            Alpha.Run(KnownChange.Trials(seed, Trials, _ => decibels).Input(), Make.Work)[0];
        double stated = Stated(seed => Row(seed, 0).Detectable);

        AssertFourInFive(stated, seed => Row(seed, stated).IsSignificant);
    }

    [Fact]
    public void A_difference_over_people()
    {
        BandPowerDifference Row(int seed, double decibels) =>
            Alpha.Run(
                Enumerable
                    .Range(10 * seed, 10)
                    .SelectMany(person => KnownChange.Trials(person, 4, _ => decibels))
                    .Input(),
                Make.Work
            )[0];
        double stated = Stated(seed => Row(seed, 0).Detectable);

        AssertFourInFive(stated, seed => Row(seed, stated).IsSignificant);
    }

    [Fact]
    public void A_band_of_the_profile()
    {
        double stated = Stated(seed => Profile(seed, 0).Sensitivity!.Effect);

        AssertFourInFive(stated, seed => Profile(seed, stated).Bands.Length > 0);
        Assert.Contains("four times in five, and about", ProfileText.NoBand(Profile(0, 0)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(40, 0.75)]
    [InlineData(120, 0.45)]
    public void An_accuracy(int trials, double firstGuess)
    {
        Evaluation Test(int seed, double decibels) =>
            MethodCatalog.Create(BandMethod.Classic).Test(KnownChange.Trials(seed, trials, _ => decibels).Input("E1"));
        double stated = Stated(seed => Test(seed, 0).DetectableAccuracy);

        // The change that gives that accuracy is not known beforehand, so the runs between two changes stand for it.
        Evaluation[][] runs =
        [
            .. new[] { firstGuess, 1.4 * firstGuess }.Select(decibels =>
                Make.Work.Map(Runs / 2, seed => Test(seed, decibels))
            ),
        ];
        double[] accuracies = [.. runs.Select(results => results.Average(result => result.Accuracy))];
        double decibels = firstGuess * (1 + (0.4 * (stated - accuracies[0]) / (accuracies[1] - accuracies[0])));

        AssertFourInFive(stated, seed => Test(seed, decibels).BeatsChance == true);
    }

    [Fact]
    public void A_cohorts_mean_accuracy()
    {
        StudySummary Cohort(int seed, double accuracy)
        {
            Random random = SeededRandom.Create(seed, RandomUse.Simulation);
            SubjectScore Score(int person)
            {
                // People differ by 8 points, of which their own tests' noise gives 6.
                double own = accuracy + (0.08 * random.NextGaussian());
                double pValue = MathNet.Numerics.Distributions.Normal.CDF(0, 0.06, 0.5 - own);
                return new($"P{person}", "Classic", own, false) { Chance = 0.5, PValue = pValue };
            }

            return StudyStatistics.Measure([.. Enumerable.Range(0, 12).Select(Score)], "Classic", Make.Work)[0];
        }

        // These runs cost next to nothing, so there are more of them.
        double stated = Enumerable.Range(5000, 500).Average(seed => Cohort(seed, 0.5).DetectableAccuracy)!.Value;

        AssertFourInFive(stated, seed => Cohort(seed, stated).BeatsChance == true, runs: 2000);
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(4)]
    public void The_interval_of_a_picked_band_covers_its_true_change(double decibels)
    {
        Func<double, double> change = KnownChange.Band(18, 22, decibels);
        bool Covers(FoundBand band)
        {
            // A Welch bin is 1 Hz wide, and Hann's window gives a sixth of it to each neighbour.
            double Bin(double hertz) => (Power(hertz - 1) + (4 * Power(hertz)) + Power(hertz + 1)) / 6;
            double Power(double hertz) => Math.Pow(10, change(hertz) / 10);
            double ratio = Enumerable
                .Range(1, 50)
                .Where(hertz => hertz >= band.Low && hertz <= band.High)
                .Average(hertz => Bin(hertz));
            double truth = band.Channel == "E1" ? 10 * Math.Log10(ratio) : 0;
            return band.InChannel!.Lower <= truth && truth <= band.InChannel.Upper;
        }

        AssertCovers([
            .. Make
                .Work.Map(Runs, seed => Profile(seed, decibels))
                .SelectMany(profile => profile.Bands.Take(1))
                .Select(Covers),
        ]);
    }

    [Fact]
    public void The_interval_of_a_gain_covers_its_mean_over_many_runs()
    {
        Estimate Gain(int seed)
        {
            TrialInput input = KnownChange.Trials(seed, Trials, KnownChange.Band(18, 22, 5)).Input();
            return PairedTests.Gain(
                MethodCatalog.Create(BandMethod.Matched).Test(input),
                MethodCatalog.Create(BandMethod.Classic).Test(input)
            );
        }

        Estimate[] gains = Make.Work.Map(Runs / 2, Gain);
        double truth = gains.Average(gain => gain.Value);

        AssertCovers([.. gains.Select(gain => Math.Abs(gain.Value - truth) <= gain.Margin)]);
        Assert.Equal(
            2,
            GainSplit.Sentence("Best", 0.7, gains[0], gains[1], false, 1).Split("95 % interval").Length - 1
        );
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.3)]
    [InlineData(0.9)]
    public void The_interval_of_the_responders_covers_their_share(double share)
    {
        var random = new Random(0);
        bool Covers(int run)
        {
            int passing = Enumerable.Range(0, 15).Count(_ => random.NextDouble() < share || random.NextDouble() < 0.05);
            (double lower, double upper) = CohortChance.ShareInterval(passing, 15);
            return lower <= share && share <= upper;
        }

        AssertCovers([.. Enumerable.Range(0, Runs).Select(Covers)]);
    }

    private static ProfileSummary Profile(int seed, double decibels)
    {
        var work = new WorkContext(threads: 1);
        TrialSet trials = KnownChange.Trials(seed, Trials, KnownChange.Band(18, 22, decibels)).Set();
        return ProfileSummary.Checked(new Profiler(PermutationCount: 399).Of(trials, work), work);
    }

    private static double Stated(Func<int, double?> ofNoEffect) =>
        Enumerable.Range(Runs, 40).Average(ofNoEffect)!.Value;

    private void AssertFourInFive(double stated, Func<int, bool> isFound, int runs = Runs)
    {
        double share = Make.Work.Map(runs, isFound).Average(found => found ? 1 : 0);
        output.WriteLine($"{stated:0.00} was found in {Prose.Percent(share)}");
        Assert.InRange(share, 0.7, 0.9);
    }

    private void AssertCovers(bool[] covers)
    {
        double share = covers.Average(covered => covered ? 1 : 0);
        output.WriteLine($"{Prose.Percent(share)} of {covers.Length} cover");
        Assert.InRange(share, 0.9, 1);
    }
}
