using EegBands.Tests;
using static System.FormattableString;

namespace EegBands.Benchmarks;

/// <summary>Counts false claims on real EEG with made-up classes, and true claims on simulated weak effects.</summary>
internal static class Honesty
{
    public static void CountFalseClaims(string data, int runs, BandMethod[] methods)
    {
        var recordings = new NullRecordings(data);
        Console.WriteLine($"False claims in {runs} runs a design. Runs vary the offset and the channels of a few");
        Console.WriteLine("people's recordings, so they are not independent.");
        Console.WriteLine(
            $"{"Design", -40}{"Confounded", 11}{"Binomial", 10}{"Classic", 9}{"Comparison", 12}"
                + $"{"Band", 8}  Worst method"
        );
        List<int> counts = [];
        foreach ((int number, NullDesign design) in NullDesign.All.Index())
        {
            (Evaluation[] Rows, bool NamesABand) Run(int run)
            {
                Random random = SeededRandom.Create(number, RandomUse.Simulation, run);
                TestDesign laid = design.Lay(recordings.Draw(design.RecordingCount, run, random), random);
                ProfileSummary profile = new Profiler().Summarize(laid.Trials, new WorkContext(run, threads: 1));
                return (Compare(laid, methods, run), profile.Bands.Length > 0);
            }

            (Evaluation[] Rows, bool NamesABand)[] outcomes = new WorkContext().Map(runs, Run);
            Evaluation[][] results = [.. outcomes.Select(outcome => outcome.Rows)];
            int named = outcomes.Count(outcome => outcome.NamesABand);
            Evaluation[] classic =
            [
                .. results.Select(rows => rows.Single(row => row.Method == nameof(BandMethod.Classic))),
            ];
            int alone = classic.Count(ClaimsAlone);
            int compared = results.Count(rows => rows.Any(row => row.BeatsChance == true));
            (string worst, int worstCount) = results
                .SelectMany(rows => rows)
                .Where(ClaimsAlone)
                .CountBy(row => row.Method)
                .DefaultIfEmpty(new("", 0))
                .MaxBy(method => method.Value);
            counts.AddRange(alone, compared, named);

            string Rate(int count) => Prose.Percent(count / (double)runs);
            Console.WriteLine(
                $"{design, -40}{Rate(classic.Count(row => row.IsConfounded)), 11}"
                    + $"{Rate(classic.Count(PassesBinomial)), 10}"
                    + $"{Rate(alone), 9}{Rate(compared), 12}{Rate(named), 8}  {Rate(worstCount)} {worst}"
            );
        }

        double[] excess = Significance.Holm([
            .. counts.Select(count => Significance.BinomialTail(count, runs, Verdicts.Alpha)),
        ]);
        int tooHigh = excess.Count(pValue => pValue < Verdicts.Alpha);
        Console.WriteLine($"Significantly above 5 % after Holm's correction: {tooHigh} of {counts.Count} rates.");
    }

    /// <summary>How often the ERDS cluster test names a band in resting EEG that is cut into blocks.</summary>
    public static void CountErdsBands(string data, int runs)
    {
        var recordings = new NullRecordings(data);
        foreach ((int blocks, int size, bool isShuffled) in new[] { (16, 3, false), (16, 3, true), (24, 2, true) })
        {
            bool NamesABand(int run)
            {
                Random random = SeededRandom.Create(blocks, RandomUse.Simulation, run);
                int[] order = isShuffled
                    ? NullDesign.Shuffled(random, blocks / 2, blocks / 2)
                    : NullDesign.Blocks(blocks, 1);
                int[] labels = [.. order.SelectMany(label => Enumerable.Repeat(label, size))];
                List<Epoch> epochs = NullDesign.Trials(recordings.Resting(run, random), labels, random);
                var work = new WorkContext(run, threads: 1);
                TrialSet trials = new TrialInput([], epochs).Classes(work);
                return !new ErdsBands(ErdsTest.Cluster).Fit(trials, new Lda(), work).Bands[0].IsFallback;
            }

            double share = new WorkContext().Map(runs, NamesABand).Average(named => named ? 1 : 0);
            string how = isShuffled ? "in random order" : "in turns";
            Console.WriteLine($"ERDS clusters, {blocks} blocks of {size} {how}: a band in {Prose.Percent(share)}");
        }
    }

    /// <summary>The share of simulated people in whom the classic bands show the effect, by both tests.</summary>
    public static void MeasurePower(int runs)
    {
        Console.WriteLine($"Power in {runs} simulated people, with the classic bands.");
        Console.WriteLine($"{"Simulation", -40}{"Accuracy", 11}{"Binomial", 10}{"Verdict", 9}");
        SimulationSettings imagery = new()
        {
            ChannelCount = 4,
            SampleRate = 128,
            TrialCount = 80,
        };
        SimulationSettings workload = new(SimulationScenario.Workload) { ChannelCount = 4, SampleRate = 128 };
        foreach (SimulationSettings scenario in new[] { imagery, workload })
        {
            foreach (double effect in new[] { 0, 0.2, 0.35, 0.5 })
            {
                Evaluation[] results = new WorkContext().Map(runs, seed =>
                    TestClassic(scenario with { Effect = effect }, seed)
                );
                string Rate(Func<Evaluation, bool> claims) => Prose.Percent(results.Count(claims) / (double)runs);
                string name = Invariant($"{scenario.Scenario}, effect {effect}");
                string accuracy = Prose.Percent(results.Average(result => result.Accuracy));
                Console.WriteLine($"{name, -40}{accuracy, 11}{Rate(PassesBinomial), 10}{Rate(ClaimsAlone), 9}");
            }
        }
    }

    private static Evaluation[] Compare(TestDesign design, BandMethod[] methods, int seed)
    {
        Recipe[] uses = [.. methods.Select(method => new Recipe(MethodCatalog.Create(method)))];
        return Comparison.Run(uses, design, new WorkContext(seed, threads: 1));
    }

    private static Evaluation TestClassic(SimulationSettings settings, int seed)
    {
        var work = new WorkContext(seed, threads: 1);
        double? window = settings.Scenario == SimulationScenario.Workload ? 2 : null;
        var splitter = new RecordingSplitter(new SplitSettings { Events = [new EventClass("*")], Window = window });
        TestDesign design = NullDesign.Test(splitter.Split(Simulator.Create(settings, work), work));
        return CrossValidator.Evaluate(new Recipe(MethodCatalog.Create(BandMethod.Classic)), design, work);
    }

    private static bool ClaimsAlone(Evaluation result) => Verdicts.Alone(result).BeatsChance == true;

    /// <summary>The usual test, which counts every marked trial as independent.</summary>
    private static bool PassesBinomial(Evaluation result)
    {
        int trials = result.GetPredictions().DistinctBy(row => (row.Recording, row.Trial)).Count();
        int right = (int)Math.Floor((result.Accuracy * trials) + 1e-9);
        return Significance.BinomialTail(right, trials, result.Chance) < Verdicts.Alpha;
    }
}
