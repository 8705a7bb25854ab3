using System.Text.Json;
using Xunit.Abstractions;

namespace EegBands.Tests;

public sealed class PowerComparisonTests(ITestOutputHelper output)
{
    private static readonly Band[] Classic =
    [
        .. TextbookBands.Classic.Select(spec => new Band("", spec, Feature.BandPower)),
    ];

    private static readonly Func<Recording[], Random, List<Epoch>>[] NullDesigns =
    [
        (runs, random) => NullDesign.Trials(runs[0], NullDesign.Shuffled(random, 20, 20), random),
        (runs, random) => NullDesign.Trials(runs[0], NullDesign.Blocks(4, 10), random),
        (runs, random) => NullDesign.Windows(runs[0], NullDesign.Shuffled(random, 8, 8), random),
        (runs, random) => NullDesign.Windows(runs[0], NullDesign.Blocks(20, 1), random),
        (runs, random) =>
            [
                .. NullDesign.Trials(runs[0], NullDesign.Shuffled(random, 22, 6), random),
                .. NullDesign.Trials(runs[1], NullDesign.Shuffled(random, 6, 22), random),
            ],
        (runs, random) =>
            NullDesign.Trials(runs[0], random.Shuffled(Enumerable.Range(0, 45).Select(i => i % 3)), random),
    ];

    [Fact]
    public void A_planted_gain_has_its_size_and_its_channel_whatever_the_threads()
    {
        int[] labels = NullDesign.Shuffled(new Random(1), 40, 40);
        float[] louder = [.. Make.Noise(80 * 200, 1).Select((x, t) => x * (1 + labels[t / 200]))];
        Marker[] markers = [.. labels.Select((label, i) => new Marker(2 * i, 2, label == 0 ? "rest" : "Task"))];
        Epoch[] trials = Make.Recording(100, louder, Make.Noise(80 * 200, 2))
            .With(parts => parts with { Markers = markers })
            .Trials();

        BandPowerDifference[] rows = Compare(trials, new WorkContext(threads: 1));
        Assert.All(rows, row => Assert.Equal(row.Channel == "E1", row.IsSignificant));
        BandPowerDifference beta = rows.Single(row => row is { Band: "Beta", Channel: "E1" });
        Assert.InRange(20 * Math.Log10(2), beta.Lower!.Value, beta.Upper!.Value);
        Assert.Equal(("Task", "rest", 80), (beta.Label, beta.Baseline, beta.Units));
        Assert.Equal(
            rows.Select(row => row.PValue),
            Compare(trials, new WorkContext(threads: 3)).Select(row => row.PValue)
        );
    }

    [Fact]
    public void One_recording_a_class_shows_its_decibels_and_claims_nothing()
    {
        var work = new WorkContext();
        BandPowerDifference[] rows = Compare(Pair("", gain: 2, seed: 0), work);
        Assert.All(rows, row =>
            Assert.True(row is { PValue: 1, Verdict: "confounded", Lower: null, Decibels: > 4 and < 8 })
        );
        Expect.Warning("single recording", work.TakeWarnings());
    }

    [Fact]
    public void People_are_the_unit_and_must_be_named()
    {
        var work = new WorkContext();
        Epoch[] six = [.. Enumerable.Range(0, 6).SelectMany(person => Pair($"P{person}", gain: 2, person))];
        BandPowerDifference best = Compare(six, work).MinBy(row => row.PValue)!;
        Assert.Equal((1 / 32.0, 6, "Person"), (best.PValue, best.Units, best.UnitKind));
        Expect.Warning("order of the recordings", work.TakeWarnings());

        Compare([.. six, .. Pair("Twin", gain: 2, seed: 0)], work);
        Expect.Warning("P0 and Twin have the same signal", work.TakeWarnings());

        Compare([.. Pair("", 2, 0), .. Pair("", 2, 1)], work);
        Expect.Warning("-Subject", work.TakeWarnings());
        Expect.Error(Problem.InvalidInput, "-Subject", () => Compare([.. six, .. Pair("", 2, 7)], work));
    }

    [Fact]
    public void Bands_chosen_on_the_same_trials_are_optimistic()
    {
        TrialInput input = Make.Person().Trials().Input();
        Band[] bands = SelectionOrigin.Select(new JmSearch(), input, input.Classes(Make.Work), Make.Work);
        var comparison = new PowerComparison(bands) { PermutationCount = 99 };
        Assert.All(comparison.Run(input, Make.Work), row => Assert.Equal("OPTIMISTIC", row.Verdict));
        Assert.Contains(comparison.Run(Make.Person(seed: 1).Trials().Input(), Make.Work), row => row.IsSignificant);
    }

    [Fact]
    public void Drawn_sign_flips_approach_the_exact_test()
    {
        Matrix differences = Make.Gaussians(13, 5).MinusRow([0, 0.3, 0.6, 0.9, 1.2]);
        var exact = SignFlips.Test(differences, 4095, Make.Work);
        var drawn = SignFlips.Test(differences, 4000, Make.Work);
        Assert.Equal((true, false), (exact.IsExact, drawn.IsExact));
        Assert.All(exact.PValues.Zip(drawn.PValues), pair => Assert.Equal(pair.First, pair.Second, 0.025));
    }

    /// <summary>MNE's p-values are in 511ths, so they lack one of the 512 patterns.</summary>
    [SharedTheory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_group_matches_the_reference(double step)
    {
        static Recording Load(int person, int part) =>
            SharedData.Import(
                $"{(person < 4 ? "eegmat" : "eegmat-more")}/Subject0{person}_{part}.edf",
                new ImportOptions
                {
                    To = 60,
                    Subject = $"{person}",
                    Label = part == 1 ? "Rest" : "Arithmetic",
                }
            );

        JsonElement expected = SharedData.Expected("group");
        string[] channels = [.. expected.GetProperty("channels").EnumerateArray().Select(name => name.GetString()!)];
        IEnumerable<Epoch> windows = Enumerable
            .Range(0, 20)
            .SelectMany(i => Load(i / 2, 1 + (i % 2)).Split(new SplitSettings { Window = 2, Step = step }));
        BandPowerDifference[] rows = new PowerComparison([Classic[2]]).Run(windows.Input(channels), Make.Work);

        void Holds(string name, Func<BandPowerDifference, double> value, double tolerance) =>
            Assert.All(expected.GetProperty(name).Numbers().Zip(rows), pair =>
                Assert.Equal(pair.First, value(pair.Second), tolerance)
            );
        Assert.Equal(channels, rows.Select(row => row.Channel));
        Holds("decibels", row => row.Decibels, 0.001);
        Holds("t", row => row.Statistic!.Value, 0.001);
        Holds("p", row => row.PValue, 1 / 511.0);
    }

    [Fact]
    public void Drift_is_seldom_taken_for_a_difference() =>
        AssertFewClaims((_, random) => [Make.Drifting(random), Make.Drifting(random)]);

    [SharedFact]
    public void Made_up_classes_seldom_differ_on_resting_eeg()
    {
        Recording[] rest =
        [
            .. Directory
                .GetFiles(SharedData.Data("eegmat"), "*_1.edf")
                .Order(StringComparer.Ordinal)
                .Select(path =>
                    SharedData.Import(
                        $"eegmat/{Path.GetFileName(path)}",
                        new ImportOptions { Subject = "one", Channels = ["F3", "C?", "O?"] }
                    )
                )
                .Where(recording => recording.Duration >= 120),
        ];
        AssertFewClaims((run, _) => [rest[run % rest.Length], rest[(run + 1) % rest.Length]]);
    }

    private static BandPowerDifference[] Compare(IEnumerable<Epoch> epochs, WorkContext work) =>
        new PowerComparison(Classic) { PermutationCount = 199 }.Run(epochs.Input(), work);

    private static Epoch[] Pair(string subject, float gain, int seed)
    {
        Epoch[] Windows(string label, float factor, int part) =>
            Make.Recording(100, [.. Make.Noise(3000, (2 * seed) + part).Select(x => factor * x)])
                .With(parts => parts with { Subject = subject, Label = label })
                .Split(SplitSettings.DefaultWindows);
        return [.. Windows("Rest", 1, 0), .. Windows("Task", gain, 1)];
    }

    private void AssertFewClaims(Func<int, Random, Recording[]> record)
    {
        const int Runs = 60;
        int[] claims = new int[NullDesigns.Length];
        for (int run = 0; run < Runs; run++)
        {
            var random = SeededRandom.Create(run, RandomUse.Simulation);
            Recording[] recordings = record(run, random);
            foreach ((int design, Func<Recording[], Random, List<Epoch>> lay) in NullDesigns.Index())
            {
                BandPowerDifference[] rows = Compare(lay(recordings, random), new WorkContext(run, threads: 1));
                claims[design] += rows.Any(row => row.IsSignificant) ? 1 : 0;
            }
        }

        output.WriteLine($"Claims in {Runs} runs of each design: {string.Join(' ', claims)}");
        Assert.All(claims, count => Assert.True(Significance.BinomialTail(count, Runs, 0.05) > 0.005, $"{count}"));
        Assert.True(Significance.BinomialTail(claims.Sum(), Runs * claims.Length, 0.05) > 0.05, $"{claims.Sum()}");
    }
}
