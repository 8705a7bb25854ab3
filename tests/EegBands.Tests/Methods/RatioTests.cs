namespace EegBands.Tests;

public class RatioTests
{
    [SharedFact]
    public void Powers_and_the_combined_index_match_NumPy()
    {
        BandRatio row = Measure(
            SharedData.Import("eegmmidb/S001/S001R04.edf", new ImportOptions { Channels = ["C3"], To = 2 })
        )[0];

        Expect.Close(
            [
                .. SharedData.Expected("spectra").GetProperty("niedermeyer_power_c3_first_2_s").Numbers(),
                SharedData.Expected("spectra").GetProperty("combined_index_c3_first_2_s").GetDouble(),
            ],
            [row.Delta, row.Theta, row.Alpha, row.Beta, row.Gamma, row.CombinedIndex],
            1e-4
        );
    }

    [Fact]
    public void Each_contrast_sets_its_own_two_bands_against_each_other()
    {
        // One sine a band, with powers of 1, 2, 4, 8 and 16.
        float[][] sines =
        [
            .. new[] { 2, 5, 10, 20, 45 }.Select((hertz, k) => Make.Sine(hertz, 128, 512, Math.Sqrt(2 << k))),
        ];

        BandRatio row = Measure(Make.Recording(128, [.. sines[0].Select((_, t) => sines.Sum(sine => sine[t]))]))[0];

        Expect.Close(
            [-4 / 12.0, -12 / 20.0, -7 / 9.0, -15 / 17.0, -6 / 10.0, -14 / 18.0, -17 / 31.0],
            [
                row.AlphaBeta,
                row.AlphaGamma,
                row.DeltaBeta,
                row.DeltaGamma,
                row.ThetaBeta,
                row.ThetaGamma,
                row.CombinedIndex,
            ],
            1e-5
        );
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_silent_channel_and_a_band_without_bins_are_named()
    {
        var work = new WorkContext();

        Assert.Empty(Measure(Make.Recording(128, new float[512]), work));
        Expect.Warning("E1 has no ratios where it is silent", work.TakeWarnings());
        Expect.Error(Problem.InvalidBand, "Gamma band holds no frequency bin", () =>
            Measure(Make.Recording(64, Make.Noise(512)))
        );
    }

    [Theory]
    [InlineData(60, 4)]
    [InlineData(12, 8)]
    [Trait("Kind", Expect.Text)]
    public void Principal_components_are_uncorrelated_and_come_largest_first(int trialCount, int channels)
    {
        TrialSet trials = Make.Person(trials: trialCount, channels: channels).Trials().Set();
        IFeatureExtractor powers = FeatureFactory.Fit(Feature.Power, TextbookBands.Niedermeyer, trials, Make.Work);
        double[] largest =
        [
            .. Eigen.Symmetric(powers.Extract(trials, Make.Work).Covariance()).Values.OrderDescending(),
        ];

        Matrix covariance = Projection
            .PrincipalComponents(powers, 3, trials, Make.Work)
            .Extract(trials, Make.Work)
            .Covariance();

        Expect.Close(Matrix.Create(3, 3, (i, j) => i == j ? largest[i] : 0).Values, covariance.Values, 1e-6, 1e-6);
        Expect.Error(Problem.InvalidSetting, "-Pca 50", () =>
            Projection.PrincipalComponents(powers, 50, trials, Make.Work)
        );
    }

    [Fact]
    public void The_perceptron_separates_what_is_separable_and_keeps_its_best_otherwise()
    {
        Matrix x = Make.Gaussians(200, 2).Scale(100);
        int[] labels = [.. Enumerable.Range(0, 200).Select(i => x[i, 0] + x[i, 1] > 40 ? 0 : 1)];
        int Right(int[] y) =>
            TrainingData.CountRight(new Perceptron().Fit(new TrainingData(x, y, 2, () => []), Make.Work).Predict(x), y);

        Assert.Equal(200, Right(labels));
        Assert.InRange(Right([.. labels.Select((label, i) => i % 10 == 0 ? 1 - label : label)]), 174, 185);
    }

    private static List<BandRatio> Measure(Recording recording, WorkContext? work = null) =>
        BandRatio.Measure([new(recording)], [0], work ?? Make.Work);
}
