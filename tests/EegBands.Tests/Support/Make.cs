namespace EegBands.Tests;

/// <summary>Short ways to make what tests need.</summary>
internal static class Make
{
    private static readonly Fixtures<
        (SimulationScenario Scenario, int Trials, int Channels, int Seed, int Classes),
        SimulatedRecording
    > People = new(key => NewPerson(key.Scenario, key.Trials, key.Channels, key.Seed, key.Classes));

    public static WorkContext Work => new();

    /// <summary>A person whom all tests share.</summary>
    public static SimulatedRecording Person(
        SimulationScenario scenario = SimulationScenario.MotorImagery,
        int trials = 60,
        int channels = 4,
        int seed = 0,
        int classes = 2
    )
    {
        SimulatedRecording person = People[(scenario, trials, channels, seed, classes)];
        bool isIntact = Lineage.OfSamples(person.Samples).Fingerprint == person.Lineage.Fingerprint;
        Assert.True(isIntact, $"Another test has changed this shared person. It should call {nameof(NewPerson)}.");
        return person;
    }

    /// <summary>A person for one test, which may change the samples.</summary>
    public static SimulatedRecording NewPerson(
        SimulationScenario scenario = SimulationScenario.MotorImagery,
        int trials = 60,
        int channels = 4,
        int seed = 0,
        int classes = 2
    ) =>
        Simulator.Create(
            new SimulationSettings(scenario)
            {
                TrialCount = trials,
                ChannelCount = channels,
                SampleRate = 128,
                ClassCount = classes,
            },
            new WorkContext(seed)
        );

    public static Recording Recording(double rate, params float[][] channels) =>
        new(
            new RecordingParts(
                "test",
                rate,
                [.. channels.Select((_, c) => new Channel($"E{c + 1}"))],
                channels,
                Lineage.OfSamples(channels)
            )
        );

    public static float[] Sine(double hertz, double rate, int length, double amplitude = 1, double offset = 0) =>
        [
            .. Enumerable
                .Range(0, length)
                .Select(t => (float)(offset + (amplitude * double.SinPi(2 * hertz * t / rate)))),
        ];

    public static float[] Noise(int length, int seed = 0)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => (float)random.NextGaussian())];
    }

    /// <summary>Two minutes of noise whose loudness wanders slowly, as electrodes and alertness do.</summary>
    public static Recording Drifting(Random random)
    {
        const int Rate = 100;
        float[] Channel()
        {
            float[] samples = new float[120 * Rate];
            double logGain = 0.5 * random.NextGaussian();
            for (int start = 0; start < samples.Length; start += Rate)
            {
                logGain += 0.06 * random.NextGaussian();
                double gain = Math.Exp(logGain);
                for (int t = start; t < start + Rate; t++)
                {
                    samples[t] = (float)(gain * (random.NextDouble() - 0.5));
                }
            }

            return samples;
        }

        return Recording(Rate, Channel(), Channel(), Channel());
    }

    public static Matrix Gaussians(int rows, int columns, int seed = 0)
    {
        var random = new Random(seed);
        return Matrix.Create(rows, columns, (_, _) => random.NextGaussian());
    }

    public static Recording With(this Recording recording, Func<RecordingParts, RecordingParts> change) =>
        new(change(recording.Parts));

    public static Recording Filter(this Recording recording, FilterRequest request) =>
        request.CreateFilter(Work).Apply(recording, Work);

    public static Recording Filter(this Recording recording, FilterSettings settings) =>
        recording.Filter(new FilterRequest(settings));

    public static Epoch[] Split(this Recording recording, SplitSettings settings) =>
        [.. new RecordingSplitter(settings).Split(recording, Work)];

    public static Epoch[] Trials(this Recording recording) =>
        recording.Split(new SplitSettings { Events = [new EventClass("*")] });

    public static TrialInput Input(this IEnumerable<Epoch> epochs, params string[] channels) =>
        new([], epochs, channels.Length > 0 ? channels : null);

    public static TrialSet Set(this IEnumerable<Epoch> epochs, params string[] channels) =>
        epochs.Input(channels).Windows(Work);

    public static Band[] Bands(this IMethod method, TrialSet trials, WorkContext? work = null) =>
        method.Fit(trials, method.Classifier, work ?? Work).Bands;

    public static Evaluation Test(
        this IMethod method,
        TrialInput input,
        Validation? validation = null,
        TrialInput? testData = null
    ) =>
        CrossValidator.Evaluate(
            new Recipe(method),
            new TestDesign(input, testData, new TestSettings(validation ?? new()), Work) { Calibrates = false },
            Work
        );

    public static double Rms(IEnumerable<float> samples) => Math.Sqrt(samples.Average(x => (double)x * x));
}
