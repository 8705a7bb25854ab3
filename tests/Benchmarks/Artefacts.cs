using EegBands.Tests;
using static System.FormattableString;

namespace EegBands.Benchmarks;

/// <summary>Plants eyes, muscle or a rhythm in real EEG with made-up classes, and counts the caveats.</summary>
internal static class Artefacts
{
    private static readonly PlantedSource[] Sources =
    [
        PlantedSource.Glance(30, 0),
        PlantedSource.Glance(80, 0),
        PlantedSource.Glance(60, 45),
        PlantedSource.Glance(80, 90),
        PlantedSource.Blink(100),
        PlantedSource.Blink(250),
        PlantedSource.Muscle(7, "T7"),
        PlantedSource.Muscle(14, "T8"),
        PlantedSource.Muscle(14, "Fp1"),
        PlantedSource.Muscle(10, "O2"),
        PlantedSource.Muscle(40, "FT7"),
        PlantedSource.Rhythm(4, 11, 14, "C3"),
        PlantedSource.Rhythm(7, 11, 14, "C3"),
        PlantedSource.Rhythm(7, 9, 11, "Oz"),
        PlantedSource.Rhythm(4, 20, 24, "C4"),
        PlantedSource.Nothing,
    ];

    public static void Count(string data, int runs)
    {
        Recording[] recordings = NullRecordings.Whole(data);
        Console.WriteLine($"{runs} runs a source, on {recordings.Length} recordings of 19 or 64 channels.");
        Console.WriteLine("An artefact's row is of the runs in which Best beats chance.");
        Console.WriteLine($"{"Planted", -32}{"Runs", 6}{"Best", 9}{"Guarded", 9}{"Eyes", 9}{"Muscle", 9}");
        Dictionary<PlantedSource, Outcome[]> counted = [];
        foreach ((int number, PlantedSource source) in Sources.Index())
        {
            Outcome[] all = new WorkContext().Map(runs, run =>
            {
                Random random = SeededRandom.Create(number, RandomUse.Simulation, run);
                return Test(source.TrialsIn(recordings[(run + (number * runs)) % recordings.Length], random), run);
            });
            counted[source] = source.Caveat is null ? all : [.. all.Where(outcome => outcome.IsDetected)];
            Print(source.Name, counted[source]);
        }

        Outcome[] With(CaveatKind? kind) =>
            [.. counted.Where(row => row.Key.Caveat == kind).SelectMany(row => row.Value)];
        Print("All glances and blinks", With(CaveatKind.Eyes));
        Print("All muscle", With(CaveatKind.Muscle));
        Print("All rhythms, and nothing", With(null));
    }

    private static Outcome Test(Epoch[] epochs, int seed)
    {
        var work = new WorkContext(seed, threads: 1);
        var design = new TestDesign(new TrialInput([], epochs), null, new TestSettings(), work) { Calibrates = false };
        Evaluation Of(BandMethod method) => CrossValidator.Evaluate(Recipe.Of(method), design, work);
        Evaluation best = Of(BandMethod.Best);
        CaveatKind[] kinds = [.. best.Details.Caveats.Select(caveat => caveat.Kind)];
        return new Outcome(best.BeatsChance == true, best.Accuracy, Of(BandMethod.Guarded).Accuracy, kinds);
    }

    private static void Print(string name, Outcome[] outcomes)
    {
        string Mean(Func<Outcome, double> value) => outcomes.Length == 0 ? "" : Prose.Percent(outcomes.Average(value));
        string Rate(CaveatKind kind) => Mean(outcome => outcome.Caveats.Contains(kind) ? 1 : 0);
        Console.WriteLine(
            Invariant($"{name, -32}{outcomes.Length, 6}{Mean(one => one.Best), 9}{Mean(one => one.Guarded), 9}")
                + $"{Rate(CaveatKind.Eyes), 9}{Rate(CaveatKind.Muscle), 9}"
        );
    }

    private sealed record Outcome(bool IsDetected, double Best, double Guarded, CaveatKind[] Caveats);
}
