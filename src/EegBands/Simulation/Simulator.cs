using System.Numerics.Tensors;

namespace EegBands;

/// <summary>Makes a recording from 1/f background, idle rhythms, blinks and planted rhythms, mixed across the scalp.</summary>
internal sealed class Simulator
{
    private const double TrialSeconds = 4;
    private const double TrialPeriod = 6;
    private const double LeadSeconds = 2;
    private const double RampSeconds = 0.1;

    private readonly SimulationSettings _settings;
    private readonly WorkContext _work;
    private readonly Scalp _scalp;
    private readonly string[] _classes;
    private readonly Marker[] _markers;
    private readonly SourceSignals _signals;

    private Simulator(SimulationSettings settings, WorkContext work)
    {
        (_settings, _work, _scalp) = (settings, work, Scalp.Create(settings.ChannelCount));
        _classes = (IsWorkload ? new[] { "Low", "High", "Medium" } : ["Left", "Right", "Feet"])[..settings.ClassCount];

        double period = IsWorkload ? Math.Min(12, (settings.Duration ?? 240) / 10) : TrialPeriod,
            lead = IsWorkload ? 0 : LeadSeconds;
        int count = settings.TrialCount
            ?? (
                settings.Duration is { } seconds ? (int)(((seconds - lead) / period) + 1e-9)
                : IsWorkload ? 20
                : 80
            );
        double duration = settings.Duration ?? (lead + (count * period));
        if (duration < 1 || duration * settings.SampleRate * settings.ChannelCount > Limits.LongestArray)
        {
            throw new EegException(
                Problem.LimitExceeded,
                $"A simulation lasts at least 1 s and holds at most {Limits.LongestArray} samples."
            );
        }

        // Each run of two trials a class is shuffled, so that the classes stay balanced in every part of the recording.
        Random random = Random(0);
        string[] labels =
        [
            .. Enumerable
                .Range(0, Math.Max(0, count))
                .Select(i => _classes[i % _classes.Length])
                .Chunk(2 * _classes.Length)
                .SelectMany(random.Shuffled),
        ];
        _markers =
        [
            .. labels.Select((label, i) => new Marker(lead + (i * period), IsWorkload ? period : TrialSeconds, label)),
        ];
        _signals = new SourceSignals((int)Math.Round(duration * settings.SampleRate), settings.SampleRate, work);
    }

    private bool IsWorkload => _settings.Scenario == SimulationScenario.Workload;

    public static SimulatedRecording Create(SimulationSettings settings, WorkContext work) =>
        new Simulator(settings, work).Create();

    private SimulatedRecording Create()
    {
        PlantedBand[] planted = Plant();
        List<(Func<Random, float[]> Signal, float[] Gains)> sources = [];
        foreach ((double X, double Y) position in _scalp.Positions)
        {
            sources.Add((random => _signals.Pink(random, 8), _scalp.Gains(position, 0.25)));
        }

        // Idle rhythms share the textbook alpha and beta bands with the planted ones, and carry no information.
        foreach (string site in new[] { "C3", "C4", "Oz" })
        {
            sources.Add(
                (random => _signals.Rhythm(random, 8, 10, 6, drift: 0.6), _scalp.Gains(Scalp.PositionOf(site), 0.4))
            );
            sources.Add(
                (random => _signals.Rhythm(random, 19, 23, 4, drift: 0.6), _scalp.Gains(Scalp.PositionOf(site), 0.4))
            );
        }

        // More of them flank each planted band, or a wider band would do as well and its edges could not be found.
        foreach (PlantedBand band in IsWorkload ? [] : planted)
        {
            foreach (
                double low in new[] { band.Low - 3, band.High + 1 }.Where(low =>
                    low > 0 && low + 2 < _settings.SampleRate / 2
                )
            )
            {
                sources.Add((random => _signals.Rhythm(random, low, low + 2, 3, drift: 0.6), GainsAt(band.Channel)));
            }
        }

        sources.AddRange(
            planted.Select(band => ((Func<Random, float[]>)(random => Modulated(random, band)), GainsAt(band.Channel)))
        );
        sources.Add((_signals.Blinks, _scalp.Gains((0, 1.5), 0.55)));

        using WorkProgress progress = _work.Begin("Simulating", sources.Count + _scalp.Names.Length + 1);
        float[][] signals = _work.Map(sources.Count, s =>
        {
            progress.Advance();
            return sources[s].Signal(Random(1 + s));
        });
        float[][] samples = _work.Map(_scalp.Names.Length + 1, c =>
        {
            float[] channel = _signals.White(Random(1 + sources.Count + c), 1.5);
            for (int s = 0; s < sources.Count; s++)
            {
                float gain =
                    c < _scalp.Names.Length ? sources[s].Gains[c]
                    : s == sources.Count - 1 ? 1
                    : 0;
                if (gain > 0.01)
                {
                    TensorPrimitives.MultiplyAdd(signals[s], gain, channel, channel);
                }
            }

            progress.Advance();
            return channel;
        });

        Channel[] channels = [.. _scalp.Names.Select(name => new Channel(name)), new Channel("EOG", ChannelKind.Eog)];
        var parts = new RecordingParts(
            $"{_settings.Scenario}-{_work.Seed}",
            _settings.SampleRate,
            channels,
            samples,
            Lineage.OfSamples(samples)
        )
        {
            Subject = _settings.Subject ?? "Simulated",
            Markers = _markers,
        };
        return new SimulatedRecording(parts, planted);
    }

    private PlantedBand[] Plant()
    {
        (double Low, double High)[] bands = _settings.Bands ?? (IsWorkload ? [(6, 10), (26, 33)] : [(11, 15)]);
        double length = _markers.FirstOrDefault()?.Duration ?? TrialSeconds;
        double start = _settings.Start ?? (IsWorkload ? 0 : 0.5),
            end = _settings.End ?? (IsWorkload ? length : 3);
        if (!(start >= 0 && start < end && end <= length))
        {
            throw new EegException(
                Problem.InvalidSetting,
                Invariant($"The planted window {start}-{end} s must lie within a trial, 0-{length} s.")
            );
        }

        if (bands.Any(band => !(band.Low > 0 && band.Low < band.High && band.High < _settings.SampleRate / 2)))
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"A planted band needs a width, between 0 and {_settings.SampleRate / 2} Hz (Nyquist).")
            );
        }

        PlantedBand At(string label, string site, (double Low, double High) band) =>
            new(label, _scalp.Nearest(site), band.Low, band.High, start, end);
        return _settings.Scenario switch
        {
            SimulationScenario.Noise => [],
            SimulationScenario.Workload => [.. bands.Select((band, i) => At("Low", i % 2 == 0 ? "Fz" : "Pz", band))],
            _ =>
            [
                .. bands.SelectMany(band => _classes.Zip(["C4", "C3", "Cz"], (label, site) => At(label, site, band))),
            ],
        };
    }

    private float[] Modulated(Random random, PlantedBand band)
    {
        double rate = _settings.SampleRate;
        float[] samples = _signals.Rhythm(random, band.Low, band.High, 7, drift: 0.15);
        foreach (Marker marker in _markers)
        {
            double loss =
                _settings.Effect
                * (
                    marker.Label == band.Label ? 1
                    : marker.Label == "Medium" ? 0.5
                    : 0
                );
            double from = marker.Onset + band.Start,
                to = marker.Onset + band.End;
            for (int t = (int)(from * rate); t < Math.Min(samples.Length, to * rate); t++)
            {
                samples[t] *= (float)(
                    1 - (loss * Math.Clamp(Math.Min((t / rate) - from, to - (t / rate)) / RampSeconds, 0, 1))
                );
            }
        }

        return samples;
    }

    private float[] GainsAt(string site) => _scalp.Gains(Scalp.PositionOf(site), 0.3);

    private Random Random(int index) => SeededRandom.Create(_work.Seed, RandomUse.Simulation, index);
}
