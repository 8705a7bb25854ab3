using CsCheck;

namespace EegBands.Tests;

public class CorrelatedTests
{
    [SharedTheory]
    [InlineData(Linkage.Threshold, "threshold")]
    [InlineData(Linkage.Contiguous, "contiguous")]
    public void Groups_match_SciPy(Linkage linkage, string key)
    {
        TrialSet windows = new TrialInput(
            [SharedData.Import("eegmmidb/S001/S001R04.edf")],
            [],
            ["C3", "Cz", "Oz"]
        ).Windows(Make.Work);

        Band[] bands = new CorrelatedBands { Linkage = linkage }.Bands(windows);

        Assert.Equal(124, windows.Count);
        Assert.All(bands.GroupBy(band => band.Channel), channel =>
            Assert.Equal(
                SharedData
                    .Expected("spectra")
                    .GetProperty(key)
                    .GetProperty(channel.Key)
                    .EnumerateArray()
                    .Select(group => group.Numbers()),
                channel.Select(band =>
                    band.Spec.PowerAmong([], new FrequencyGrid(1, 0, 41)).Bins.Select(bin => (double)bin).ToArray()
                )
            )
        );
    }

    [Theory]
    [InlineData(Similarity.Correlation)]
    [InlineData(Similarity.MutualInformation)]
    public void Planted_bands_are_found(Similarity similarity)
    {
        SimulatedRecording person = Simulator.Create(
            new SimulationSettings(SimulationScenario.Workload)
            {
                Duration = 600,
                Effect = 0.8,
                Bands = [(13, 17), (26, 33)],
            },
            Make.Work
        );

        Band[] bands = new CorrelatedBands
        {
            Linkage = Linkage.Contiguous,
            Similarity = similarity,
            BandCounts = [8],
        }.Bands(new TrialInput([person], []).Windows(Make.Work));

        Assert.All(person.GetPlantedBands(), planted =>
            Assert.Contains(bands, band =>
                band.Channel == planted.Channel
                && Math.Abs(band.Low - planted.Low) <= 1
                && Math.Abs(band.High - planted.High) <= 1
            )
        );
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void The_threshold_joins_distant_bands_that_share_an_envelope()
    {
        var signals = new SourceSignals(300 * 128, 128, Make.Work);
        float[] low = signals.Rhythm(new Random(1), 6, 9, 5, 0),
            high = signals.Rhythm(new Random(2), 30, 33, 5, 0),
            noise = Make.Noise(low.Length);
        Recording recording = Make.Recording(
            128,
            [.. noise.Select((x, t) => (3 * x) + (t / 1280 % 2 * (low[t] + high[t])))]
        );

        Band[] bands = new CorrelatedBands { BandCounts = [20] }.Bands(
            new TrialInput([recording], []).Windows(Make.Work)
        );

        Assert.Contains(bands, band =>
            band.Spec.Ranges.Length == 2 && band.Low is >= 4 and <= 6 && band.High is >= 33 and <= 35
        );
    }

    [Fact]
    public void The_contiguous_split_is_the_best_of_all_splits() => Expect.ForAll(Gen.Int[0, 1000], seed =>
        {
            Matrix similarity = Statistics.Correlation(Make.Gaussians(6, 9, seed));
            double Gain(int[][] groups) =>
                groups.Sum(bins => bins.Sum(i => bins.Sum(j => similarity[i, j])) / bins.Length);
            int[] all = [.. Enumerable.Range(0, 9)];

            double best = (
                from a in all[1..]
                from b in all[(a + 1)..]
                select Gain([all[..a], all[a..b], all[b..]])
            ).Max();

            Assert.Equal(best, Gain(BinGrouping.Contiguous(similarity, 3)), 9);
        });

    [Fact]
    public void Mutual_information_sees_what_correlation_misses()
    {
        Matrix noise = Make.Gaussians(300, 2),
            data = Matrix.Create(300, 3, (i, j) => j == 1 ? Math.Abs(noise[i, 0]) : noise[i, j / 2]);

        Matrix similarity = MutualInformation.Similarity(data);

        Assert.InRange(Math.Abs(Statistics.Correlation(data)[0, 1]), 0, 0.25);
        Assert.InRange(similarity[0, 1] - similarity[0, 2], 0.3, 1);
    }

    [Fact]
    public void Fitted_weights_favour_the_bin_that_separates_the_classes()
    {
        Matrix noise = Make.Gaussians(200, 3),
            power = Matrix.Create(200, 3, (i, j) => Math.Exp(noise[i, j] + (j == 1 ? (2 * (i % 2)) - 1 : 0)));

        double[] weights = BinWeights.Fit(power, [0, 1, 2], [.. Enumerable.Range(0, 200).Select(i => i % 2)]);

        Assert.Equal(1, weights.Sum(), 9);
        Assert.InRange(weights[1], 0.6, 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Choosing_the_count_takes_enough_bands_to_isolate_the_effect(bool perChannel)
    {
        var method = new CorrelatedBands
        {
            Linkage = Linkage.Contiguous,
            BandCounts = [1, 8],
            PerChannel = perChannel,
        };

        Band[] bands = method.Bands(Make.Person(trials: 120).Trials().Set());

        Assert.Equal(8, bands.Count(band => band.Channel == "C3"));
        Assert.All(bands, band => Assert.True(band.UsedLabels));
    }
}
