using System.Numerics;
using System.Text.Json;
using MathNet.Numerics.IntegralTransforms;
using Xunit.Abstractions;

namespace EegBands.Tests;

public class PeakTests(ITestOutputHelper output)
{
    private const int Rate = 128;

    // By seed, for 64 s.
    private static readonly Fixtures<int, float[]> Pink = new(seed => Bumps(64, seed));

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(0, 2, 1)]
    [InlineData(0, 2, 16)]
    [InlineData(0, 8, 1)]
    [InlineData(0, 64, 1)]
    [InlineData(1, 4, 1)]
    [InlineData(1, 8, 16)]
    [InlineData(1, 64, 4)]
    [InlineData(1, 256, 1)]
    [InlineData(2, 16, 1)]
    public void Noise_has_a_peak_at_most_one_time_in_twenty(double exponent, int seconds, int channels)
    {
        float[] Channel(int seed) => Shaped(f => Math.Pow(f, -exponent), seconds, seed);
        Recording Noise(int seed) =>
            Make.Recording(Rate, [.. Enumerable.Range(seed * channels, channels).Select(Channel)]);

        AssertRarelyAPeak(seed => Peaks(Noise(seed)));
    }

    [Fact]
    public void Noise_with_loud_bursts_has_no_peak()
    {
        static float[] Bursting(int seed) => [.. Pink[seed].Select((x, t) => t / Rate == 20 ? 30 * x : x)];

        AssertRarelyAPeak(seed => Peaks(Make.Recording(Rate, Bursting(seed))));
    }

    [Fact]
    public void Overlapping_windows_count_their_samples_once()
    {
        Recording recording = Make.Recording(Rate, Bumps(32, 0, 10));
        Epoch[] windows = recording.Split(new SplitSettings { Window = 2, Step = 0.25 });

        SpectralPeak pooled = Assert.Single(PeakSearch.Find(windows.Input(), new PeakSettings(), Make.Work));
        SpectralPeak whole = Assert.Single(Peaks(recording));
        Assert.Equal((whole.Frequency, whole.PValue), (pooled.Frequency, pooled.PValue));
    }

    [Theory]
    [InlineData(null, 30.0, true)]
    [InlineData(null, 30.0, false)]
    [InlineData(null, 15.0, false)]
    [InlineData(4.0, null, false)]
    [InlineData(7.0, 25.0, true)]
    [InlineData(7.0, 25.0, false)]
    public void A_filters_shoulder_is_no_peak(double? highPass, double? lowPass, bool isKnown)
    {
        Recording Filtered(int seed)
        {
            var filter = new FilterSettings { HighPass = highPass, LowPass = lowPass };
            Recording filtered = Make.Recording(Rate, Pink[seed]).Filter(filter);
            return isKnown ? filtered : Make.Recording(Rate, filtered.Samples);
        }

        AssertRarelyAPeak(seed => Peaks(Filtered(seed)));
    }

    [Fact]
    public void A_knee_and_a_notch_are_no_peaks() =>
        AssertRarelyAPeak(seed =>
            Peaks(
                Make.Recording(Rate, Shaped(f => 1 / (100 + (f * f)), 128, seed))
                    .Filter(new FilterSettings { Notch = [50] }),
                new PeakSettings(MaxFrequency: 60)
            )
        );

    [Theory]
    [InlineData(12, 2, 60)]
    [InlineData(12, 2, 256)]
    [InlineData(6, 3, 60)]
    [InlineData(20, 4, 16)]
    [InlineData(20, 4, 128)]
    public void A_background_that_bends_has_no_peak(double knee, double exponent, int seconds) =>
        AssertRarelyAPeak(seed =>
            Peaks(Make.Recording(Rate, Shaped(f => 1 / (1 + Math.Pow(f / knee, exponent)), seconds, seed)))
        );

    [Fact]
    public void A_peak_on_a_bent_background_comes_with_the_knee()
    {
        static double Power(double f) => Math.Pow(10, Math.Exp(-0.5 * (f - 22) * (f - 22))) / (1 + Math.Pow(f / 12, 2));

        SpectralPeak peak = Assert.Single(Peaks(Make.Recording(Rate, Shaped(Power, 256, 0))));

        Expect.Close(
            [22, 10, 12, 2],
            [peak.Frequency, peak.Height, peak.Knee!.Value, peak.ExponentAboveKnee!.Value],
            relative: 0.2
        );
    }

    [Fact]
    public void A_straight_background_seldom_gets_a_knee() =>
        Assert.InRange(
            Enumerable
                .Range(0, 100)
                .Count(seed => Peaks(Make.Recording(Rate, Bumps(64, seed, 10)))[0].Knee is not null),
            0,
            5
        );

    [Theory]
    [InlineData(6.3)]
    [InlineData(10.25)]
    [InlineData(31.0)]
    public void A_planted_peak_is_measured_with_its_background(double hertz)
    {
        SpectralPeak peak = Assert.Single(Peaks(Make.Recording(Rate, Bumps(256, 1, hertz))));

        Assert.Equal(hertz, peak.Frequency, 0.15);
        Assert.Equal(10, peak.Height, 1.0);
        Assert.Equal(2.355, peak.Width, 0.4);
        Assert.Equal(1, peak.Exponent, 0.1);
        Assert.Equal(Math.Log10(2.0 / Rate), peak.Offset, 0.1);
        Assert.False(peak.IsMains);
    }

    [Theory]
    [InlineData(10, 20)]
    [InlineData(8, 12)]
    public void Two_planted_peaks_come_out_as_two(double first, double second) =>
        Expect.Close(
            [first, second],
            Peaks(Make.Recording(Rate, Bumps(64, 2, first, second))).Select(peak => peak.Frequency),
            absolute: 0.3
        );

    [Fact]
    public void Mains_hum_is_marked_and_moves_nothing_else()
    {
        float[] hum = Make.Sine(50, Rate, 64 * Rate, amplitude: 20);
        Recording recording = Make.Recording(Rate, [.. Bumps(64, 3, 10).Zip(hum, (a, b) => a + b)]);

        Assert.Equal(10, Assert.Single(Peaks(recording)).Frequency, 0.3);
        List<SpectralPeak> wide = Peaks(recording, new PeakSettings(MaxFrequency: 60));
        Assert.Equal([false, true], wide.Select(peak => peak.IsMains));
        Assert.Equal(1, wide[0].Exponent, 0.15);
    }

    [Fact]
    public void A_narrow_range_picks_peaks_and_keeps_the_wide_background()
    {
        Recording recording = Make.Recording(Rate, Bumps(64, 4, 10, 20));

        Assert.Equal(Peaks(recording)[0].Height, Assert.Single(Peaks(recording, new PeakSettings(8, 12))).Height);
    }

    [Fact]
    public void Flat_channels_and_too_short_data_give_warnings()
    {
        WorkContext work = Make.Work;
        Recording[] recordings = [Make.Recording(Rate, new float[1000]), Make.Recording(Rate, Make.Noise(10))];

        Assert.Empty(PeakSearch.Find(new TrialInput(recordings, []), new PeakSettings(), work));
        Expect.Warning("E1 is flat", work.AllWarnings);
        Expect.Warning("too few frequency bins", work.AllWarnings);
    }

    [Fact]
    public void Individual_bands_follow_the_posterior_peak_before_a_frontal_one()
    {
        Recording recording = Make.Recording(Rate, Bumps(256, 5, 8), Bumps(256, 6, 8), Bumps(256, 7, 11.5))
            .With(parts => parts with { Channels = [new Channel("Fz"), new Channel("Cz"), new Channel("O1")] });

        BandSpec[] bands = IndividualBands.Anchor(IndividualBands.StandIns, [new SignalSource(recording)], Make.Work);
        Expect.Close([1, 5.5, 9.5, 13.6, 31], bands.Select(band => band.Low), absolute: 0.11);
        Expect.Close([5.4, 9.4, 13.5, 30, 40], bands.Select(band => band.High), absolute: 0.11);
    }

    [Fact]
    public void Without_a_peak_individual_bands_are_the_classic_ones_with_a_warning()
    {
        WorkContext work = Make.Work;
        SignalSource[] noise = [new(Make.Recording(Rate, Pink[0]))];

        Assert.Equal(TextbookBands.Classic, IndividualBands.Anchor(IndividualBands.StandIns, noise, work));
        Expect.Warning("No alpha peak", work.AllWarnings);
    }

    [Fact]
    public void A_method_anchors_its_bands_on_the_training_trials_alone()
    {
        Recording recording = Make.Recording(Rate, [.. Bumps(64, 8, 8.5), .. Bumps(64, 9, 12)]);
        TrialSet all = recording.Split(new SplitSettings { Window = 2 }).Set();
        IMethod method = GivenBands.Of("Individual", IndividualBands.StandIns, Feature.BandPower, new Lda());

        Assert.Equal(6.5, method.Bands(all.Subset([.. Enumerable.Range(0, 32)]))[2].Low, 0.3);
        Assert.Equal(10, method.Bands(all.Subset([.. Enumerable.Range(32, 32)]))[2].Low, 0.3);
    }

    [SharedFact]
    public void Alpha_peaks_agree_with_FOOOF()
    {
        int close = 0;
        foreach (JsonElement row in SharedData.Expected("peaks").GetProperty("rows").EnumerateArray())
        {
            string file = row.GetProperty("file").GetString()!;
            string folder = File.Exists(SharedData.Data($"eegmat/{file}")) ? "eegmat" : "eegmat-more";
            var options = new ImportOptions { To = 60, Channels = ["O1"] };
            Recording recording = SharedData.Import($"{folder}/{file}", options);
            List<SpectralPeak> peaks = Peaks(recording, new PeakSettings(2, 30));
            SpectralPeak? alpha = peaks.Where(peak => peak.Frequency is >= 7 and <= 14).MaxBy(peak => peak.Height);
            output.WriteLine($"{row}: {Prose.List(peaks.Select(peak => $"{peak}"))}, exponent {alpha?.Exponent:0.00}");
            Assert.Equal(row.GetProperty("exponent").GetDouble(), peaks[0].Exponent, 0.8);
            close +=
                alpha is not null && Math.Abs(alpha.Frequency - row.GetProperty("alpha").GetDouble()) <= 0.5 ? 1 : 0;
        }

        Assert.InRange(close, 8, 10);
    }

    private static List<SpectralPeak> Peaks(Recording recording, PeakSettings? settings = null) =>
        PeakSearch.Find(new TrialInput([recording], []), settings ?? new PeakSettings(), new WorkContext(threads: 1));

    /// <summary>Pink noise with peaks of 10 dB, each a Gaussian with a deviation of 1 Hz.</summary>
    private static float[] Bumps(int seconds, int seed, params double[] centres) =>
        Shaped(
            f => Math.Pow(10, centres.Sum(centre => Math.Exp(-0.5 * (f - centre) * (f - centre)))) / f,
            seconds,
            seed
        );

    /// <summary>White noise of variance 1, with its power multiplied by a function of frequency.</summary>
    private static float[] Shaped(Func<double, double> power, int seconds, int seed)
    {
        // Twice as long as wanted, or a single segment would be exactly periodic.
        Complex[] values = [.. Make.Noise(2 * seconds * Rate, seed).Select(x => new Complex(x, 0))];
        Fourier.Forward(values);
        values[0] = 0;
        for (int k = 1; k < values.Length; k++)
        {
            values[k] *= Math.Sqrt(power(Math.Min(k, values.Length - k) / (2.0 * seconds)));
        }

        Fourier.Inverse(values);
        return [.. values.Take(seconds * Rate).Select(value => (float)value.Real)];
    }

    private void AssertRarelyAPeak(Func<int, List<SpectralPeak>> search)
    {
        const int Searches = 100;
        SpectralPeak[] claims = [.. Enumerable.Range(0, Searches).SelectMany(seed => search(seed).Take(1))];
        output.WriteLine($"{claims.Length} of {Searches}: {Prose.List(claims.Select(peak => $"{peak}"), 5)}");
        Assert.InRange(claims.Length, 0, Searches / 20);
    }
}
