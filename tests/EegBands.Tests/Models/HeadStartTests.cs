using CsCheck;

namespace EegBands.Tests;

/// <summary>Live windows, which are begun before they end, against whole windows and against files.</summary>
public class HeadStartTests
{
    private static readonly Lazy<BandModel> Best = new(() =>
        Models.Train(new Recipe(MethodCatalog.Create(BandMethod.Best)), Person(1024, trials: 16, seed: 1))
    );

    /// <summary>
    /// A lower rate that divides the window, one that does not, and none; windows that end early too.
    /// </summary>
    [Theory]
    [InlineData(2048, 24, 0)]
    [InlineData(1000, 27, 0)]
    [InlineData(1000, 27, 30)]
    [InlineData(2048, 33, 700)]
    [InlineData(1000, 24, 1500)]
    [InlineData(250, 25, 0)]
    [InlineData(250, 25, 4)]
    public void Every_feature_is_that_of_the_whole_window(double rate, int channels, int endsEarlyBy)
    {
        Recording person = WithAmplifierOffsets(Person(rate, trials: 8, seed: 2, channels));
        var cut = new SplitSettings { Window = 3, Step = 0.31 };
        string[] names = [.. person.Channels.Take(channels).Select(channel => channel.Name)];
        var all = new TrialSet(person.Split(cut), names);
        JoinedExtractor extractor = EveryKind(all, new SampleWindow(40, all.Length - 40 - endsEarlyBy));
        var stream = new StreamState(names, new EpochShape(rate, channels, all.Length), [.. extractor.EarlyWork(rate)]);
        var splitter = new RecordingSplitter(cut);

        Matrix live = Matrix.FromRows([
            .. from block in AsLive(person, 100)
            from window in splitter.Split(block, Make.Work)
            select extractor.Extract(stream.MoveTo(window, Make.Work)!, Make.Work, stream).Values,
        ]);

        // Rounding is measured by what the last bit of some samples does to the same features.
        Matrix expected = extractor.Extract(all, Make.Work);
        Matrix nudged = extractor.Extract(new TrialSet(WithLastBitsChanged(person).Split(cut), names), Make.Work);
        Assert.Equal(expected.Rows, live.Rows);
        Assert.NotEqual(expected.Values, live.Values);
        int first = 0;
        foreach (IFeatureExtractor part in extractor.Parts)
        {
            int[] columns = [.. Enumerable.Range(first, part.CountFeatures())];
            double Error(Matrix other) => other.Clone().Add(expected, -1).SelectColumns(columns).Values.Max(Math.Abs);
            Assert.InRange(Error(live), 0, 10 * Error(nudged));
            first += columns.Length;
        }
    }

    [Fact]
    public void Live_predictions_are_those_of_the_file_and_do_not_depend_on_the_blocks()
    {
        Recording fresh = Person(1024, trials: 3, seed: 5);
        Prediction[] ofFile = Best.Value.Slide([fresh], 0.2, smooth: 0);

        Assert.True(ofFile.Length > 64, "Several threads should share the file.");
        AssertSame(ofFile, Best.Value.Slide(AsLive(fresh, 16), 0.2, smooth: 0));
        Expect.ForAll(
            Gen.Int[1, 700].Array[1, 5],
            sizes => AssertSame(ofFile, Best.Value.Slide(AsLive(fresh, sizes), 0.2, smooth: 0)),
            2
        );
    }

    [Fact]
    public void An_epoch_gets_the_prediction_of_its_sliding_window_but_for_rounding()
    {
        Recording fresh = Person(1024, trials: 2, seed: 5);
        Epoch[] windows = fresh.Split(new SplitSettings { Window = Best.Value.Window, Step = 0.5 });

        Prediction[] sliding = Best.Value.Slide([fresh], smooth: 0);

        Assert.Equal(
            Best.Value.Predict(windows).Select(one => one.Probabilities[0]),
            sliding.Select(one => one.Probabilities[0]),
            (a, b) => Math.Abs(a - b) < 2e-4
        );
    }

    [Fact]
    public void Nothing_of_one_file_is_used_for_the_next()
    {
        Recording first = First(Person(1024, trials: 2, seed: 7), Best.Value.Window + 1);
        Recording second = first.Changed("C3", (x, _) => 2 * x);

        Prediction[] both = Best.Value.Slide([first, second], smooth: 0);

        AssertSame([.. Best.Value.Slide([first], smooth: 0), .. Best.Value.Slide([second], smooth: 0)], both);
    }

    [Fact]
    public void Steps_shorter_than_the_lead_are_begun_in_turn()
    {
        Recording fresh = First(Person(1024, trials: 2, seed: 5), Best.Value.Window + 0.2);

        AssertSame(Best.Value.Slide([fresh], 0.01, smooth: 0), Best.Value.Slide(AsLive(fresh, 7), 0.01, smooth: 0));
    }

    /// <summary>At either end of a window's tail, at the end of its head, and just after the window.</summary>
    [Theory]
    [InlineData(-1)]
    [InlineData(-32)]
    [InlineData(-33)]
    [InlineData(2)]
    public void A_missing_sample_costs_the_same_windows_as_in_a_file(int fromAWindowsEnd)
    {
        Recording whole = Person(1024, trials: 4, seed: 6);
        int missing = whole.ToSamples(Best.Value.Window + 1) + fromAWindowsEnd;
        Recording holed = whole.Changed("C3", (x, t) => t == missing ? float.NaN : x);

        Prediction[] expected = Best.Value.Slide([holed], smooth: 0);

        Assert.InRange(expected.Length, 10, Best.Value.Slide([whole]).Length - 5);
        AssertSame(expected, Best.Value.Slide(AsLive(holed, 16), smooth: 0));
    }

    [Fact]
    public void After_a_gap_nothing_of_the_run_before_is_used()
    {
        // The first run ends within the lead of a window, whose place the second run has too.
        Recording before = First(Person(1024, trials: 2, seed: 7), Best.Value.Window - 0.01);
        Recording after = Person(1024, trials: 2, seed: 8);

        Prediction[] both = Best.Value.Slide([.. AsLive(before, 16), .. AsLive(after, 300)], smooth: 0);

        Assert.Equal(Best.Value.Slide(AsLive(after, 16), smooth: 0).Values(), both.Values());
    }

    [Fact]
    public async Task A_rehearsal_runs_through_and_leaves_the_stream_as_it_was()
    {
        Recording[] blocks = [.. AsLive(Person(1024, trials: 2, seed: 5), 64)];
        Prediction[] expected = Best.Value.Slide(blocks);

        var rehearsal = new Rehearsal(Best.Value, blocks[0], Make.Work);
        Prediction[] meanwhile = Best.Value.Slide(blocks);
        await rehearsal.Ended;

        Assert.Equal(expected.Values(), meanwhile.Values());
    }

    private static SimulatedRecording Person(double rate, int trials, int seed, int channels = 26) =>
        Simulator.Create(
            new SimulationSettings(SimulationScenario.MotorImagery)
            {
                TrialCount = trials,
                ChannelCount = channels,
                SampleRate = rate,
            },
            new WorkContext(seed)
        );

    /// <summary>Tens of millivolts, a drift and the mains, as a DC-coupled amplifier has them.</summary>
    private static Recording WithAmplifierOffsets(Recording recording)
    {
        float Added(int channel, double seconds) =>
            (float)((700 * (channel - 9)) + (3 * channel * seconds) + (200 * double.SinPi((100 * seconds) + channel)));
        float[] Changed(float[] samples, int c) =>
            [.. samples.Select((x, t) => x + Added(c, t / recording.SampleRate))];
        return recording.With(parts => parts with { Samples = [.. parts.Samples.Select(Changed)] });
    }

    private static Recording WithLastBitsChanged(Recording recording)
    {
        static float[] Nudged(float[] samples) => [.. samples.Select((x, t) => t % 7 == 0 ? MathF.BitIncrement(x) : x)];
        return recording.With(parts => parts with { Samples = [.. parts.Samples.Select(Nudged)] });
    }

    private static Recording First(Recording recording, double seconds) =>
        recording.With(parts =>
            parts with
            {
                Samples = [.. parts.Samples.Select(x => x[..recording.ToSamples(seconds)])],
                Segments = null,
                Markers = [],
            }
        );

    private static IEnumerable<Recording> AsLive(Recording recording, params int[] sizes)
    {
        var run = StreamRun.Live(0, 0);
        return recording
            .ToStream(sizes)
            .Select(block => new Recording(block.Parts with { Stream = block.Stream! with { Run = run } }));
    }

    private static JoinedExtractor EveryKind(TrialSet trials, SampleWindow window)
    {
        int[] channels = [.. Enumerable.Range(0, trials.Channels.Length)];
        FrequencyRange[] ranges = [new(1, 4), new(8, 11), new(8, 30), new(65, 90)];
        IEnumerable<IFeatureExtractor> Of(FrequencyRange range)
        {
            var band = new FilteredBand(range.Low, range.High, window, channels) { IsInBank = true };
            var space = TangentSpace.Fit(band, trials, Make.Work);
            SpatialFilters decorrelating = SpatialFilters.Decorrelating(band, trials, Make.Work);
            int count = space.CountFeatures();
            yield return new Projection(space, new double[count], new Matrix(count, count).AddDiagonal(1));
            yield return decorrelating;
            yield return new SpatialFilters(band, Oas: false, decorrelating.Filters.Clone());
            yield return new SpatialFilters(band, Oas: true, decorrelating.Filters.SelectRows([0, 5]));
            yield return new LogVarianceExtractor([band]);
        }

        return new JoinedExtractor([
            .. ranges.SelectMany(Of),
            NarrowBands.Fit([new(1, 3), new(10, 12), new(38, 40)], window, trials, Make.Work),
            new LowLevelExtractor(Feature.SlowPotential, window, channels),
        ]);
    }

    private static void AssertSame(Prediction[] expected, Prediction[] actual)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Values(), actual.Values());
        Assert.Equal(expected.Select(one => one.IsReliable), actual.Select(one => one.IsReliable));
    }
}
