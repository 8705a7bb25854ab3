using EegBands.Tests;
using static System.FormattableString;

namespace EegBands.Benchmarks;

/// <summary>Counts false claims on real EEG with made-up classes, and true claims on simulated weak effects.</summary>
internal static class Honesty
{
    public static PowerComparison ClassicPower { get; } =
        new([.. TextbookBands.Classic.Select(band => new Band("Classic", band, Feature.BandPower))])
        {
            PermutationCount = 999,
        };

    public static void CountFalseClaims(string data, int runs, BandMethod[] methods)
    {
        var recordings = new NullRecordings(data);
        Console.WriteLine($"False claims in {runs} runs a design. Runs vary the offset and the channels of a few");
        Console.WriteLine("people's recordings, so they are not independent.");
        Console.WriteLine(
            $"{"Design", -44}{"Confounded", 11}{"Binomial", 10}{"Classic", 9}{"Comparison", 12}"
                + $"{"Band", 8}{"Power", 8}  Worst method"
        );
        var claims = new FalseClaims(runs);
        foreach ((int number, NullDesign design) in NullDesign.All.Index())
        {
            Outcome Run(int run)
            {
                Random random = SeededRandom.Create(number, RandomUse.Simulation, run);
                Recording[] drawn = design.NeedsPeople
                    ? recordings.People(design.RecordingCount, random)
                    : recordings.Draw(design.RecordingCount, run, random);
                TestDesign laid = design.Lay(drawn, random);
                var work = new WorkContext(run, threads: 1);
                bool namesABand = new Profiler().Of(laid.Trials, work).Bands.Length > 0;
                bool powerDiffers = ClassicPower
                    .Run(new TrialInput([], laid.Trials.Epochs), work)
                    .Any(row => row.IsSignificant);

                // A confounded design decides every method's verdict alike.
                return new Outcome(
                    Compare(laid, laid.IsConfounded ? [BandMethod.Classic] : methods, run),
                    namesABand,
                    powerDiffers
                );
            }

            Outcome[] outcomes = new WorkContext().Map(runs, Run);
            Evaluation[][] results = [.. outcomes.Select(outcome => outcome.Rows)];
            int named = outcomes.Count(outcome => outcome.NamesABand);
            int differing = outcomes.Count(outcome => outcome.PowerDiffers);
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

            string Rate(int count) => Prose.Percent(count / (double)runs);
            Console.WriteLine(
                $"{design, -44}{Rate(classic.Count(row => row.IsConfounded)), 11}"
                    + $"{Rate(classic.Count(PassesBinomial)), 10}"
                    + $"{claims.Add(alone), 9}{claims.Add(compared), 12}{claims.Add(named), 8}{claims.Add(differing), 8}  "
                    + $"{Rate(worstCount)} {worst}"
            );
        }

        OtherHonesty.CountOverPeople(recordings, claims);
        OtherHonesty.CountBetweenPeople(recordings, claims);
        OtherHonesty.CountErdsBands(recordings, claims);
        OtherHonesty.CountPeaks(claims);
        claims.Judge();
    }

    /// <summary>The share of simulated people in whom the classic bands show the effect, by both tests.</summary>
    public static void MeasurePower(int runs)
    {
        Console.WriteLine($"Power in {runs} simulated people, with the classic bands.");
        Console.WriteLine($"{"Simulation", -44}{"Accuracy", 11}{"Binomial", 10}{"Verdict", 9}");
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
                Console.WriteLine($"{name, -44}{accuracy, 11}{Rate(PassesBinomial), 10}{Rate(ClaimsAlone), 9}");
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

    private sealed record Outcome(Evaluation[] Rows, bool NamesABand, bool PowerDiffers);
}
