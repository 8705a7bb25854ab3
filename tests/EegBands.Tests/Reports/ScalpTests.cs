using System.Text;

namespace EegBands.Tests;

public sealed class ScalpTests : FileTest
{
    private static readonly string[] Bundle = [.. Enumerable.Range(1, 32).Select(number => $"{number}")];

    internal static Recording Named(params string[] names) =>
        Make.Recording(100, [.. names.Select((_, c) => Make.Noise(100, c))])
            .With(parts => parts with { Channels = [.. names.Select(name => new Channel(name))] });

    /// <summary>Inclination and azimuth as the definition gives them, in tenths and twentieths of the arcs.</summary>
    [Theory]
    [InlineData("Cz", 0, 0)]
    [InlineData("Fz", 45, 0)]
    [InlineData("Iz", 112.5, 180)]
    [InlineData("C3", 45, -90)]
    [InlineData("c4h", 33.75, 90)]
    [InlineData("T3", 90, -90)]
    [InlineData("T6", 90, 126)]
    [InlineData("FP1", 90, -18)]
    [InlineData("PO8", 90, 144)]
    [InlineData("TP9", 112.5, -108)]
    [InlineData("CCPz", 11.25, 180)]
    public void Sites_lie_where_the_system_puts_them(string name, double inclination, double azimuth) =>
        Assert.InRange(TenFiveSystem.Find(name)!.Value.DegreesTo(ScalpPosition.At(inclination, azimuth)), 0, 1e-4);

    [Fact]
    public void A_row_is_divided_evenly()
    {
        ScalpPosition[] row =
        [
            .. "F7 F5 F3 F1 Fz F2 F4 F6 F8".Split(' ').Select(name => TenFiveSystem.Find(name)!.Value),
        ];
        Assert.All(row.Zip(row[1..]), pair =>
            Assert.Equal(row[0].DegreesTo(row[1]), pair.First.DegreesTo(pair.Second), 6)
        );
        Assert.All(row, site => Assert.Equal(1, site.Length, 9));
    }

    [Theory]
    [InlineData("C3 T5 E12 Ch3 Fp1-F7 C3-A2 Cz-REF Near", true)]
    [InlineData("A2-A1 A1 a2 M1 M2-Cz EXG1 EOG VEOG ECG EMG2 LPA LeftEar Mastoid_R", false)]
    public void Only_clear_names_are_doubted(string names, bool isOnScalp)
    {
        Recording recording = Named(names.Split(' '));
        Assert.All(names.Split(' '), name => Assert.Equal(isOnScalp, ScalpSites.IsOnScalp(recording, name)));
    }

    [Fact]
    public void Lettered_caps_have_their_own_A1_and_C3()
    {
        static ScalpSites Cap(string letters) =>
            new(Named([.. letters.SelectMany(letter => Bundle.Select(number => letter + number))]));

        Assert.Equal(0, Cap("A").Find("A8")!.Value.DegreesTo(TenFiveSystem.Find("C3")!.Value), 4);
        Assert.Equal(0, Cap("AB").Find("B16")!.Value.Inclination, 4);
        Assert.True(Cap("ABCD").IsOnScalp("A1"));
        Assert.Null(Cap("ABCD").Find("C3"));
    }

    [Fact]
    public void Positions_in_a_file_survive_channel_choice_and_filters()
    {
        string header = WriteBrainVision("set", "[Coordinates]\nCh1=1,-45,0\nCh2=1,45,90\nCh3=0,0,0\n");
        Recording recording = Import(header, new ImportOptions { Channels = ["E3", "E1"] })
            .Filter(new FilterRequest(new FilterSettings(), ["Average"]));
        Assert.Equal(0, new ScalpSites(recording).Find("E1")!.Value.DegreesTo(ScalpPosition.At(45, -90)), 4);
        Assert.Null(new ScalpSites(recording).Find("E3"));
    }

    [Theory]
    [InlineData("CapTrak", 90)]
    [InlineData("CTF", 0)]
    public void Bids_electrodes_follow_their_system_and_leave_the_fingerprint(string system, double azimuth)
    {
        string header = WriteBrainVision("sub-1_task-a_eeg", "");
        string fingerprint = Import(header).Lineage.Fingerprint;
        WriteText("sub-2_electrodes.tsv", "name\tx\ty\tz\nE1\t0\t0\t1\n");
        WriteText("sub-1_space-X_electrodes.tsv", "name\tx\ty\tz\nE1\t60\t0\t60\nE2\tn/a\tn/a\tn/a\n");
        WriteText("sub-1_space-X_coordsystem.json", $$"""{"EEGCoordinateSystem": "{{system}}"}""");
        Recording recording = Import(header);
        Assert.Equal(0, new ScalpSites(recording).Find("E1")!.Value.DegreesTo(ScalpPosition.At(45, azimuth)), 4);
        Assert.Equal(fingerprint, recording.Lineage.Fingerprint);

        WriteText("sub-1_space-X_electrodes.tsv", "name\tx\nE1\t1\n");
        Import(header);
        Expect.Warning("were not used", Warnings);
    }

    [Fact]
    public void Coordinates_are_seen_from_the_middle_of_the_head()
    {
        string[] names = BioSemiCaps.Sites32.Split(' ');
        StoredChannel Stored(string name) =>
            new(name, "uV", 100, 1)
            {
                Position = (90 * TenFiveSystem.Find(name)!.Value) + new ScalpPosition(0, 10, 40),
            };

        Dictionary<string, ScalpPosition?> found = StatedPositions.Of([.. names.Select(Stored)]);
        Assert.All(names, name =>
            Assert.InRange(found[name]!.Value.DegreesTo(TenFiveSystem.Find(name)!.Value), 0, 0.01)
        );
    }

    [Fact]
    public void A_map_passes_through_its_values_and_paints_only_near_them()
    {
        string[] names = ["C3", "Cz", "C4", "A2-A1"];
        Picture picture = ScalpPicture.Of("", "", Named(names), names, [-2, 0, 1, 9], "")!;
        var map = (ScalpMap)picture.Layers.Single();
        int Pixel(double place) => (int)Math.Round((place + 1) / 2 * (map.Colours.X.Length - 1));

        Assert.All(map.Electrodes, site =>
            Assert.Equal(site.Value, map.Colours.Values[Pixel(site.X), Pixel(site.Y)], 0.05)
        );
        Assert.True(double.IsNaN(map.Colours.Values[Pixel(0), Pixel(0.6)]));
        Assert.True(map.Extreme is { Name: "C3", X: < 0 });
        Assert.Contains("A2-A1", picture.Caption, StringComparison.Ordinal);
        Assert.Null(ScalpPicture.Of("", "", Named(names), names[1..], [0, 1, 9], ""));
    }

    /// <summary>
    /// The filter must cancel a loud neighbour, and so leans on a channel that hardly sees the source.
    /// </summary>
    [Fact]
    public void The_pattern_peaks_at_the_source_and_the_filter_does_not()
    {
        const int Length = 40 * 200;
        float[] source = [.. Make.Noise(Length, 1).Select((x, t) => x * (t / 200 % 2 == 0 ? 1 : 3))];
        float[] loud = Make.Noise(Length, 2);
        float[] Mix(float ofSource, float ofLoud, int seed) =>
            [.. Make.Noise(Length, seed).Select((x, t) => (0.1f * x) + (ofSource * source[t]) + (ofLoud * loud[t]))];
        Marker[] markers = [.. Enumerable.Range(0, 40).Select(i => new Marker(2 * i, 2, i % 2 == 0 ? "A" : "B"))];
        TrialSet trials = Make.Recording(100, Mix(1, 10, 3), Mix(0.1f, 5, 4), Mix(0, 0, 5))
            .With(parts => parts with { Markers = markers })
            .Trials()
            .Set();

        var band = new FilteredBand(8, 30, trials.Whole, [0, 1, 2]);
        SpatialPattern found = SpatialPatterns.Of(band, SpatialSettings.Cssd with { Shrinkage = 0 }, trials, Make.Work)[
            0
        ];
        Assert.Equal(0, Statistics.ArgMax(found.Pattern));
        Assert.Equal(1, Statistics.ArgMax([.. found.Filter.Select(Math.Abs)]));
        Assert.InRange(found.Decibels, -10.5, -8);
    }

    [Theory]
    [InlineData("Csp")]
    [InlineData("Jm")]
    [InlineData("Best")]
    [InlineData("Classic")]
    [InlineData("Correlated")]
    [InlineData("LowLevel")]
    public void Selections_have_a_few_maps(string method)
    {
        TrialSet trials = Make.Person(channels: 8).Trials().Set();
        Band[] bands = MethodCatalog.Named(method).Create().Bands(trials);
        Assert.InRange(ScalpFigures.Of(bands, trials, Make.Work).Length, 1, 4);
    }

    [Fact]
    public void Overlapping_candidates_are_not_drawn_over_each_other()
    {
        static Band View(double low, double high, double weight) =>
            new WeightedBand("Best", new BandSpec(low, high), Feature.Csp) { Score = weight };

        Band[] views = [View(8, 30, 0.25), View(8, 13, 0.4), View(20, 30, 0.25), View(30, 40, 0.1)];
        Assert.Equal(["8-13", "20-30"], LeadingBands.Of(views).Select(band => band.Ranges));
    }

    [Fact]
    public void Windows_do_not_narrow_the_intervals_of_spectra()
    {
        static Ribbon[] Ribbons(Epoch[] epochs)
        {
            SignalSource[] sources = [.. epochs.Select(epoch => new SignalSource(epoch))];
            List<Spectrum> spectra = Spectrum.Estimate(sources, [0], new WelchSettings(), Make.Work);
            var all = new ClassSpectra("", spectra[0].Grid, [.. spectra.Select(row => (row.Source, row.Density))]);
            return [.. SpectrumFigures.Draw("", [all], new SpectrumUnits(sources), "").Layers.OfType<Ribbon>()];
        }

        static double Width(Epoch[] epochs) => Ribbons(epochs).Single().Points.Average(point => point.High - point.Low);

        Recording person = Make.Person();
        var windows = new SplitSettings
        {
            Events = [new EventClass("*")],
            Window = 2,
            Step = 0.1,
        };
        Assert.InRange(Width(person.Split(windows)) / Width(person.Trials()), 0.9, 1.4);
        Assert.Empty(Ribbons(person.Split(SplitSettings.DefaultWindows)));
    }

    private string WriteText(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    private string WriteBrainVision(string stem, string coordinates)
    {
        Write($"{stem}.eeg", new byte[600]);
        return WriteText(
            $"{stem}.vhdr",
            $"Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile={stem}.eeg\n"
                + "DataFormat=BINARY\nDataOrientation=MULTIPLEXED\nNumberOfChannels=3\nSamplingInterval=10000\n"
                + "[Binary Infos]\nBinaryFormat=INT_16\n[Channel Infos]\nCh1=E1,,1\nCh2=E2,,1\nCh3=E3,,1\n"
                + coordinates
        );
    }
}
