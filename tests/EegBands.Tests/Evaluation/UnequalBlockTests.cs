namespace EegBands.Tests;

/// <summary>Neither the lengths nor the counts of trials may pass for an effect.</summary>
public class UnequalBlockTests
{
    private static readonly PowerComparison Narrow = new([new Band("Given", new BandSpec(9, 10), Feature.BandPower)])
    {
        PermutationCount = 199,
    };

    public static TheoryData<int, int, double> Layouts =>
        new()
        {
            { 7, 7, 14 },
            { 16, 6, 6 },
            { 45, 5, 2 },
        };

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Power_has_no_bias_in_one_person_or_over_many(int rests, int tasks, double seconds)
    {
        Epoch[][] people = [.. Enumerable.Range(0, 100).Select(seed => Person(seed, rests, tasks, seconds))];

        double each = people.Average(person => Narrow.Run(person.Input(), Make.Work).Average(row => row.Decibels));
        double paired = Narrow.Run(people.SelectMany(person => person).Input(), Make.Work).Average(row => row.Decibels);

        Expect.Close([0, 0], [each, paired], absolute: 0.15);
    }

    [Fact]
    public void The_profile_seldom_names_a_band_where_short_units_are_few()
    {
        bool NamesABand(int seed) =>
            new Profiler(PermutationCount: 199).Of(Person(seed, 16, 6, 6).Set(), Make.Work).Bands.Length > 0;

        Assert.InRange(Enumerable.Range(0, 100).Count(NamesABand), 0, 11);
    }

    [Fact]
    public void An_ERDS_difference_has_no_bias_where_one_class_has_few_trials()
    {
        double MeanDifference(int seed)
        {
            var random = new Random(seed);
            TrialSet trials = NullDesign.Trials(Noise(seed), NullDesign.Shuffled(random, 30, 5), random).Set();
            var mapper = new ErdsMapper(trials, new ErdsSettings(), Make.Work);
            return mapper.Difference(new Contrast(1, 0)).Average(map => map.Mean);
        }

        Assert.Equal(0, Enumerable.Range(0, 20).Average(MeanDifference), 0.025);
    }

    private static Recording Noise(int seed) =>
        Make.Recording(100, [.. Enumerable.Range(4 * seed, 4).Select(channel => Make.Noise(12000, channel))])
            .With(parts => parts with { Subject = $"P{seed}" });

    private static Epoch[] Person(int seed, int rests, int tasks, double seconds)
    {
        var random = new Random(seed);
        int[] labels = rests == tasks ? NullDesign.Blocks(rests + tasks, 1) : NullDesign.Shuffled(random, rests, tasks);
        return [.. NullDesign.Unequal(Noise(seed), labels, seconds, random)];
    }
}
