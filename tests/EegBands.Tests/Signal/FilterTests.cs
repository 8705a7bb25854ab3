using CsCheck;

namespace EegBands.Tests;

public class FilterTests
{
    private static readonly float[] Chirp =
    [
        .. Enumerable.Range(0, 400).Select(t => (float)(100 + (10 * Math.Sin(0.002 * t * t)))),
    ];

    private static readonly int[] Probes = [0, 1, 50, 200, 399];

    // From scipy.signal: sosfiltfilt of butter(4, …, fs=160), and filtfilt of iirnotch(20, 30, 160), on the same chirp.
    [Theory]
    [InlineData(8.0, 12.0, new[] { -0.13723, 0.00062, 0.10780, 0.12992, 0.12535 })]
    [InlineData(5.0, null, new[] { 0.48089, 0.33637, -4.72590, -9.93889, -0.54749 })]
    [InlineData(null, 15.0, new[] { 99.99084, 100.04094, 90.41007, 99.37770, 91.10040 })]
    public void Zero_phase_filters_match_SciPy(double? highPass, double? lowPass, double[] expected)
    {
        float[] filtered = Make.Recording(160, Chirp)
            .Filter(new FilterSettings { HighPass = highPass, LowPass = lowPass })
            .Samples[0];

        Expect.Close(expected, Probes.Select(t => (double)filtered[t]), absolute: 1e-3);
    }

    [Fact]
    public void The_notch_matches_SciPy()
    {
        float[] filtered = Make.Recording(160, Chirp).Filter(new FilterSettings { Notch = [20] }).Samples[0];

        Expect.Close(
            [100.16235, 100.04744, 90.17905, 92.06988, 91.17114],
            Probes.Select(t => (double)filtered[t]),
            absolute: 1e-3
        );
    }

    [Theory]
    [Trait("Kind", Expect.Kernel)]
    [InlineData(160, 11, 13, 0)]
    [InlineData(160, 8, 32, 700)]
    [InlineData(2048, 1, 4, 0)]
    public unsafe void The_batched_band_pass_equals_the_double_precision_one(
        double rate,
        double low,
        double high,
        int start
    )
    {
        float[] samples = [.. Make.Noise(1600).Select(x => 20_000 + (10 * x))];
        float[] reference = Make.Recording(rate, samples)
            .Filter(new FilterSettings { HighPass = low, LowPass = high })
            .Samples[0];
        int length = start == 0 ? samples.Length : 300;
        var design = new BandPass(low, high, rate);
        using var batch = new BandPassBatch(length, design.Margin);
        using Scratch work = new(batch.WorkLength),
            output = new(length * Lanes.Count);

        batch.Load([new Stretch(samples, start, length, 0, samples.Length)], work);
        batch.Filter(design, work, output.Pointer, Lanes.Count);

        Expect.Close(
            reference.Skip(start).Take(length),
            Enumerable.Range(0, length).Select(t => output.Span[t * Lanes.Count]),
            0.01
        );
    }

    [Theory]
    [InlineData(2048, 256)]
    [InlineData(250, 160)]
    [InlineData(160, 256)]
    public void Resampling_keeps_a_tone_and_a_large_offset(double from, double to)
    {
        Recording result = Make.Recording(from, Make.Sine(10, from, (int)(4 * from), 50, 30_000))
            .Filter(new FilterSettings { Resample = to });

        Assert.Equal(4 * to, result.SampleCount);
        Expect.Close(Make.Sine(10, to, result.SampleCount, 50, 30_000)[40..^40], result.Samples[0][40..^40], 0.1);
    }

    [Fact]
    public void Resampling_does_not_fold_high_frequencies_down() =>
        Assert.InRange(
            Make.Rms(
                Make.Recording(2048, Make.Sine(240, 2048, 8192)).Filter(new FilterSettings { Resample = 256 }).Samples[
                    0
                ][40..^40]
            ),
            0,
            1e-3
        );

    [Fact]
    public void References_and_bipolar_pairs_subtract()
    {
        Recording recording = Make.Recording(10, [1, 2], [3, 6], [8, 1]);

        Assert.Equal([-3, -1], recording.Filter(new FilterRequest(new(), ["average"])).GetSamples("E1"));
        Assert.Equal([5, -5], recording.Filter(new FilterRequest(new(), ["E2"])).GetSamples("E3"));
        Assert.Equal([-7, 1], recording.Filter(new FilterRequest(new(), Bipolar: ["e1-e3"])).GetSamples("E1-E3"));
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 20)]
    public void The_LMS_filter_removes_planted_blinks_and_keeps_the_EEG(bool causal, int secondsToLearn)
    {
        var signals = new SourceSignals(120 * 128, 128, Make.Work);
        float[] brain = signals.Pink(new Random(1), 10),
            blinks = signals.Blinks(new Random(2));
        Recording recording = Make.Recording(
            128,
            [.. brain.Zip(blinks, (x, blink) => x + (0.6f * blink) + 9000)],
            [.. blinks.Select(x => x - 4000)]
        );

        float[] cleaned = recording.Filter(new FilterRequest(new(), Ocular: ["E2"]) { Causal = causal }).Samples[0];

        double Error(float[] samples)
        {
            float[] difference = [.. samples.Zip(brain, (x, truth) => x - truth).Skip(secondsToLearn * 128)];
            float mean = difference.Average();
            return Make.Rms(difference.Select(x => x - mean));
        }

        Assert.InRange(Error(cleaned), 0, 0.12 * Error(recording.Samples[0]));
    }

    [Fact]
    public void No_filter_crosses_a_gap()
    {
        Recording recording = Make.Recording(100, [.. new float[300], .. Make.Sine(10, 100, 300, 1000)])
            .With(parts => parts with { Segments = [new Segment(0, 0, 300, 100), new Segment(9, 300, 300, 100)] });

        Assert.All(recording.Filter(new FilterSettings { HighPass = 5, LowPass = 20 }).Samples[0][..300], x =>
            Assert.Equal(0, x)
        );
    }

    [Fact]
    public void Missing_samples_stay_missing_and_do_not_spread()
    {
        float[] samples = Make.Noise(500);
        samples[100] = float.NaN;

        float[] filtered = Make.Recording(100, samples).Filter(new FilterSettings { HighPass = 1 }).Samples[0];

        Assert.Equal([100], Enumerable.Range(0, 500).Where(t => float.IsNaN(filtered[t])));
    }

    [Fact]
    public void A_stream_in_any_blocks_equals_the_causal_file()
    {
        Recording recording = Make.Person(trials: 3);
        var request = new FilterRequest(
            new FilterSettings
            {
                HighPass = 1,
                LowPass = 40,
                Notch = [50],
                Resample = 100,
            },
            ["Average"],
            Ocular: ["EOG"]
        );
        float[][] whole = recording.Filter(request with { Causal = true }).Samples;

        Expect.ForAll(
            Gen.Int[1, 700].Array[1, 6],
            sizes =>
            {
                RecordingFilter filter = request.CreateFilter(Make.Work);
                Recording[] blocks = [.. recording.ToStream(sizes).Select(block => filter.Apply(block, Make.Work))];
                Assert.Equal(whole, StreamJoiner.JoinBlocks(blocks).Single().Samples);
            },
            10
        );
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void Impossible_filters_are_refused()
    {
        Recording recording = Make.Recording(100, Make.Noise(100));

        Expect.Error(Problem.InvalidBand, "Nyquist", () => recording.Filter(new FilterSettings { LowPass = 50 }));
        Expect.Error(Problem.InvalidBand, "must be below", () =>
            recording.Filter(new FilterSettings { HighPass = 30, LowPass = 8 })
        );
    }
}
