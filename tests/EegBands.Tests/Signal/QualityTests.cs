using Xunit.Abstractions;

namespace EegBands.Tests;

public sealed class QualityTests(ITestOutputHelper output)
{
    private static readonly string[] Faults =
    [
        "flat",
        "railed",
        "noisy",
        "uncorrelated",
        "bridged",
        "line noise",
        "often spoilt",
    ];

    internal static readonly Recording Head = Smooth();

    private static readonly double HeadAmplitude = MedianAmplitude(Head);

    public static TheoryData<string> EachFault => [.. Faults];

    [SharedFact]
    public void Faults_planted_in_real_recordings_are_found_and_few_other_channels_are_flagged()
    {
        var random = new Random(0);
        Dictionary<string, List<bool>> found = Faults.ToDictionary(fault => fault, _ => new List<bool>());
        Dictionary<string, List<bool>> untouched = [];
        foreach (string path in RealFiles())
        {
            Recording clean = SharedData.Import(path, new ImportOptions { To = 60 });
            string set = path.Split('/', '\\', '-')[0];
            untouched.TryAdd(set, []);
            double size = MedianAmplitude(clean);
            foreach (string fault in Faults)
            {
                int channel = random.GetItems(OnScalp(clean), 1)[0];
                (Recording planted, int partner) = Plant(clean, size, channel, fault, random);
                ChannelMeasures[] rows = Measure(planted);
                found[fault].Add(rows.Single(row => row.Channel == channel).IsBad);
                untouched[set]
                    .AddRange(
                        rows.Where(row => row.Channel != channel && row.Channel != partner).Select(row => row.IsBad)
                    );
            }
        }

        static double Share(List<bool> flags) => flags.Average(flag => flag ? 1.0 : 0);
        foreach ((string name, List<bool> flags) in found.Concat(untouched))
        {
            output.WriteLine($"{name}: {Prose.Percent(Share(flags))} of {flags.Count}");
        }

        Assert.All(found, fault => Assert.InRange(Share(fault.Value), 0.95, 1));
        Assert.All(untouched, set => Assert.InRange(Share(set.Value), 0, 0.05));
    }

    [Theory]
    [MemberData(nameof(EachFault))]
    public void A_fault_is_named_on_its_channel_alone_in_any_unit(string fault)
    {
        (Recording planted, int partner) = Plant(Head, HeadAmplitude, 5, fault, new Random(1));
        foreach (float gain in new[] { 1, 1e-6f })
        {
            float[][] scaled = [.. planted.Samples.Select(channel => channel.Select(x => x * gain).ToArray())];
            ChannelMeasures[] rows = Measure(planted.With(parts => parts with { Samples = scaled }));
            Assert.Contains(fault, rows[5].Reason, StringComparison.Ordinal);
            Assert.Equal(
                [.. new[] { 5, partner }.Distinct().Order()],
                rows.Where(row => row.IsBad).Select(row => row.Channel)
            );
        }
    }

    [Fact]
    public void Simulations_with_blinks_and_offsets_have_no_bad_channel()
    {
        foreach (int channels in new[] { 2, 4, 6, 8, 16, 32 })
        {
            Recording person = Make.Person(SimulationScenario.Noise, channels: channels, seed: channels);
            float[][] shifted =
            [
                .. person.Samples.Select(
                    (channel, c) => channel.Select((x, t) => x + (c * (3000 + (0.2f * t)))).ToArray()
                ),
            ];
            Assert.DoesNotContain(Measure(person.With(parts => parts with { Samples = shifted })), row => row.IsBad);
        }
    }

    [Fact]
    public void Amplitudes_are_root_mean_squares()
    {
        float[] samples = [.. Make.Sine(10, 250, 2500, 20).Zip(Make.Sine(50, 250, 2500, 8, 4000), (a, b) => a + b)];
        ChannelQuality row = ChannelQuality.Of(Make.Recording(250, samples), Make.Work).Single();
        Assert.Equal(20 / Math.Sqrt(2), row.Amplitude, 0.05);
        Assert.Equal(8 / Math.Sqrt(2), row.LineNoise, 0.05);
        Assert.Equal(50, row.LineFrequency);
        Assert.False(row.IsBad);
    }

    [Fact]
    public void Channels_that_are_all_dead_or_missing_are_all_bad()
    {
        float[][] dead =
        [
            new float[500],
            [.. Enumerable.Repeat(float.NaN, 500)],
            [.. Enumerable.Repeat(-187500f, 500)],
        ];
        Assert.Equal(["flat", "flat", "railed"], Measure(Make.Recording(100, dead)).Select(row => row.Reason));
    }

    /// <summary>Neighbours share most of their signal, as on a real head.</summary>
    internal static Recording Smooth(int seed = 0)
    {
        Recording person = Make.Person(trials: 12, channels: 32, seed: seed);
        var sites = new ScalpSites(person);
        int[] eeg = ChannelSelector.AllEeg(person);
        ScalpPosition Place(int channel) => sites.Find(person.Channels[channel].Name)!.Value;
        float[] Blurred(int channel)
        {
            double[] weights =
            [
                .. eeg.Select(other => Math.Exp(-Math.Pow(Place(channel).DegreesTo(Place(other)) / 45, 2))),
            ];
            double norm = Math.Sqrt(weights.Sum(weight => weight * weight));
            double[] sums = new double[person.SampleCount];
            foreach ((int other, double weight) in eeg.Zip(weights))
            {
                float[] source = person.Samples[other];
                for (int t = 0; t < sums.Length; t++)
                {
                    sums[t] += weight * source[t];
                }
            }

            return Array.ConvertAll(sums, sum => (float)(sum / norm));
        }

        float[][] samples = [.. person.Samples.Select((own, c) => eeg.Contains(c) ? Blurred(c) : own)];
        return new Recording(person.Parts with { Samples = samples });
    }

    private static double MedianAmplitude(Recording clean) =>
        Statistics.Median(Measure(clean).Select(row => row.Amplitude));

    /// <summary>Faults are multiples of a size, the median amplitude. A bridge touches a second channel.</summary>
    private static (Recording Planted, int Partner) Plant(
        Recording clean,
        double size,
        int channel,
        string fault,
        Random random
    )
    {
        float[] own = clean.Samples[channel];
        var sites = new ScalpSites(clean);
        double Distance(int other) =>
            sites.Find(clean.Channels[other].Name)!.Value.DegreesTo(sites.Find(clean.Channels[channel].Name)!.Value);
        int partner = fault == "bridged" ? OnScalp(clean).Where(other => other != channel).MinBy(Distance) : channel;
        float[] middle = [.. own.Zip(clean.Samples[partner], (a, b) => (a + b) / 2)];
        double rail = Statistics.Quantile(own.Select(x => (double)x), 0.75);
        int second = (int)clean.SampleRate;
        double mains = random.GetItems(QualityMeter.Mains, 1)[0];
        double Sample(int t) =>
            fault switch
            {
                "flat" => 0.02 * size * random.NextGaussian(),
                "railed" => Math.Min(own[t], rail),
                "noisy" => own[t] + (2 * size * random.NextGaussian()),
                "uncorrelated" => own[(t + (23 * second)) % own.Length],
                "bridged" => middle[t] + (0.02 * size * random.NextGaussian()),
                "line noise" => own[t] + (3 * size * double.SinPi(2 * mains * t / clean.SampleRate)),
                _ => own[t] + (t / second % 4 == 0 ? 30 * size * Math.Exp(-8.0 * (t % second) / second) : 0),
            };

        float[][] samples = [.. clean.Samples];
        samples[partner] = middle;
        samples[channel] = [.. Enumerable.Range(0, own.Length).Select(t => (float)Sample(t))];
        return (clean.With(parts => parts with { Samples = samples }), partner);
    }

    private static ChannelMeasures[] Measure(Recording recording) =>
        QualityMeter.Measure(QualityWindows.Of(recording), [], Make.Work);

    private static int[] OnScalp(Recording recording)
    {
        var sites = new ScalpSites(recording);
        return ChannelSelector.Where(recording.Channels, channel => sites.Find(channel.Name) is not null);
    }

    private static IEnumerable<string> RealFiles()
    {
        (string Folder, string Pattern)[] sets =
        [
            ("eegmmidb", "*.edf"),
            ("eegmat", "*.edf"),
            ("eegmat-more", "*.edf"),
            ("ssvep-exo", "*_raw.fif"),
        ];
        return sets.SelectMany(set =>
                Directory.GetFiles(SharedData.Data(set.Folder), set.Pattern, SearchOption.AllDirectories)
            )
            .Select(file => Path.GetRelativePath(SharedData.Data(""), file))
            .Order(StringComparer.Ordinal);
    }
}
