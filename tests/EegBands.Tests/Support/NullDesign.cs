namespace EegBands.Tests;

/// <summary>A way that labs lay out classes, put over recordings that know nothing of them.</summary>
/// <param name="Name">The design in words.</param>
/// <param name="RecordingCount">How many recordings of one person it needs, each of two minutes.</param>
/// <param name="Lay">Marks and cuts them.</param>
internal sealed record NullDesign(string Name, int RecordingCount, Func<Recording[], Random, TestDesign> Lay)
{
    private const double UsableSeconds = 114;
    private const double EpochSeconds = 2;

    public static NullDesign[] All { get; } =
    [
        OneRun("Random order", random => Shuffled(random, 20, 20)),
        OneRun("Twenty A, then twenty B", _ => Blocks(2, 20)),
        OneRun("Blocks of ten", _ => Blocks(4, 10)),
        new("Two recordings a class", 4, (runs, random) =>
            Test(runs.SelectMany((run, i) => OneClass(run, i % 2, random)), new Validation(SplitBy.Recording))
        ),
        new("Class shares of 22:6 and 6:22", 2, (runs, random) =>
            Test([
                .. Trials(runs[0], Shuffled(random, 22, 6), random),
                .. Trials(runs[1], Shuffled(random, 6, 22), random),
            ])
        ),
        new("One recording a class as test data", 4, (runs, random) =>
            Test(
                [.. OneClass(runs[0], 0, random), .. OneClass(runs[1], 1, random)],
                test: [.. OneClass(runs[2], 0, random), .. OneClass(runs[3], 1, random)]
            )
        ),
        new("Stationary noise, smoothed over 10 s", 1, (runs, random) =>
            Test(Windows(WhiteNoise(runs[0], random), Blocks(16, 1), random), smooth: 10)
        ),
        new("Twenty alternating blocks of windows", 1, (runs, random) => Test(Windows(runs[0], Blocks(20, 1), random))),
        new("Random blocks, smoothed over 10 s", 1, (runs, random) =>
            Test(Windows(runs[0], Shuffled(random, 8, 8), random), smooth: 10)
        ),
        OneRun("Twelve blocks of four in random order", random =>
            [.. Shuffled(random, 6, 6).SelectMany(label => Enumerable.Repeat(label, 4))]
        ),
        OneRun("Shares that move from 3:1 to 1:3", random => [.. Shuffled(random, 18, 6), .. Shuffled(random, 6, 18)]),
        OneRun("Random order, classes of 36 and 12", random => Shuffled(random, 36, 12)),
        new("Sorted training data, mixed test data", 2, (runs, random) =>
            Test(Trials(runs[0], Blocks(2, 20), random), test: Trials(runs[1], Shuffled(random, 20, 20), random))
        ),
    ];

    public static int[] Blocks(int count, int size) =>
        [.. Enumerable.Range(0, count * size).Select(trial => trial / size % 2)];

    public static int[] Shuffled(Random random, int firsts, int seconds) =>
        random.Shuffled([.. Enumerable.Repeat(0, firsts), .. Enumerable.Repeat(1, seconds)]);

    /// <summary>Evenly spaced trials from a random offset, with the classes A, B, C and so on.</summary>
    public static List<Epoch> Trials(Recording recording, int[] labels, Random random) =>
        Cut(recording, labels, new SplitSettings { End = EpochSeconds }, random);

    /// <summary>Each marker lasts until the next, and is cut into windows.</summary>
    public static List<Epoch> Windows(Recording recording, int[] labels, Random random) =>
        Cut(recording, labels, new SplitSettings { Window = EpochSeconds, Step = 1.75 }, random);

    public static TestDesign Test(
        IEnumerable<Epoch> epochs,
        Validation? validation = null,
        IEnumerable<Epoch>? test = null,
        double smooth = 0
    )
    {
        TrialInput? testData = test is null ? null : new TrialInput([], test);
        return new TestDesign(
            new TrialInput([], epochs),
            testData,
            new TestSettings(validation ?? new()) { Smooth = smooth },
            new WorkContext(threads: 1)
        )
        {
            Calibrates = false,
        };
    }

    public override string ToString() => Name;

    private static NullDesign OneRun(string name, Func<Random, int[]> order) =>
        new(name, 1, (runs, random) => Test(Trials(runs[0], order(random), random)));

    private static List<Epoch> OneClass(Recording recording, int label, Random random) =>
        Trials(recording, [.. Enumerable.Repeat(label, 14)], random);

    private static Recording WhiteNoise(Recording like, Random random)
    {
        float[] Noise(float[] channel) => [.. channel.Select(_ => (float)random.NextGaussian())];
        float[][] samples = [.. like.Samples.Select(Noise)];
        return new Recording(like.Parts with { Samples = samples, Lineage = Lineage.OfSamples(samples) });
    }

    private static List<Epoch> Cut(Recording recording, int[] labels, SplitSettings settings, Random random)
    {
        // The last two seconds of some recordings fade out.
        double offset = random.NextDouble() * (recording.Duration - UsableSeconds - EpochSeconds);
        double period = UsableSeconds / labels.Length;
        Marker[] markers =
        [
            .. labels.Select((label, i) => new Marker(offset + (i * period), period, $"{(char)('A' + label)}")),
        ];
        var marked = new Recording(recording.Parts with { Markers = markers });
        return new RecordingSplitter(settings with { Events = [new EventClass("*")] }).Split(marked, new WorkContext());
    }
}
