namespace EegBands.Tests;

/// <summary>
/// Files that each version wrote, between them holding every kind of feature and classifier. They must never be
/// regenerated.
/// </summary>
[Trait("Kind", Expect.Text)]
public class ModelFixtureTests
{
    internal static string Folder => Path.Join(SharedData.ProjectRoot, "tests/Fixtures");

    /// <summary>From a formula, so that no change to the simulator can move it.</summary>
    internal static Recording Signal { get; } =
        Make.Recording(
                128,
                [
                    .. Enumerable
                        .Range(1, 3)
                        .Select(c =>
                            Enumerable
                                .Range(0, 768)
                                .Select(t =>
                                    (float)((12 * Math.Sin(0.003 * c * t * t)) + (9 * Math.Sin((0.6 * t) + c)))
                                )
                                .ToArray()
                        ),
                ]
            )
            .With(parts => parts with { Channels = [new("C3"), new("C4"), new("EOG", ChannelKind.Eog)] });

    /// <summary>Eight channels with positions.</summary>
    internal static Recording Head { get; } =
        Make.Recording(128, [.. Enumerable.Range(9, 8).Select(hertz => Make.Sine(hertz, 128, 768, 8))])
            .With(parts =>
                parts with
                {
                    Channels = [.. "C3 C4 Cz Fz Pz Fp1 Fp2 Oz".Split(' ').Select(name => new Channel(name))],
                }
            );

    [Theory]
    [InlineData("best", "Left", 0.99769)]
    [InlineData("svm", "Left", 0.60628)]
    [InlineData("contrasts", "Left", 0.49506)]
    public void A_version_1_model_predicts_what_it_did(string name, string label, double probability)
    {
        Prediction last = ModelFile.Load(Path.Join(Folder, $"model-v1-{name}.json")).Slide([Signal])[^1];

        Assert.Equal(label, last.Label);
        Assert.Equal(probability, last.Probability, 1e-3);
    }

    [Fact]
    public void A_version_1_model_says_that_its_design_was_not_checked() =>
        Assert.Equal("DesignNotChecked", ModelFile.Load(Path.Join(Folder, "model-v1-best.json")).Caveats);

    [Fact]
    public void A_version_2_model_keeps_its_verdict_and_its_calibration()
    {
        BandModel model = ModelFile.Load(Path.Join(Folder, "model-v2-calibrated.json"));

        Prediction last = model.Slide([Signal])[^1];

        Assert.Equal(("beats chance", "Left"), (model.Verdict, last.Label));
        Assert.Equal(0.51922, last.Probability, 1e-3);
    }

    [Fact]
    public void A_version_3_model_keeps_its_prior_its_adaptation_and_its_norms()
    {
        BandModel model = ModelFile.Load(Path.Join(Folder, "model-v3-prior.json"));

        Prediction last = model.Slide([Signal.With(parts => parts with { Markers = [new Marker(0.5, 4, "Left")] })])[
            ^1
        ];

        Assert.Equal(["P1", "P2", "P3"], PriorTrainer.PriorOf(model).People.Subjects);
        Assert.Equal(("Right", false), (last.Label, last.IsReliable));
        Assert.Equal(0.57204, last.Probability, 1e-3);
        Assert.Equal(0.73958, model.SlidingAccuracy!.Value, 1e-4);
    }

    [Fact]
    public void A_version_4_model_keeps_its_interpolation_and_its_Laplacian()
    {
        BandModel model = ModelFile.Load(Path.Join(Folder, "model-v4-splines.json"));
        Prediction last = model.Slide([Head.Changed("Cz", (_, _) => float.NaN)])[^1];
        Assert.Equal(0.069, last.GetProbability("Left"), 1e-3);
    }

    [Fact]
    public void A_version_4_model_keeps_its_ocular_filter()
    {
        Prediction[] predictions = ModelFile.Load(Path.Join(Folder, "model-v4-ocular.json")).Slide([Signal]);

        Assert.Equal(0.779832, predictions[0].GetProbability("Left"), 1e-4);
        Assert.Equal(0.879992, predictions[1].GetProbability("Left"), 1e-4);
    }

    [Fact]
    public void A_version_4_model_still_takes_epochs_of_a_stream_with_an_ocular_filter()
    {
        BandModel model = ModelFile.Load(Path.Join(Folder, "model-v4-ocular.json"));
        FilterSettings today = model.Content.Preprocessing[0] with { IsOcularBanded = true };
        var filter = new RecordingFilter(_ => today, causal: true);
        var splitter = new RecordingSplitter(new SplitSettings { Window = 2, Step = 2 });
        var work = new WorkContext();
        Epoch[] windows =
        [
            .. Signal.ToStream([64]).SelectMany(block => splitter.Split(filter.Apply(block, work), work)),
        ];
        var placer = new EpochPlacer(model.Content);

        Assert.Equal([256, 256, 256], windows.Select(window => placer.Place(window, work).SampleCount));
        Assert.Contains(work.AllWarnings, warning =>
            warning.Contains("trained with an older one", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_version_5_model_keeps_its_cleaning()
    {
        BandModel model = ModelFile.Load(Path.Join(Folder, "model-v5-cleaned.json"));

        Assert.Equal([ComponentKind.Eye], model.Content.Preprocessing[0].Cleaning!.Removed);
        Assert.Equal(0.2888, model.Slide([Head])[^1].GetProbability("Left"), 1e-3);
    }

    [Fact]
    public void A_cleaning_whose_weights_do_not_fit_its_channels_is_refused()
    {
        ModelContent model = ModelFile.Load(Path.Join(Folder, "model-v5-cleaned.json")).Content;
        FilterSettings step = model.Preprocessing[0];
        Cleaning cleaning = step.Cleaning!;
        Cleaning[] damaged =
        [
            cleaning with
            {
                Weights = cleaning.Weights[1..],
            },
            cleaning with
            {
                Weights =
                [
                    [1],
                    .. cleaning.Weights[1..],
                ],
            },
            cleaning with
            {
                Weights = [null!, .. cleaning.Weights[1..]],
            },
            cleaning with
            {
                Channels = ["Nowhere", .. cleaning.Channels[1..]],
            },
        ];

        Assert.All(damaged, one =>
            Assert.Throws<EegException>(() =>
                ModelValidator.Validate(model with { Preprocessing = [step with { Cleaning = one }] })
            )
        );
    }
}
