namespace EegBands.Tests;

/// <summary>Recordings that are each one class, and of which nobody is named.</summary>
public class UnnamedPeopleTests
{
    [Theory]
    [InlineData("data/S00{0}/S00{0}R0{1}.edf", 8)]
    [InlineData("data/sub-{0}_run-{1}.edf", 8)]
    [InlineData(@"C:\data\{2}\anna{0}\{1}.bdf", 8)]
    [InlineData("data/{2}{0}_take{1}.edf", 8)]
    [InlineData("data/Subject07/{2}_{3}.edf", 1)]
    [InlineData("data/{2}/{3}.edf", null)]
    [InlineData("data/{2}{3}/eeg.edf", null)]
    [InlineData("data/day{1}/{3}.edf", null)]
    [InlineData("subject1/data/all/{3}.edf", null)]
    public void Folders_and_names_show_the_people_or_nothing(string pattern, int? people)
    {
        string Class(int file) => file < 12 ? "patient" : "control";
        string PathOf(int file) => string.Format(null, pattern, file / 3, file % 3, Class(file), file);
        int[] files = [.. Enumerable.Range(0, 24)];

        Assert.Equal(people, PersonClues.Of([.. files.Select(PathOf)], [.. files.Select(Class)])?.Distinct().Count());
    }

    [Fact]
    public void People_in_folders_are_the_units_and_a_warning_asks_for_their_names()
    {
        Evaluation result = Test(People((person, file) => $"P{person}/{file}"));

        Assert.Equal(("person", 10), (result.UnitKind, result.Units));
        Expect.Warning("-Subject", result.GetWarnings());
    }

    [Theory]
    [InlineData("")]
    [InlineData("Anonymous")]
    public void In_doubt_nothing_is_claimed(string subject)
    {
        IEnumerable<Epoch> epochs = Named(People((person, file) => $"{(3 * person) + file}"), subject);

        Evaluation result = Test(epochs);

        Assert.InRange(result.Accuracy, 0.8, 1);
        Assert.Equal(("confounded", 1), (result.Verdict, result.PValue));
        Expect.Warning("-Subject", result.GetWarnings());
        Assert.Empty(new Profiler().Of(epochs.Input().Classes(Make.Work), Make.Work).Bands);
    }

    [Fact]
    public void Files_whose_signals_are_one_persons_are_joined_whatever_their_names() =>
        Assert.Equal(10, Test(People((person, file) => $"sub-{(3 * person) + file}")).Units);

    [Fact]
    public void One_persons_eight_named_files_a_class_can_beat_chance()
    {
        Recording person = Make.Person(SimulationScenario.Workload, 16);
        Recording File(Marker block, int number) =>
            NullDesign.Piece(person, block.Onset, block.Duration, block.Label == "Low" ? 0 : 1, $"{number}");

        Evaluation result = Test(Named(NullDesign.Windows(person.Markers.Select(File)), "P"));

        Assert.Equal(("beats chance", "recording", 16), (result.Verdict, result.UnitKind, result.Units));
    }

    private static Epoch[] People(Func<int, int, string> path)
    {
        var random = new Random(0);
        float[] Channel()
        {
            float gain = (float)Math.Exp(random.NextGaussian());
            return [.. Make.Noise(12000, random.Next()).Select(sample => gain * sample)];
        }

        Recording[] people =
        [
            .. Enumerable
                .Range(0, 10)
                .Select(_ => Make.Recording(100, [.. Enumerable.Range(0, 8).Select(_ => Channel())])),
        ];
        return [.. NullDesign.ThreeFilesEach(people, random, path)];
    }

    private static Epoch[] Named(IEnumerable<Epoch> epochs, string subject) =>
        [
            .. from file in epochs.GroupBy(epoch => epoch.Source)
            let named = file.Key.With(parts => parts with { Subject = subject })
            from epoch in file
            select epoch.In(named),
        ];

    private static Evaluation Test(IEnumerable<Epoch> epochs)
    {
        WorkContext work = Make.Work;
        return CrossValidator.Evaluate(Recipe.Of(BandMethod.Classic), NullDesign.Test(epochs), work);
    }
}
