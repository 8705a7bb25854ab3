namespace EegBands.Tests;

/// <summary>A way that labs lay out classes, put over recordings that know nothing of them.</summary>
/// <param name="Name">The design in words.</param>
/// <param name="RecordingCount">How many recordings of one person it needs, each of two minutes.</param>
/// <param name="Lay">Marks and cuts them.</param>
internal sealed record NullDesign(string Name, int RecordingCount, Func<Recording[], Random, TestDesign> Lay)
{
    private const double UsableSeconds = 114;
    private const double EpochSeconds = 2;

    /// <summary>Whether each recording is to be of another person.</summary>
    public bool NeedsPeople { get; init; }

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
        new("Four blocks a class, as windows", 1, (runs, random) =>
            Test(Windows(runs[0], Shuffled(random, 4, 4), random))
        ),
        new("Rests of 14 s and tasks of 2 s, in turns", 1, (runs, random) =>
            Test(Unequal(runs[0], Blocks(14, 1), 14, random))
        ),
        new("Sixteen rests of 6 s and six tasks of 2 s", 1, (runs, random) =>
            Test(Unequal(runs[0], Shuffled(random, 16, 6), 6, random))
        ),
        new("Ten unnamed people in folders", 10, (runs, random) =>
            Test(ThreeFilesEach(runs, random, (person, file) => $"P{person}/{file}"))
        )
        {
            NeedsPeople = true,
        },
        new("Eight unnamed people in numbered files", 8, (runs, random) =>
            Test(ThreeFilesEach(runs, random, (person, file) => $"{(3 * person) + file}"))
        )
        {
            NeedsPeople = true,
        },
        new("Each class with its own low-pass", 1, (runs, random) => Test(LowPassed(runs[0], random, exceptions: 0))),
        new("Low-passes that mostly go with the class", 1, (runs, random) =>
            Test(LowPassed(runs[0], random, exceptions: 3))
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

    /// <summary>
    /// Windows of 2 s, from units of class A that last so many seconds, and units of class B that last two.
    /// </summary>
    public static List<Epoch> Unequal(Recording recording, int[] labels, double seconds, Random random)
    {
        double[] durations = [.. labels.Select(label => label == 0 ? seconds : EpochSeconds)];
        double offset = random.NextDouble() * (recording.Duration - durations.Sum() - EpochSeconds);
        Marker[] markers =
        [
            .. labels.Select(
                (label, i) => new Marker(offset + durations[..i].Sum(), durations[i], $"{(char)('A' + label)}")
            ),
        ];
        var settings = new SplitSettings { Events = [new EventClass("*")], Window = EpochSeconds };
        return new RecordingSplitter(settings).Split(
            new Recording(recording.Parts with { Markers = markers }),
            new WorkContext()
        );
    }

    /// <summary>So many seconds of a recording, as an unnamed file of their own that is one class.</summary>
    public static Recording Piece(Recording recording, double from, double seconds, int label, string path)
    {
        var part = new Range(recording.ToSamples(from), recording.ToSamples(from + seconds));
        float[][] samples = [.. recording.Samples.Select(channel => channel[part])];
        return new Recording(
            new RecordingParts(
                Path.GetFileName(path),
                recording.SampleRate,
                recording.Channels,
                samples,
                Lineage.OfSamples(samples)
            )
            {
                Label = $"{(char)('A' + label)}",
                Acquisition = new Acquisition { Path = path },
            }
        );
    }

    public static IEnumerable<Epoch> Windows(IEnumerable<Recording> recordings) =>
        recordings.SelectMany(recording =>
            new RecordingSplitter(new SplitSettings { Window = EpochSeconds }).Split(recording, new WorkContext())
        );

    /// <summary>Half of the people are one class and half the other, at random.</summary>
    public static IEnumerable<Epoch> ThreeFilesEach(Recording[] people, Random random, Func<int, int, string> path)
    {
        int[] labels = Shuffled(random, people.Length / 2, people.Length / 2);
        double offset = 10 * random.NextDouble();
        return Windows(
            from person in Enumerable.Range(0, people.Length)
            from file in Enumerable.Range(0, 3)
            select Piece(people[person], offset + (35 * file), 20, labels[person], path(person, file))
        );
    }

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

    /// <summary>Twenty files of one person. In each class, all but a few have that class's filter.</summary>
    private static IEnumerable<Epoch> LowPassed(Recording recording, Random random, int exceptions)
    {
        const int Files = 20;
        Recording Filtered(int place, int file)
        {
            int label = file % 2;
            bool isException = file < 2 * exceptions;
            var filter = new FilterSettings { LowPass = (label == 0) != isException ? 35 : 25 };
            Recording piece = Piece(recording, place * UsableSeconds / Files, 4.5, label, $"{place}");
            return RecordingFilter.Replay(
                new Recording(piece.Parts with { Subject = "P" }),
                [filter],
                causal: false,
                new WorkContext(threads: 1)
            );
        }

        return Windows(random.Shuffled(Enumerable.Range(0, Files)).Select((file, place) => Filtered(place, file)));
    }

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
