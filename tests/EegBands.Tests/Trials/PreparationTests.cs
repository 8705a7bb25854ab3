namespace EegBands.Tests;

/// <summary>Classes that were not recorded or prepared alike.</summary>
public class PreparationTests : FileTest
{
    private static readonly Dictionary<string, Func<Recording, Recording>> Changes = new()
    {
        ["filters (A: LP:35Hz; B: none stated)"] = file => file.Filter(new FilterSettings { LowPass = 35 }),
        ["filters (A: HP:0.5Hz, LP:45Hz; B: none stated)"] = file =>
            file.With(parts => parts with { EarlierFilters = "HP: 0.50 Hz; LP:45Hz N:0" }),
        ["reference (A: E1; B: none stated)"] = file => file.Filter(new FilterRequest(new FilterSettings(), ["E1"])),
        ["reference (A: the average; B: none stated)"] = file =>
            file.With(parts =>
                parts with
                {
                    Samples = file.Filter(new FilterRequest(new FilterSettings(), ["Average"])).Samples,
                }
            ),
        ["original sample rate (A: 500 Hz; B: 100 Hz)"] = file =>
            file.With(parts => parts with { Acquisition = new() { SampleRate = 500 } }),
        ["device (A: Muse; B: none stated)"] = file =>
            file.With(parts => parts with { Acquisition = new() { Device = "Muse" } }),
    };

    private static readonly PowerComparison Alpha = new([new Band("Given", new BandSpec(8, 12), Feature.BandPower)]);

    public static TheoryData<string> Differences => [.. Changes.Keys];

    [Theory]
    [MemberData(nameof(Differences))]
    public void A_difference_that_goes_with_the_class_confounds_and_is_named(string difference)
    {
        Epoch[] epochs = Files("P", 16, (file, number) => number % 2 == 0 ? Changes[difference](file) : file);

        Evaluation result = MethodCatalog.Create(BandMethod.Classic).Test(epochs.Input());

        Assert.Equal("confounded", result.Verdict);
        Assert.Contains(difference, result.GetCaveats()[0].Message, StringComparison.Ordinal);
        Assert.All(Alpha.Run(epochs.Input(), Make.Work), row => Assert.Equal("confounded", row.Verdict));
        Assert.Equal(Confounders.Preparation, new Profiler().Of(epochs.Set(), Make.Work).Confounder);
    }

    [Fact]
    public void A_difference_that_says_nothing_of_the_class_changes_nothing()
    {
        Epoch[] epochs = Files("P", 16, (file, number) => number < 6 ? LowPassed(file) : file);

        var design = ExperimentDesign.Of(epochs.Set());

        Assert.Equal((null, 16), (design.Unlike, Assert.Single(design.Strata).Length));
    }

    [Theory]
    [InlineData(1, "could be chance")]
    [InlineData(8, "confounded")]
    public void A_test_over_people_does_not_mend_what_many_of_them_share(int flawed, string verdict)
    {
        Epoch[] Person(int person) =>
            Files($"P{person}", 2, (file, number) => number == 0 && person < flawed ? LowPassed(file) : file, person);
        TrialInput input = Enumerable.Range(0, 8).SelectMany(Person).Input();
        WorkContext work = Make.Work;

        Assert.Equal(verdict, Alpha.Run(input, work)[0].Verdict);
        Expect.Warning("P0, in their filters", work.TakeWarnings());
        Assert.Equal(flawed > 1, new Profiler().Of(input.People(work), work).Confounder is not null);
    }

    [Fact]
    public void A_file_keeps_its_rate_and_its_filters_through_export_and_resampling()
    {
        Recording filtered = LowPassed(Make.Recording(200, Make.Noise(2000)));
        string path = Path.Join(Folder, "sub-1_task-rest_eeg.bdf");
        using (var exporter = new RecordingExporter(path, overwrite: false))
        {
            exporter.Write(filtered, Make.Work);
        }

        File.WriteAllText(
            Path.Join(Folder, "sub-1_task-rest_eeg.json"),
            """{ "Manufacturer": "BioSemi", "EEGReference": "Cz", "SoftwareFilters": "n/a" }"""
        );

        Recording read = RecordingImporter.Import(path, new ImportOptions { Resample = 100 }, Make.Work).Single();

        Assert.Equal(new Preparation("LP:35Hz", "Cz", "none", "200 Hz", "BioSemi"), read.Preparation);
    }

    [Fact]
    public void BrainVisions_table_of_filters_is_read() =>
        Assert.Equal(
            "HP:10s LP:250Hz",
            BrainVisionFilters.Of([
                "#     Name      Resolution / Unit   Low Cutoff [s]   High Cutoff [Hz]   Notch [Hz]",
                "1     Fp1       0.1 µV              10               250                Off",
            ])
        );

    private static Recording LowPassed(Recording file) => file.Filter(new FilterSettings { LowPass = 35 });

    private static Epoch[] Files(string subject, int count, Func<Recording, int, Recording> change, int seed = 0)
    {
        Recording whole = Make.Recording(
            100,
            [.. Enumerable.Range(6 * seed, 6).Select(channel => Make.Noise(600 * count, channel))]
        );
        Recording File(int number) =>
            NullDesign
                .Piece(whole, 6 * number, 6, number % 2, $"{number}")
                .With(parts => parts with { Subject = subject });
        return [.. NullDesign.Windows(Enumerable.Range(0, count).Select(number => change(File(number), number)))];
    }
}
