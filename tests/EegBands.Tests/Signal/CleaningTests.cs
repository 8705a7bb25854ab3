namespace EegBands.Tests;

public class CleaningTests : FileTest
{
    private const int Rate = 128;
    private const string TenTwenty = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2";

    private static readonly string[] Classes = ["Left", "Right"];
    private static readonly FilterRequest Nothing = new(new FilterSettings());
    private static readonly FilterRequest Both = Nothing with
    {
        Remove = [RemovedArtefact.Eyes, RemovedArtefact.Muscle],
    };
    private static readonly Recording Brain = NewBrain(0);
    private static readonly Recording Spoilt = Plant(Brain, SimulatedArtefact.Blink, SimulatedArtefact.Muscle);
    private static readonly Lazy<EegComponent[]> Found = new(() => Find(Spoilt));

    [Fact]
    [Trait("Kind", Expect.Kernel)]
    public void Peaked_and_flat_sources_are_unmixed()
    {
        var random = new Random(1);
        double Draw(int source) =>
            source < 3 ? 3.5 * (random.NextDouble() - 0.5) : Math.Log(random.NextDouble() / random.NextDouble()) / 1.8;
        float[][] sources =
        [
            .. Enumerable.Range(0, 9).Select(s => Enumerable.Range(0, 5000).Select(_ => (float)Draw(s)).ToArray()),
        ];
        Matrix rotation = Eigen.Symmetric(Make.Gaussians(20, 9).Scatter()).Vectors;

        Matrix product = Picard.Unmix(ChannelMixer.Mix(rotation, sources, Make.Work), Make.Work).Times(rotation);

        double[][] rows = [.. product.Values.Select(Math.Abs).Chunk(9)];
        Assert.Equal(9, rows.Select(row => Statistics.ArgMax(row)).Distinct().Count());
        Assert.All(rows, row => Assert.InRange(row.Order().ElementAt(7) / row.Max(), 0, 0.06));
    }

    [Fact]
    public void The_threads_do_not_matter_and_the_seed_does()
    {
        Recording brief = Cut(Spoilt, 25);
        double[] Filters(int seed, int threads) =>
            Decomposition.Of([brief], new WorkContext(seed, threads)).Filters.Values;

        Assert.Equal(Filters(0, 1), Filters(0, 3));
        Assert.NotEqual(Filters(0, 1), Filters(1, 1));
    }

    [Fact]
    public void Each_planted_source_gets_its_kind()
    {
        float[] beats = [.. Enumerable.Range(0, Brain.SampleCount).Select(t => t % 109 < 3 ? 40f : 0)];
        float[] pops = [.. Enumerable.Range(0, Brain.SampleCount).Select(t => 200 * MathF.Exp(-(t % 900) / 20f))];
        Recording all = Add(Spoilt, beats, place => place.X);
        all = Add(all, Make.Sine(50, Rate, Brain.SampleCount, 10), place => 1 + place.Y);
        all = Add(all, pops, PlantedArtefact.Under("P4", 1));

        (ComponentKind, string)[] found = [.. Find(all).Select(component => (component.Kind, component.PeakChannel))];

        Assert.StartsWith("Fp", Assert.Single(found, row => row.Item1 == ComponentKind.Eye).Item2);
        Assert.Equal("T7", Assert.Single(found, row => row.Item1 == ComponentKind.Muscle).Item2);
        Assert.Single(found, row => row.Item1 == ComponentKind.Heart);
        Assert.Single(found, row => row.Item1 == ComponentKind.Line);
        Assert.Contains((ComponentKind.Channel, "P4"), found);
    }

    [Theory]
    [InlineData("Fz", 1, 3)]
    [InlineData("Fp1", 8, 12)]
    [InlineData("T7", 18, 26)]
    [InlineData("O1", 34, 42)]
    public void A_rhythm_is_neither_eye_nor_muscle(string site, double low, double high)
    {
        Recording withRhythm = AddRhythm(Brain, site, low, high);

        Assert.DoesNotContain(Find(withRhythm), component =>
            component.Kind is ComponentKind.Eye or ComponentKind.Muscle
        );
    }

    [Fact]
    public void Planted_blinks_and_muscle_go_and_no_band_gains()
    {
        WorkContext work = Make.Work;
        Recording cleaned = Both.CreateFilter(work).Apply(Spoilt, work);

        Assert.InRange(Error(cleaned, "Fp1") / Error(Spoilt, "Fp1"), 0, 0.25);
        Assert.InRange(Change(Spoilt, cleaned, "T7", 30, 45), -40, -12);
        Assert.InRange(LargestGain(Spoilt, cleaned), -1, 0.15);
        Assert.Contains("removed 1 eye component and 1 muscle component of 19", Assert.Single(work.AllWarnings));
        Assert.Same(Spoilt, cleaned.Lineage.Unfiltered);
    }

    [Fact]
    public void Components_from_elsewhere_add_no_power_either()
    {
        // The eye's filter leans on Fp1, and would spread this noise to the other channels.
        Recording noisy = Add(Spoilt, Make.Noise(Brain.SampleCount), place =>
            40 * PlantedArtefact.Under("Fp1", 1)(place)
        );
        var picked = new PickedCleaner(Found.Value.Where(component => component.Kind == ComponentKind.Eye));
        Matrix plain = picked.Origin.Without(Found.Value.Where(component => component.Kind == ComponentKind.Eye));
        Recording unlimited = noisy.With(parts =>
            parts with
            {
                Samples = ChannelMixer.Mix(plain, noisy.Samples, Make.Work),
            }
        );

        Assert.InRange(LargestGain(noisy, unlimited), 3, 100);
        Assert.InRange(LargestGain(noisy, noisy.Filter(Nothing with { Picked = picked })), -1, 0.15);
    }

    [Fact]
    public void Lost_rank_bad_channels_and_bad_spans_are_minded()
    {
        Recording damaged = Spoilt
            .Changed("O2", (_, _) => 0)
            .Changed("C4", (x, t) => t is >= 10 * Rate and < 11 * Rate ? float.NaN : x)
            .With(parts => parts with { Rejected = [new Marker(20, 5, "BAD")] });
        Recording referenced = Spoilt.Filter(Nothing with { Reference = ["Average"], Interpolate = ["Cz"] });

        Decomposition found = Find(damaged)[0].Origin;

        Assert.Equal((18, 54), (found.Channels.Length, found.Seconds));
        Assert.Equal(17, Find(referenced).Length);
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void What_cannot_be_cleaned_is_refused_with_the_way_out()
    {
        string Refusal(Recording recording, FilterRequest request) =>
            Assert.Throws<EegException>(() => recording.Filter(request)).Message;
        Recording unnamed = Make.Recording(Rate, Spoilt.Samples);
        var picked = new PickedCleaner(Found.Value[..1]);

        Assert.Contains("take 8 good EEG channels, and there are 4", Refusal(Make.Person(trials: 3), Both));
        Assert.Contains("take 20 s", Refusal(Cut(Spoilt, 10), Both));
        Assert.Contains("-ChannelName", Refusal(unnamed, Both));
        Assert.Contains("before that filter", Refusal(Spoilt.Filter(new FilterSettings { LowPass = 30 }), Both));
        Assert.Contains(
            "another reference",
            Refusal(Spoilt, Nothing with { Reference = ["Average"], Picked = picked })
        );
    }

    [Fact]
    public void A_stream_in_any_blocks_equals_the_causal_file()
    {
        FilterRequest request = Both with
        {
            Frequencies = new FilterSettings { HighPass = 1, LowPass = 30 },
        };
        Recording whole = Spoilt.Filter(request with { Causal = true });
        Assert.Equal([ComponentKind.Eye, ComponentKind.Muscle], whole.Lineage.Steps[0].Cleaning!.Removed.Order());

        foreach (
            int[] sizes in (int[][])
                [
                    [37, 5],
                    [1000],
                ]
        )
        {
            var filter = new RequestedFilter(request, Make.Work);
            Recording[] blocks = [.. Spoilt.ToStream(sizes).SelectMany(filter.Apply)];
            Assert.Equal(whole.Samples, StreamJoiner.JoinBlocks(blocks).Single().Samples);
        }
    }

    [Fact]
    public void A_run_that_breaks_off_passes_as_it_is()
    {
        WorkContext work = Make.Work;
        var filter = new RequestedFilter(Both, work);
        Recording brief = Cut(Spoilt, 5);

        Recording[] blocks = [.. brief.ToStream(64).SelectMany(filter.Apply), .. filter.Release()];

        Assert.Equal(brief.Samples, StreamJoiner.JoinBlocks(blocks).Single().Samples);
        Assert.StartsWith("Nothing is removed", Assert.Single(work.AllWarnings));
    }

    [Fact]
    public void Recordings_of_different_classes_are_cleaned_again_together()
    {
        Recording Cleaned(Recording recording, string name) =>
            recording.With(parts => parts with { Name = name, Markers = [] }).Filter(Both);
        var input = new TrialInput([Cleaned(Spoilt, "task"), Cleaned(NewBrain(1), "rest")], []);
        WorkContext work = Make.Work;

        TrialSet trials = input.Trials(work);

        Assert.Single(trials.Epochs.Select(epoch => epoch.Source.Lineage.Steps[0].Cleaning).Distinct());
        Assert.Contains(work.AllWarnings, warning =>
            warning.EndsWith("cleaned again, together.", StringComparison.Ordinal)
        );
        Assert.Contains("removed 1 eye component and 1 muscle component", Assert.Single(FilterText.Of(trials)));
    }

    [Fact]
    public void A_model_of_several_cleaned_runs_replays_one_cleaning()
    {
        FilterRequest request = Both with { Frequencies = new FilterSettings { HighPass = 1 } };
        Recording other = Plant(NewBrain(1), SimulatedArtefact.Blink);
        Epoch[] epochs = [.. Spoilt.Filter(request).Trials(), .. other.Filter(request).Trials()];
        var data = new ModelData();
        TrialInput input = data.Prepare(epochs.Input("C3", "Fp1"), Make.Work);
        var design = new TestDesign(input, null, new TestSettings(new Validation { FoldCount = 2 }), Make.Work);
        BandModel trained = ModelTrainer.Train(new Recipe(Models.Planted), design, data, Make.Work);
        string path = Path.Join(Folder, "model.json");
        ModelFile.Save(trained, path, overwrite: false);

        BandModel model = ModelFile.Load(path);

        double[] Probabilities(IEnumerable<Epoch> some) => [.. model.Predict(some).Select(one => one.Probability)];
        Assert.Single(input.Epochs.Select(epoch => epoch.Source.Lineage.Steps[0].Cleaning).Distinct());
        Assert.Equal(Probabilities(input.Epochs[..3]), Probabilities(Spoilt.Trials()[..3]));
        Assert.Equal(
            Probabilities(input.Epochs[..3]),
            Probabilities(Spoilt.Filter(request with { Causal = true }).Trials()[..3])
        );
        Assert.Equal(model.Slide([Cut(Spoilt, 8)]).Values(), model.Slide(Cut(Spoilt, 8).ToStream(50)).Values());
    }

    [Fact]
    public void Only_a_study_that_removes_has_it_in_its_fingerprint()
    {
        FilterRequest plain = new(new FilterSettings { HighPass = 1 });
        string[] Departures(FilterRequest request) =>
            StudyFingerprint.Departures(new StudySettings { Filter = request });

        Assert.Equal(["$.Filter.Frequencies.HighPass=1"], Departures(plain));
        Assert.Equal(["$.Filter.Remove=[\"Eyes\",\"Muscle\"]"], Departures(Both));
    }

    [Fact]
    public void The_ocular_filter_spreads_no_muscle_and_leaves_alpha_while_the_eyes_are_still()
    {
        FilterRequest ocular = Nothing with { Ocular = ["Fp1"] };
        Recording tense = Add(Spoilt, Make.Noise(Brain.SampleCount), place =>
            20 * PlantedArtefact.Under("Fp1", 1)(place)
        );
        Recording still = AddRhythm(Brain, "Fp1", 8, 12, spread: 60);

        Assert.InRange(LargestGain(tense, tense.Filter(ocular)), -1, 0.3);
        Assert.InRange(Change(still, still.Filter(ocular), "F3", 8, 13), -0.5, 0.1);
    }

    [SharedFact]
    public void Real_eyes_go_and_the_back_of_the_head_stays()
    {
        Recording run = SharedData.Import("eegmmidb/S004/S004R04.edf").Filter(new FilterSettings { HighPass = 1 });

        Recording cleaned = run.Filter(Nothing with { Remove = [RemovedArtefact.Eyes] });

        Assert.InRange(Change(run, cleaned, "Fp1", 1, 4), -40, -11);
        Assert.InRange(Change(run, cleaned, "O1", 8, 13), -0.4, 0.1);
        Assert.InRange(LargestGain(run, cleaned), -1, 0.15);
    }

    [SharedFact]
    public void The_ocular_filter_adds_no_power_to_a_real_run()
    {
        Recording run = SharedData.Import("eegmmidb/S006/S006R04.edf");

        Assert.InRange(LargestGain(run, run.Filter(Nothing with { Ocular = ["Fp1", "Fp2"] })), -1, 0.15);
    }

    private static Recording AddRhythm(Recording recording, string site, double low, double high, double spread = 30)
    {
        var signals = new SourceSignals(recording.SampleCount, recording.SampleRate, Make.Work);
        return Add(
            recording,
            signals.Rhythm(new Random(5), low, high, rms: 15, drift: 0.5),
            PlantedArtefact.Under(site, spread)
        );
    }

    /// <summary>A minute of pink noise under each electrode, with trials and without any artefact.</summary>
    private static Recording NewBrain(int seed)
    {
        string[] sites = TenTwenty.Split(' ');
        var signals = new SourceSignals(60 * Rate, Rate, Make.Work);
        var random = new Random(seed);
        Marker[] trials = [.. Enumerable.Range(0, 14).Select(i => new Marker(1 + (4 * i), 3.5, Classes[i % 2]))];
        Recording silence = Make.Recording(Rate, [.. sites.Select(_ => new float[60 * Rate])])
            .With(parts => parts with { Channels = [.. sites.Select(site => new Channel(site))], Markers = trials });
        return sites.Aggregate(silence, (sum, site) =>
            Add(sum, signals.Pink(random, 5), PlantedArtefact.Under(site, 25))
        );
    }

    private static Recording Add(Recording recording, float[] source, Func<ScalpPosition, double> field) =>
        new(PlantedArtefact.Add(recording, source, field));

    private static Recording Plant(Recording recording, params SimulatedArtefact[] kinds) =>
        kinds.Aggregate(recording, (sum, kind) =>
            new Recording(new PlantedArtefact(kind).AddTo(sum, Classes, new Random(3)))
        );

    private static Recording Cut(Recording recording, int seconds) =>
        recording.With(parts => parts with { Samples = [.. parts.Samples.Select(x => x[..(seconds * Rate)])] });

    private static EegComponent[] Find(Recording recording) => ComponentSearch.Run([recording], Make.Work);

    private static double Error(Recording recording, string channel) =>
        Make.Rms(recording.GetSamples(channel).Zip(Brain.GetSamples(channel), (x, truth) => x - truth));

    private static double Change(Recording before, Recording after, string channel, double low, double high)
    {
        WelchPlan plan = new WelchSettings(MinFrequency: low, MaxFrequency: high).Plan(
            before.SampleRate,
            before.SampleCount
        );
        float[][] both = [before.GetSamples(channel), after.GetSamples(channel)];
        int count = before.SampleCount;
        double[]?[] densities = Welch.Estimate(plan, 2, i => [new Stretch(both[i], 0, count, 0, count)], Make.Work);
        return 10 * Math.Log10(densities[1]!.Sum() / densities[0]!.Sum());
    }

    private static double LargestGain(Recording before, Recording after)
    {
        (double Low, double High)[] bands = [(1, 4), (4, 8), (8, 13), (13, 30), (30, 45)];
        return before.Channels.Max(channel =>
            bands.Max(band => Change(before, after, channel.Name, band.Low, band.High))
        );
    }
}
