namespace EegBands.Tests;

/// <summary>The eyes and the muscles are measured, and their caveats go to the methods that can read them.</summary>
public class ControlTests
{
    private static readonly Recording Resting = Make.Person(SimulationScenario.Noise, trials: 22, channels: 16);

    private static readonly PlantedSource[] Sources =
    [
        PlantedSource.Glance(60, 0),
        PlantedSource.Glance(80, 90),
        PlantedSource.Blink(600),
        PlantedSource.Muscle(14, "T7"),
        PlantedSource.Muscle(14, "O2"),
    ];

    public static TheoryData<string> Names => [.. Sources.Select(source => source.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_planted_artefact_brings_its_own_caveat(string name)
    {
        PlantedSource source = Sources.Single(one => one.Name == name);

        Evaluation result = Classic.Test(source.TrialsIn(Resting, new Random(0)).Input());

        Assert.Equal([source.Caveat!.Value], OfControls(result));
        Assert.InRange((source.Caveat == CaveatKind.Eyes ? result.EyeAccuracy : result.MuscleAccuracy)!.Value, 0.7, 1);
    }

    [Fact]
    public void A_rhythm_or_nothing_brings_either_caveat_one_time_in_twenty()
    {
        const int Runs = 60;
        PlantedSource[] innocent = [PlantedSource.Nothing, PlantedSource.Rhythm(10, 9, 12, "Fp1")];
        Controls Run(int run) => Design(innocent[run % 2].TrialsIn(Resting, new Random(run))).Controls(Make.Work);

        Controls[] all = Make.Work.Map(Runs, Run);

        // At a true rate of 5 %, more than 8 of 60 come once in 350 times.
        Assert.InRange(all.Count(controls => controls.Eyes.BeatsChance), 0, 8);
        Assert.InRange(all.Count(controls => controls.Muscle.BeatsChance), 0, 8);
    }

    [Fact]
    public void Only_a_method_that_can_read_the_artefact_gets_its_caveat()
    {
        Recording person = With(SimulatedArtefact.Glance, SimulatedArtefact.Muscle);
        Recipe Given(string name, double low, double high) =>
            new(GivenBands.Of(name, [new BandSpec(low, high)], Feature.BandPower, new Lda()));
        Recipe[] methods =
        [
            Given("Slow", 4, 8),
            Given("Middle", 7, 20),
            Given("Fast", 13, 30),
            Recipe.Of(BandMethod.Guarded),
        ];
        WorkContext work = Make.Work;

        Dictionary<string, Evaluation> results = Comparison
            .Run(methods, Design(person.Trials()), work)
            .ToDictionary(result => result.Method);

        Assert.Equal([CaveatKind.Eyes], OfControls(results["Slow"]));
        Assert.Equal([CaveatKind.Muscle], OfControls(results["Fast"]));
        Assert.Empty(OfControls(results["Middle"]));
        Assert.DoesNotContain(results["Guarded"].GetCaveats(), caveat => caveat.Message.Contains("alone classify"));
        Assert.Equal(2, work.AllWarnings.Count(warning => warning.Contains("alone classify")));
    }

    [Fact]
    public void The_controls_read_the_source_whatever_was_filtered_or_chosen()
    {
        Recording person = With(SimulatedArtefact.Glance, SimulatedArtefact.Muscle);
        Recording filtered = person.Filter(
            new FilterSettings
            {
                HighPass = 8,
                LowPass = 25,
                Resample = 64,
            }
        );

        Evaluation plain = Classic.Test(person.Trials().Input());
        Evaluation result = Classic.Test(filtered.Trials().Input("C3", "C4"));

        Assert.Equal((plain.EyeAccuracy, plain.MuscleAccuracy), (result.EyeAccuracy, result.MuscleAccuracy));
        Assert.Equal([CaveatKind.Eyes, CaveatKind.Muscle], OfControls(result));
    }

    [Theory]
    [InlineData(SimulatedArtefact.Blink, CaveatKind.Eyes)]
    [InlineData(SimulatedArtefact.Muscle, CaveatKind.Muscle)]
    public void Windows_without_a_cue_are_checked_too(SimulatedArtefact artefact, CaveatKind caveat)
    {
        // Recordings of 8 s and one class each, in which the artefact comes at any time.
        IEnumerable<Epoch> Windows(int run)
        {
            Marker[] markers =
            [
                .. Enumerable.Range(0, 8).Select(second => new Marker(second, 1, run % 2 == 0 ? "A" : "B")),
            ];
            float[][] samples = [.. Resting.Samples.Select(channel => channel[(1024 * run)..(1024 * (run + 1))])];
            var part = new Recording(
                Resting.Parts with
                {
                    Samples = samples,
                    Markers = markers,
                    Label = markers[0].Label,
                }
            );
            RecordingParts planted = new PlantedArtefact(artefact).AddTo(part, ["A", "B"], new Random(run));
            return new Recording(planted with { Name = $"run{run}", Markers = [] }).Split(
                new SplitSettings { Window = 2 }
            );
        }

        Assert.Equal([caveat], OfControls(Classic.Test(Enumerable.Range(0, 16).SelectMany(Windows).Input())));
    }

    [Theory]
    [InlineData(ChannelKind.Eog, SimulatedArtefact.Glance, "Fp1")]
    [InlineData(ChannelKind.Emg, SimulatedArtefact.Muscle, "T7")]
    public void An_EOG_or_EMG_channel_is_enough(ChannelKind kind, SimulatedArtefact artefact, string site)
    {
        Recording person = With(artefact);
        Recording three = person.With(parts =>
            parts with
            {
                Channels = [new("C3"), new("C4"), new("Extra", kind)],
                Samples = [.. new[] { "C3", "C4", site }.Select(person.GetSamples)],
            }
        );

        Evaluation result = Classic.Test(three.Trials().Input());

        Assert.Equal(
            (kind == ChannelKind.Eog, kind == ChannelKind.Emg),
            (result.EyeAccuracy > 0.8, result.MuscleAccuracy > 0.8)
        );
        Assert.Null(kind == ChannelKind.Eog ? result.MuscleAccuracy : result.EyeAccuracy);
    }

    [Theory]
    [InlineData(7, null, null, "the file has no slow frequencies left", "")]
    [InlineData(null, 30, null, "", "the file has no fast frequencies left")]
    [InlineData(null, null, 80, "", "the sample rate is too low")]
    [InlineData(1, 45, null, "", "")]
    public void What_a_file_cannot_show_is_not_checked(
        int? highPass,
        int? lowPass,
        int? rate,
        string eyes,
        string muscle
    )
    {
        Recording filtered = Resting.Filter(
            new FilterSettings
            {
                HighPass = highPass,
                LowPass = lowPass,
                Resample = rate,
            }
        );
        Recording file = filtered.With(parts => parts with { Lineage = new Lineage("file") });

        Controls controls = Design(file.Trials()).Controls(Make.Work);

        Assert.Equal((eyes, muscle), (controls.Eyes.Lack, controls.Muscle.Lack));
        Assert.Equal((eyes == "", muscle == ""), (controls.Eyes.Accuracy > 0, controls.Muscle.Accuracy > 0));
    }

    [Fact]
    public void Large_swings_are_a_caveat_only_if_they_go_with_a_class()
    {
        bool HasCaveat(PlantedSource source) =>
            Classic
                .Test(source.TrialsIn(Resting, new Random(0)).Input())
                .GetCaveats()
                .Any(caveat => caveat.Kind == CaveatKind.Artefacts);

        Assert.True(HasCaveat(PlantedSource.Blink(600)));
        Assert.False(HasCaveat(PlantedSource.Rhythm(10, 9, 12, "C3")));
    }

    [SharedFact]
    public void In_real_imagery_the_eyes_follow_the_cue()
    {
        var byRun = new TestSettings(new Validation(SplitBy.Recording));
        double Eyes(int person) =>
            new TestDesign(SharedData.MotorImagery(person).Input(), null, byRun, Make.Work)
                .Controls(Make.Work)
                .Eyes.Accuracy!.Value;

        Assert.InRange(Enumerable.Range(1, 8).Average(Eyes), 0.76, 1);
    }

    internal static Recording With(params SimulatedArtefact[] artefacts) =>
        Simulator.Create(
            new SimulationSettings(SimulationScenario.Noise)
            {
                TrialCount = 40,
                SampleRate = 128,
                Artefacts = [.. artefacts.Select(kind => new PlantedArtefact(kind))],
            },
            Make.Work
        );

    private static IMethod Classic => MethodCatalog.Create(BandMethod.Classic);

    private static TestDesign Design(IEnumerable<Epoch> epochs) => NullDesign.Test(epochs);

    private static IEnumerable<CaveatKind> OfControls(Evaluation result) =>
        result.GetCaveats().Select(caveat => caveat.Kind).Where(kind => kind is CaveatKind.Eyes or CaveatKind.Muscle);
}
