using CsCheck;

namespace EegBands.Tests;

public class ModelTests : FileTest
{
    private static readonly Recording Fresh = Make.Person(trials: 3, seed: 5);

    private static readonly IMethod Planted = Models.Planted;

    [Theory]
    [MemberData(nameof(HonestyTests.AllMethods), MemberType = typeof(HonestyTests))]
    public void Neither_blocks_nor_later_samples_change_a_prediction(BandMethod method)
    {
        BandModel model = Models.Train(
            new Recipe(MethodCatalog.Create(method)),
            Make.Person(trials: 24).Filter(Models.Preprocessing)
        );
        Prediction[] whole = model.Slide([Fresh]);
        Recording altered = Fresh.With(parts =>
            parts with
            {
                Samples =
                [
                    .. parts.Samples.Select(channel => channel.Select((x, t) => t < 1280 ? x : -3 * x).ToArray()),
                ],
            }
        );

        Assert.Equal(33, whole.Length);
        Assert.Equal(whole.Values().Take(13), model.Slide([altered]).Values().Take(13));
        Assert.NotEqual(whole.Values(), model.Slide([altered]).Values());
        Expect.ForAll(
            Gen.Int[1, 600].Array[1, 5],
            sizes => Assert.Equal(whole.Values(), model.Slide(Fresh.ToStream(sizes)).Values()),
            3
        );
    }

    [Fact]
    public void It_is_trained_on_what_it_will_see_live()
    {
        Recording person = Make.Person();
        BandModel fromZeroPhase = Models.Train(new Recipe(Planted), person.Filter(Models.Preprocessing));
        BandModel fromCausal = Models.Train(
            new Recipe(Planted),
            person.Filter(Models.Preprocessing with { Causal = true })
        );

        Assert.Equal(fromCausal.Slide([Fresh]).Values(), fromZeroPhase.Slide([Fresh]).Values());
    }

    [Fact]
    public void An_epoch_gets_the_unsmoothed_prediction_of_its_window_and_is_not_filtered_twice()
    {
        BandModel model = Models.Train(new Recipe(Planted), Make.Person().Filter(Models.Preprocessing));
        var runner = new ModelRunner(model);
        Epoch[] longer = Fresh
            .Filter(Models.Preprocessing)
            .Split(
                new SplitSettings
                {
                    Events = [new("*")],
                    Start = -1,
                    End = 5,
                }
            );

        Assert.Equal(
            model.Slide([Fresh], step: 1, smooth: 0).Where(prediction => prediction.Time % 6 == 0).Values(),
            longer.Select(epoch => runner.Predict(epoch, Make.Work)).Values()
        );
    }

    [Fact]
    public void Channels_are_matched_by_name_and_another_rate_is_resampled()
    {
        BandModel model = Models.Train(new Recipe(Planted), Make.Person(trials: 120));
        Recording person = Make.Person(seed: 5),
            faster = person.Filter(new FilterSettings { Resample = 500 });
        Recording reordered = person.With(parts =>
            parts with
            {
                Channels =
                [
                    .. parts.Channels.Reverse().Select(channel => new Channel(channel.Name.ToUpperInvariant())),
                ],
                Samples = [.. parts.Samples.Reverse()],
            }
        );
        string[] Labels(Recording recording) =>
            new ModelRunner(model) is var runner
                ? [.. recording.Trials().Select(trial => runner.Predict(trial, Make.Work).Label)]
                : [];

        Assert.Equal(model.Slide([person]).Values(), model.Slide([reordered]).Values());
        Assert.InRange(Labels(person).Zip(Labels(faster)).Count(pair => pair.First == pair.Second), 54, 60);
        Assert.InRange(Labels(faster).Zip(person.Markers).Count(pair => pair.First == pair.Second.Label), 45, 60);
        Expect.Error(Problem.ChannelNotFound, "needs: Cz, Fz", () => model.Slide([Make.Person(channels: 2)]));
    }

    [Theory]
    [InlineData("\"version\": 5", "\"version\": 6", "newer EegBands")]
    [InlineData("\"format\": \"EegBands model\"", "\"format\": 7", "not an EegBands model")]
    [InlineData("\"kind\": \"linear\"", "\"kind\": \"System.Diagnostics.Process\"", "damaged")]
    [InlineData("\"sampleCount\": 512", "\"sampleCount\": 5", "damaged in its features")]
    [InlineData("\"biases\": [", "\"biases\": [1,", "damaged in its classifier")]
    [InlineData("\"classes\": [", "\"classes\": null, \"other\": [", "damaged")]
    [InlineData("}", "", "damaged")]
    public void A_damaged_or_newer_file_is_refused(string from, string to, string words)
    {
        string path = Path.Join(Folder, "model.json");
        ModelFile.Save(Models.Train(new Recipe(Planted), Make.Person(trials: 12)), path, overwrite: false);
        File.WriteAllText(path, File.ReadAllText(path).Replace(from, to, StringComparison.Ordinal));

        Assert.Contains(
            words,
            Assert.Throws<EegException>(() => ModelFile.Load(path)).Message,
            StringComparison.Ordinal
        );
    }
}
