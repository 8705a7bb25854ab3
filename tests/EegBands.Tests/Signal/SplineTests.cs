using MathNet.Numerics.Statistics;

namespace EegBands.Tests;

public sealed class SplineTests
{
    private static readonly FilterRequest Nothing = new(new FilterSettings());
    private static readonly FilterRequest Auto = Nothing with { Interpolate = ["Auto"] };
    private static readonly Recording Head = QualityTests.Head;

    [SharedTheory]
    [InlineData("interpolated_uV", 0.98)]
    [InlineData("laplacian_V_per_m2", 0.95)]
    public void C3_agrees_with_MNE(string key, double least)
    {
        FilterRequest request =
            key[0] == 'i' ? Nothing with { Interpolate = ["C3"] } : Nothing with { Laplacian = true };
        float[] ours = SharedData.Import("eegmmidb/S001/S001R04.edf").Filter(request).GetSamples("C3");
        double[] theirs = SharedData.Expected("repair").GetProperty(key).Numbers();
        Assert.InRange(Correlation.Pearson(theirs, ours[..theirs.Length].Select(x => (double)x)), least, 1);
    }

    [Fact]
    [Trait("Kind", Expect.Kernel)]
    public void A_spherical_harmonic_is_interpolated_and_has_its_known_Laplacian()
    {
        // For a harmonic of degree 1, the negative Laplacian is 2 / r² times the potential.
        var sites = new ScalpSites(Head);
        float Potential(Channel channel) => (float)(100 * (sites.Find(channel.Name)?.X ?? 0));
        float[][] samples =
        [
            .. Head.Channels.Select(channel => new[] { Potential(channel), Potential(channel) + 500 }),
        ];
        Recording field = Head.With(parts => parts with { Samples = samples, Segments = null });
        float atC4 = field.GetSamples("C4")[0];

        Recording repaired = field.Changed("C4", (_, _) => float.NaN).Filter(Nothing with { Interpolate = ["C4"] });
        Expect.Close([atC4, atC4 + 500], repaired.GetSamples("C4"), 0.5);
        float expected = 2 * atC4 / (9.5f * 9.5f);
        Expect.Close(
            [expected, expected],
            field.Filter(Nothing with { Laplacian = true }).GetSamples("C4"),
            0.05 * expected
        );
    }

    [Fact]
    public void Auto_repairs_the_bad_channel_alone_and_before_the_average()
    {
        Recording broken = Break(Head, "C3");
        Recording repaired = broken.Filter(Auto);
        Assert.Equal(Head.GetSamples("Cz"), repaired.GetSamples("Cz"));
        Assert.InRange(Likeness(repaired, Head, "C3"), 0.9, 1);

        FilterRequest average = Auto with { Reference = ["Average"] };
        Assert.InRange(Likeness(broken.Filter(average), Head.Filter(average), "Cz"), 0.999, 1);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(5000)]
    public void A_stream_is_repaired_as_its_file_is_whatever_the_blocks(int size)
    {
        FilterRequest request = Auto with
        {
            Frequencies = new FilterSettings { HighPass = 1 },
            Laplacian = true,
        };
        Recording broken = Break(Head, "C3");
        var filter = new RequestedFilter(request, Make.Work);
        Recording[] blocks = [.. broken.ToStream(size).SelectMany(filter.Apply).ToArray(), .. filter.Release()];
        Recording whole = broken.Filter(request with { Causal = true });
        Assert.Equal(whole.GetSamples("C3"), blocks.SelectMany(block => block.GetSamples("C3")));
        Assert.Equal(Head.Markers, blocks.SelectMany(block => block.Markers));
        Assert.Equal("C3", whole.Lineage.Steps[0].Interpolation!.Targets.Single().Name);
    }

    [Fact]
    public void A_model_replays_the_repairs_of_all_its_recordings_and_keeps_a_new_one()
    {
        FilterRequest request = Auto with { Frequencies = new FilterSettings { HighPass = 1 } };
        Recording[] runs = [Break(Head, "C3").Filter(request), Break(QualityTests.Smooth(1), "Pz").Filter(request)];
        var data = new ModelData(null);
        TrialInput input = data.Prepare(runs.SelectMany(run => run.Trials()).Input(), Make.Work);
        var design = new TestDesign(input, null, new TestSettings(new Validation { FoldCount = 2 }), Make.Work);
        BandModel model = ModelTrainer.Train(new Recipe(Models.Planted), design, data, Make.Work);

        Recording today = QualityTests.Smooth(2);
        Assert.Equal(model.Slide([today]).Values(), model.Slide(Break(Break(today, "C3"), "Pz").ToStream(50)).Values());

        FilterRequest mend = Nothing with { Interpolate = ["C4"] };
        Assert.NotEqual(model.Slide([today]).Values(), model.Slide([Break(today, "C4")]).Values());
        Assert.Equal(
            model.Slide([today.Filter(mend)]).Values(),
            model.Slide([Break(today, "C4").Filter(mend)]).Values()
        );
    }

    [Fact]
    public void What_cannot_be_done_is_refused_with_its_cause()
    {
        Recording unnamed = Make.Recording(100, Make.Noise(200), Make.Noise(200, 1));
        Expect.Error(Problem.InvalidSetting, "no position on the scalp is known for E1", () =>
            unnamed.Filter(Nothing with { Interpolate = ["E1"] })
        );
        Expect.Error(Problem.InvalidSetting, "takes 4 channels", () =>
            unnamed.Filter(Nothing with { Laplacian = true })
        );
        Expect.Error(Problem.InvalidSetting, "takes 3 good channels", () =>
            Head.Filter(Nothing with { Interpolate = ["[CFOPTA]*"] })
        );
        Expect.Error(Problem.InvalidSetting, "before -Bipolar", () =>
            Head.Filter(Nothing with { Bipolar = ["C3-Cz"] }).Filter(Auto)
        );
    }

    private static Recording Break(Recording recording, string channel)
    {
        float[] noise = Make.Noise(recording.SampleCount, channel[1]);
        return recording.Changed(channel, (_, t) => 300 * noise[t]);
    }

    private static double Likeness(Recording a, Recording b, string channel) =>
        Correlation.Pearson(a.GetSamples(channel).Select(x => (double)x), b.GetSamples(channel).Select(x => (double)x));
}
