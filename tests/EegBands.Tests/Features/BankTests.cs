namespace EegBands.Tests;

[Trait("Kind", Expect.Kernel)]
public sealed class BankTests
{
    [Theory]
    [InlineData(1, 4)]
    [InlineData(8, 13)]
    [InlineData(30, 40)]
    [InlineData(65, 90)]
    public void A_band_of_a_bank_has_the_power_that_it_has_at_the_full_rate(double low, double high)
    {
        // Far above the band lies a sine that would fold into it.
        const int Length = 60 * 2048;
        float[] Channel(int seed) =>
            [
                .. Make.Noise(Length, seed)
                    .Zip(Make.Sine(256 + ((low + high) / 2), 2048, Length, 5, 20_000), (a, b) => (10 * a) + b),
            ];
        TrialSet trials = Make.Recording(2048, Channel(0), Channel(1))
            .Split(new SplitSettings { Window = 8 })[1..]
            .Set();
        Matrix Measure(bool isInBank) =>
            FeatureFactory
                .Fit(
                    Feature.LogVariance,
                    [
                        new BandSpec(low, high)
                        {
                            IsInBank = isInBank,
                            Start = 0.5,
                            End = 4.5,
                        },
                    ],
                    trials,
                    Make.Work
                )
                .Extract(trials, Make.Work);

        Expect.Close(Measure(false).Values, Measure(true).Values, absolute: 0.06);
    }

    [Fact]
    public void One_window_alone_has_the_features_that_it_has_among_others()
    {
        var settings = new SimulationSettings
        {
            TrialCount = 12,
            ChannelCount = 4,
            SampleRate = 1024,
        };
        Epoch[] epochs = Simulator.Create(settings, Make.Work).Trials();
        IMethod best = MethodCatalog.Create(BandMethod.Best);
        IFeatureExtractor features = best.Fit(epochs.Set(), best.Classifier, Make.Work).Extractor;

        Assert.Equal(
            features.Extract(epochs.Set(), Make.Work).Row(5).ToArray(),
            features.Extract(epochs[5..6].Set(), Make.Work).Values
        );
    }
}
